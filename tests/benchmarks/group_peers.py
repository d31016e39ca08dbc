"""The reference groupings, read with no help from trgam, and two other ways to solve them."""

import csv
import itertools
import re
import time
import tomllib

import numpy as np
from ortools.sat.python import cp_model

# CP-SAT takes whole numbers, so standard scores are rounded to this many parts of one.
GRAINS = 100


class Case:
    """A project file's rules as arrays over the people. It knows only what those files use."""

    def __init__(self, path):
        project = tomllib.loads(path.read_text("utf-8"))
        self._folder = path.parent
        self._rows = self._read(project["candidates"]["file"])
        self._row_of = {row.get("Name"): index for index, row in enumerate(self._rows)}
        self.people = len(self._rows)
        self.groups = project["team"]["count"]
        self.squares = []  # a factor, and standard scores
        self.liking = np.zeros((self.people, self.people))
        self.barred = np.zeros((self.people, self.people), bool)
        self.friends = []  # a price, and who names whom
        self.in_common = []  # a price, how many values, and who lacks each
        self.not_alone = []  # a price, and who is meant
        for rule in project.get("rule", []) + project.get("wish", []):
            getattr(self, "_" + rule["use"].replace("-", "_"))(rule)

    def values(self, groups):
        """What each row of members is worth. A broken rule costs far more than all else."""
        cells = groups[:, :, None], groups[:, None, :]
        values = self.liking[cells].sum(axis=(1, 2)) / 2 - 1e6 * self.barred[cells].sum(axis=(1, 2))
        for factor, scores in self.squares:
            values += factor * scores[groups].sum(axis=1) ** 2
        for price, names in self.friends:
            is_lonely = names.any(axis=1)[groups] & ~names[cells].any(axis=2)
            values -= price * is_lonely.sum(axis=1)
        for price, least, lacks in self.in_common:
            shared = (~lacks[groups].any(axis=1)).sum(axis=1)
            values -= price * (least - shared).clip(0)
        for price, is_meant in self.not_alone:
            values -= price * (is_meant[groups].sum(axis=1) == 1)
        return values

    def value(self, grouping):
        """What some lists of members are worth, or `None` if they break a rule."""
        if any(self.barred[np.ix_(group, group)].any() for group in grouping):
            return None
        return sum(self.values(np.array([group]))[0] for group in grouping)

    def _read(self, name):
        with (self._folder / name).open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    def _cells(self, column):
        return np.array([row[column] for row in self._rows])

    def _lists(self, column):
        cells = (re.split("[;,]", cell) for cell in self._cells(column))
        return [{part.strip() for part in parts} - {""} for parts in cells]

    def _similar(self, rule, sign=1):
        factor = sign * rule.get("weight", 1) * self.groups / self.people**2
        for cells in map(self._cells, np.atleast_1d(rule["column"])):
            filled = cells[cells != ""]
            try:
                table = filled.astype(float)[None]
            except ValueError:
                table = (np.unique(filled)[:, None] == filled) * 1.0
            deviations = table - table.mean(axis=1, keepdims=True)
            scores = np.zeros((len(table), self.people))
            scores[:, cells != ""] = deviations / table.var(axis=1).sum() ** 0.5
            self.squares += [(factor, row) for row in scores]

    def _balance(self, rule):
        self._similar(rule, sign=-1)

    def _apart(self, rule):
        for one, other in itertools.permutations(rule["who"], 2):
            self.barred[self._row_of[one], self._row_of[other]] = True

    def _new_teammates(self, rule):
        for name in rule["files"]:
            for one, other in itertools.combinations(self._read(name), 2):
                if one["team"] == other["team"]:
                    self._apart({"who": [one["name"], other["name"]]})

    def _chemistry(self, rule):
        for one, other, number in map(dict.values, self._read(rule["file"])):
            pair = self._row_of[one], self._row_of[other]
            self.liking[pair] = self.liking[pair[::-1]] = float(number)

    def _together(self, rule):
        lists = self._lists(rule["column"])
        names = np.array([[name in named for name in self._row_of] for named in lists])
        self.friends.append((rule["penalty_per_unit"], names))

    def _in_common(self, rule):
        lists = self._lists(rule["column"])
        values = sorted(set().union(*lists))
        lacks = np.array([[value not in listed for value in values] for listed in lists])
        self.in_common.append((rule["penalty_per_unit"], rule["min"], lacks))

    def _not_alone(self, rule):
        is_meant = self._cells(rule["column"]) == rule["value"]
        self.not_alone.append((rule["penalty_per_unit"], is_meant))


def snake_draft(case, seconds):
    """Deal people out and back by their total score, then take each two groups' best swap."""
    totals = sum((scores for _, scores in case.squares), np.zeros(case.people))
    turns = itertools.cycle([*range(case.groups), *reversed(range(case.groups))])
    labels = np.empty(case.people, int)
    labels[np.argsort(totals)] = list(itertools.islice(turns, case.people))
    grouping = [np.flatnonzero(labels == group) for group in range(case.groups)]

    deadline = time.perf_counter() + seconds
    has_improved = True
    while has_improved and time.perf_counter() < deadline:
        swapped = [_swap(case, *pair) for pair in itertools.combinations(grouping, 2)]
        has_improved = any(swapped)
    return grouping


def _swap(case, one, other):
    """Make the best swap between two groups if it gains, and say whether it did."""
    seats, other_seats = np.indices((len(one), len(other))).reshape(2, -1)
    ones = np.tile(one, (len(seats) + 1, 1))  # the last row is for no swap
    others = np.tile(other, (len(seats) + 1, 1))
    ones[np.arange(len(seats)), seats] = other[other_seats]
    others[np.arange(len(seats)), other_seats] = one[seats]
    values = case.values(ones) + case.values(others)
    best = values.argmax()
    if values[best] <= values[-1] + 1e-9:
        return False
    one[:] = ones[best]
    other[:] = others[best]
    return True


def cp_sat(case, seconds):
    """A 0/1 variable for each person and group. It returns `None` if it finds no grouping."""
    model = cp_model.CpModel()
    places = np.array(
        [[model.new_bool_var("") for _ in range(case.people)] for _ in range(case.groups)]
    )
    for of_person in places.T:
        model.add_exactly_one(of_person)
    model.maximize(sum(_group_value(model, case, members) for members in places))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    return [np.flatnonzero([solver.value(place) for place in members]) for members in places]


def _group_value(model, case, members):
    """Add one group's constraints, and return its value."""
    largest = -(-case.people // case.groups)
    model.add_linear_constraint(members.sum(), case.people // case.groups, largest)
    for one, other in np.argwhere(np.triu(case.barred)):
        model.add_at_most_one(members[one], members[other])

    terms = []
    for factor, scores in case.squares:
        grains = np.rint(scores * GRAINS).astype(int).tolist()
        reach = largest * max(map(abs, grains))
        total = model.new_int_var(-reach, reach, "")
        square = model.new_int_var(0, reach**2, "")
        model.add(total == cp_model.LinearExpr.weighted_sum(members.tolist(), grains))
        model.add_multiplication_equality(square, [total, total])
        terms.append(factor / GRAINS**2 * square)
    for one, other in np.argwhere(np.triu(case.liking)):
        both = model.new_bool_var("")
        model.add_multiplication_equality(both, [members[one], members[other]])
        terms.append(float(case.liking[one, other]) * both)
    return sum(terms) - sum(_penalties(model, case, members))


def _penalties(model, case, members):
    for price, names in case.friends:
        for person in np.flatnonzero(names.any(axis=1)):
            is_lonely = model.new_bool_var("")
            model.add_bool_or([is_lonely, ~members[person], *members[names[person]]])
            yield price * is_lonely
    for price, least, lacks in case.in_common:
        are_shared = [model.new_bool_var("") for _ in lacks.T]
        for is_shared, lacking in zip(are_shared, lacks.T, strict=True):
            model.add(members[lacking].sum() == 0).only_enforce_if(is_shared)
        short = model.new_int_var(0, least, "")
        model.add(sum(are_shared) + short >= least)
        yield price * short
    for price, is_meant in case.not_alone:
        is_alone = model.new_bool_var("")
        model.add(members[is_meant].sum() != 1).only_enforce_if(~is_alone)
        yield price * is_alone
