"""The plain model of several teams, read from a project file with no help from trgam.

For each candidate, team and load there is a 0/1 variable for "member", and one for leading and one
for helping each task. It knows only the keys and rules that the benchmark's projects use.
"""

import csv
import math
import tomllib
from collections import Counter
from fractions import Fraction
from itertools import product

import highspy
import numpy as np
from ortools.sat.python import cp_model

LEAD_SHARE = Fraction(7, 10)
HUGE = 10**9


class PlainModel:
    """Sums are counters from variable to coefficient. Times `scale`, all values are whole."""

    def __init__(self, path):
        project = tomllib.loads(path.read_text("utf-8"))
        with (path.parent / project["candidates"]["file"]).open(encoding="utf-8") as table:
            self.people = list(csv.DictReader(table))
        self.shape, self.tasks = project["team"], project["task"]
        self.names = self.shape.get("names") or list(range(self.shape["count"]))
        self.upper, self.rows, self.objective = [], [], Counter()
        self.member = {team: [Counter() for _ in self.people] for team in self.names}
        values = [self._add_team(team) for team in self.names]
        for placed in zip(*self.member.values(), strict=True):
            self.require(total(placed), int(self.shape.get("everyone", False)), 1)
        for rule in project.get("rule", []) + project.get("wish", []):
            for members in self._scopes(rule):
                getattr(self, "_" + rule["use"].replace("-", "_"))(rule, members)
        self._add_goal(values)

    def variable(self, upper=1):
        self.upper.append(upper)
        return len(self.upper) - 1

    def require(self, terms, least=-HUGE, most=HUGE):
        self.rows.append((terms, least, most))

    def _add_team(self, team):
        tasks = [task for task in self.tasks if team in task.get("teams", [team])]
        weight, value = sum(task.get("weight", 1) for task in tasks), Counter()
        slots = [[Counter(), Counter()] for _ in tasks]
        least, most = ends(self.shape.get("helps", 1))
        for (row, person), load in product(enumerate(self.people), range(least, most + 1)):
            shares = (LEAD_SHARE, (1 - LEAD_SHARE) / load) if load else (1,)
            for place, kind, role in self._add_member(self.member[team][row], load, len(tasks)):
                score = Fraction(person[tasks[place]["name"]]) * tasks[place].get("weight", 1)
                slots[place][kind][role], value[role] = 1, shares[kind] * score / weight
        for task, (leads, helpers) in zip(tasks, slots, strict=True):
            self.require(leads, *ends(task.get("leads", 1)))
            self.require(helpers, *ends(task.get("helpers", 1)))
        self.require(total(self.member[team]), *ends(self.shape.get("size", [1, HUGE])))
        return value

    def _add_member(self, member, load, tasks):
        member[is_in := self.variable()] = 1
        roles = [[self.variable() for _ in range(tasks)] for _ in range(1 + bool(load))]
        least, most = ends(self.shape.get("leads_each", 1))
        for held, fewest, limit in zip(roles, (least, load), (most, load), strict=False):
            if fewest < limit:
                self.require({**dict.fromkeys(held, 1), is_in: -fewest}, least=0)
            exact = 0 if fewest == limit else -HUGE
            self.require({**dict.fromkeys(held, 1), is_in: -limit}, exact, 0)
        for on_task in zip(*roles, strict=True):
            self.require({**dict.fromkeys(on_task, 1), is_in: -1}, most=0)
        return [(k, kind, role) for kind, held in enumerate(roles) for k, role in enumerate(held)]

    def _add_goal(self, values):
        terms = [number for sums in (self.objective, *values) for number in sums.values()]
        self.scale = math.lcm(*(number.denominator for number in terms))
        self.objective, *values = (
            total([sums], [self.scale]) for sums in (self.objective, *values)
        )
        if self.shape.get("goal") == "weakest":
            self.objective[floor := self.variable(int(sum(values[0].values())))] = 1
            for value in values:
                self.require({**value, floor: -1}, least=0)
        else:
            self.objective = total([self.objective, *values])

    def _scopes(self, rule):
        teams = [self.member[team] for team in rule.get("only", self.names)]
        return [[*map(total, zip(*teams, strict=True))]] if rule.get("within") == "all" else teams

    def _groups(self, rule, members):
        cells = [person[rule["column"]] for person in self.people]
        for value in [rule["value"]] if "value" in rule else sorted(set(cells)):
            yield [member for member, cell in zip(members, cells, strict=True) if cell == value]

    def _pairs(self, rule, members):
        rows = {person["Name"]: row for row, person in enumerate(self.people)}
        for member, person in zip(members, self.people, strict=True):
            if named := person[rule["column"]]:
                yield member, members[rows[named]]

    def _budget(self, rule, members):
        costs = [int(person[rule["column"]]) for person in self.people]
        self.require(total(members, costs), most=rule["max"])

    def _quota(self, rule, members):
        for group in self._groups(rule, members):
            self.require(total(group), rule.get("min", 0), rule.get("max", HUGE))

    def _distinct(self, rule, members):
        present = {}
        for group in self._groups(rule, members):
            present[is_present := self.variable()] = 1
            for member in group:
                self.require({**member, is_present: -1}, most=0)
        self.require(present, most=rule["max"])

    def _not_alone(self, rule, members):
        for group in self._groups(rule, members):
            self.require({**total(group), (is_present := self.variable()): -2}, least=0)
            self.require({**total(group), is_present: -len(self.tasks) - 1}, most=0)

    def _apart(self, rule, members):
        for pair in self._pairs(rule, members):
            self.require(total(pair), most=1)

    def _together(self, wish, members):
        for pair in self._pairs(wish, members):
            self.objective[is_parted := self.variable()] = -Fraction(str(wish["penalty_per_unit"]))
            self.require({**total(pair, [1, -1]), is_parted: -1}, most=0)


def ends(count):
    return count if isinstance(count, list) else (count, count)


def total(sums, factors=None):
    result = Counter()
    for terms, factor in zip(sums, factors or [1] * len(sums), strict=True):
        result.update({variable: factor * number for variable, number in terms.items()})
    return result


def highs(model, time_limit):
    """The best value found, or minus infinity."""
    solver, count = highspy.Highs(), len(model.upper)
    for name, value in {"output_flag": False, "mip_rel_gap": 0.0, "time_limit": time_limit}.items():
        assert solver.setOptionValue(name, value) == highspy.HighsStatus.kOk
    columns = np.arange(count, dtype=np.int32)
    solver.addVars(count, np.zeros(count), np.array(model.upper, float))
    solver.changeColsCost(count, columns, [-float(model.objective[each]) for each in range(count)])
    solver.changeColsIntegrality(count, columns, np.ones(count, np.uint8))
    for terms, least, most in model.rows:
        limits = -math.inf if least == -HUGE else least, math.inf if most == HUGE else most
        solver.addRow(*limits, len(terms), list(terms), list(map(float, terms.values())))
    solver.run()
    has_team = solver.getInfo().primal_solution_status == 2
    return -solver.getObjectiveValue() / model.scale if has_team else -math.inf


def cp_sat(model, time_limit):
    program, solver = cp_model.CpModel(), cp_model.CpSolver()
    variables = [program.new_int_var(0, upper, "") for upper in model.upper]

    def summed(terms):
        chosen = [variables[variable] for variable in terms]
        return cp_model.LinearExpr.weighted_sum(chosen, list(map(int, terms.values())))

    for terms, least, most in model.rows:
        program.add_linear_constraint(summed(terms), least, most)
    program.maximize(summed(model.objective))
    solver.parameters.max_time_in_seconds = time_limit
    has_team = solver.solve(program) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return solver.objective_value / model.scale if has_team else -math.inf
