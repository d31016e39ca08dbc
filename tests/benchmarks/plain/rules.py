"""The built-in rules. Each yields rows (sum, least, most), and is missed by their total excess."""

import re
from itertools import combinations

from tests.brute_force.reading import sign

from .program import total, whole_row
from .seats import HELPER, LEAD, scopes, task_names


def add_rule(program, spec, rule, teams):
    for seats, runs in scopes(spec, rule, teams):
        scope = _Scope(program, spec, rule, seats)
        if rule["use"] == "bonus":
            program.objective.update(total([scope.column_total()], [rule.get("factor", 1)]))
            continue
        if "penalty" in rule:
            program.objective[broken := program.variable()] = -rule["penalty"]
        for row in getattr(scope, rule["use"].replace("-", "_"))():
            terms, least, most, scale = whole_row(*row)
            if "penalty" not in rule and "penalty_per_unit" not in rule and runs is None:
                program.require(terms, least, most)
                continue
            for side, limit, worst in _upper_limits(program, terms, least, most, runs):
                if "penalty" in rule:
                    side[broken] = -worst
                elif "penalty_per_unit" in rule:
                    side[excess := program.variable(worst)] = -1
                    program.objective[excess] = -rule["penalty_per_unit"] / scale
                program.require(side, most=limit)


def _upper_limits(program, terms, least, most, runs):
    """Each end of a row as "sum <= limit", with the most by which it could be exceeded."""
    for direction, end in ((-1, least), (1, most)):
        if end is not None:
            side, limit = total([terms], [direction]), direction * end
            worst = max(0, program.greatest(side) - limit)
            if runs is not None:
                side[runs], limit = -limit, 0
            yield side, limit, worst


class _Scope:
    def __init__(self, program, spec, rule, seats):
        self.program, self.spec, self.rule, self.seats = program, spec, rule, seats
        names = spec.get("names") or (str(row + 1) for row in range(len(seats)))
        self.by_name, self.tasks = dict(zip(names, seats, strict=True)), task_names(spec)
        self.cells = spec["columns"][rule["column"]] if "column" in rule else None
        self.limits = rule.get("min"), rule.get("max")

    def require(self):
        for roles in map(self._named_roles, self._who()):
            yield roles[0] if len(roles) == 1 else {self._all(roles): 1}, 1, None

    def exclude(self):
        for roles in map(self._named_roles, self._who()):
            yield roles[0] if len(roles) == 1 else {self._any(roles, False, True): 1}, None, 0

    def apart(self):
        groups = self._named_pairs() if self.cells else [self._who()]
        return [(total(seat.present for seat in group), None, 1) for group in groups]

    def together(self):
        pairs = self._named_pairs() if self.cells else combinations(self._who(), 2)
        least = None if self.cells else 0
        return [(total([a.present, b.present], [1, -1]), least, 0) for a, b in pairs]

    def min_score(self):
        rule, better = self.rule, sign(self.spec)
        too_weak = {
            role.variable: 1
            for scores, seat in zip(self.spec["scores"], self.seats, strict=True)
            for role in seat.roles
            if role.kind in rule and rule.get("task") in (None, self.tasks[role.task])
            if better * scores[role.task] < better * rule[role.kind]
        }
        yield too_weak, None, 0

    def budget(self):
        yield self.column_total(), *self.limits

    def average(self):
        for limit, ends in zip(self.limits, ((0, None), (None, 0)), strict=True):
            if limit is not None:
                yield self.column_total(less=limit), *ends

    def quota(self):
        return [(total(group), *self.limits) for group in self._groups()]

    def distinct(self):
        least, most = self.limits
        has_member = [self._any(group, bool(least), most is not None) for group in self._groups()]
        yield dict.fromkeys(has_member, 1), least, most

    def not_alone(self):
        for group in self._groups():
            yield {**total(group), self._any(group, False, True): -2}, 0, None

    def workload(self):
        for row, seat in enumerate(self.seats):
            effort = {role.variable: self._effort(role, row) for role in seat.roles}
            for limit, ends in zip(self.limits, ((0, None), (None, 0)), strict=True):
                if limit is not None:
                    yield total([effort, seat.present], [1, -self._number(limit, row)]), *ends

    def column_total(self, less=0):
        return total((seat.present for seat in self.seats), [cell - less for cell in self.cells])

    def _who(self):
        return [self.by_name[name] for name in dict.fromkeys(self.rule["who"])]

    def _named_roles(self, seat):
        """A sum for each role that the rule names, or else for being there."""
        return [
            {r.variable: 1 for r in seat.roles if (r.kind, self.tasks[r.task]) == (kind, task)}
            for kind, task in ((LEAD, self.rule.get("leads")), (HELPER, self.rule.get("helps")))
            if task
        ] or [seat.present]

    def _named_pairs(self):
        for (own, seat), cell in zip(self.by_name.items(), self.cells, strict=True):
            names = dict.fromkeys(name.strip() for name in re.split("[;,]", cell or ""))
            yield from ((seat, self.by_name[name]) for name in names if name not in ("", own))

    def _groups(self):
        values = [self.rule["value"]] if "value" in self.rule else dict.fromkeys(self.cells)
        return [
            [seat.present for seat, cell in zip(self.seats, self.cells, strict=True) if cell == v]
            for v in values
            if v not in ("", None)
        ]

    def _any(self, group, only_if, whenever):
        """A variable that is 1 only if the group has a member, or whenever it has, or both."""
        variable = self.program.variable()
        if only_if:
            self.program.require({**total(group), variable: -1}, 0)
        for present in group if whenever else ():
            self.program.require({**present, variable: -1}, most=0)
        return variable

    def _all(self, sums):
        """A variable that is 1 only if each of the sums is."""
        variable = self.program.variable()
        for terms in sums:
            self.program.require({**terms, variable: -1}, 0)
        return variable

    def _effort(self, role, row):
        effort = self.rule.get(role.kind, 1)
        by_task = effort.get(self.tasks[role.task], 1) if isinstance(effort, dict) else effort
        return self._number(by_task, row)

    def _number(self, option, row):
        return self.spec["columns"][option][row] if isinstance(option, str) else option
