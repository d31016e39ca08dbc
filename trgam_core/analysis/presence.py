"""The private rules with which an analysis keeps people, or places, on or off the team."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import reduce
from itertools import groupby
from operator import and_
from typing import ClassVar, NamedTuple

import numpy as np
from pydantic import SkipValidation

from trgam_core.analysis.like_teams import like_teams
from trgam_core.model.problem import Problem
from trgam_core.model.rules.expressions import (
    Constraint,
    Counted,
    Expression,
    Linear,
    Term,
    condition,
)
from trgam_core.model.rules.rule import Rule
from trgam_core.model.rules.scope import Within, slots_filled
from trgam_core.model.rules.terms import TeamTerms
from trgam_core.model.values.role import Team


class Seat(NamedTuple):
    """A candidate in a slot of the rules' rows."""

    candidate: int
    slot: int


class Stated(Rule):
    """A constraint that is ready made."""

    default_within: ClassVar[Within] = "all"
    stated: SkipValidation[object]

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        assert isinstance(self.stated, Constraint)
        yield self.stated


def with_candidate(problem: Problem, row: int) -> Rule:
    return Stated(stated=_placed(problem, [row]) >= 1, label="with the given person")


def without_candidate(problem: Problem, row: int) -> Rule:
    return Stated(stated=_placed(problem, [row]) <= 0, label="without the given person")


def other_people_than(problem: Problem, team: Team) -> Rule:
    same = _placed(problem, [role.candidate for role in team])
    if any(size.min < size.max for size in problem.sizes):  # the same and one more are others too
        same = 2 * same - _placed(problem, range(len(problem.scores)))
    return Stated(stated=same <= len(team) - 1, label="with other people")


def other_roles_than(problem: Problem, team: Team) -> Rule:
    """Where everyone is placed: some team's members and roles are in no team that is like it."""
    tasks, kinds = len(problem.tasks), like_teams(problem)
    recurrences = [
        Counted(1.0, condition(_holds_just(roles, number, tasks)))
        for kind in kinds
        for old in kind
        for roles in [[role for role in team if role.team == old]]
        for number in kind
    ]
    unchanged = Linear("the number of unchanged teams", counts=tuple(recurrences))
    if len(recurrences) == 1:  # this needs no auxiliary variable
        return Stated(stated=~recurrences[0].condition, label="with other roles")
    return Stated(stated=unchanged <= len(problem.sizes) - 1, label="with other roles")


def breaking_up(problem: Problem, team: Team) -> Rule:
    """The members of the largest team are not all together again. It rules out more than `team`."""
    [(largest, size)] = Counter(role.team for role in team).most_common(1)
    rows = np.sort([role.candidate for role in team if role.team == largest])
    slots = 2 * len(problem.tasks) + 1
    limits = (
        Linear("the old team's members", terms=(Term(slot, rows, np.ones(size)),)) <= size - 1
        for slot in range(slots - 1, slots * len(problem.sizes), slots)
    )
    return Stated(stated=reduce(and_, limits), label="with other company")


def _holds_just(roles: Team, number: int, tasks: int) -> Constraint:
    """These people have these roles in the team with this number, and no other roles there."""
    rows, first = sorted(role.candidate for role in roles), number * (2 * tasks + 1)
    signs = np.full((2 * tasks, len(rows)), -1.0)
    for role in roles:
        signs[slots_filled(role._replace(team=0), tasks)[:-1], rows.index(role.candidate)] = 1
    terms = (Term(first + slot, np.array(rows), row) for slot, row in enumerate(signs))
    return Linear("the likeness of roles", terms=tuple(terms)) >= int((signs > 0).sum())


def keeping(seats: Iterable[Seat], count: int) -> Rule:
    return Stated(stated=_taken(seats) >= count, label="with few changes")


def seats_of(problem: Problem, team: Team) -> set[Seat]:
    """Each lead's and helper's place."""
    filled = ((role.candidate, slots_filled(role, len(problem.tasks))[:-1]) for role in team)
    return {Seat(candidate, slot) for candidate, slots in filled for slot in slots}


def _taken(seats: Iterable[Seat]) -> Expression:
    by_slot = groupby(sorted(seats, key=lambda seat: seat[::-1]), lambda seat: seat.slot)
    holders = ((slot, np.array([seat.candidate for seat in some])) for slot, some in by_slot)
    terms = (Term(slot, rows, np.ones(len(rows))) for slot, rows in holders)
    return Linear("the number of places kept", terms=tuple(terms))


def _placed(problem: Problem, candidates: Iterable[int]) -> Expression:
    rows, slots = np.unique(np.fromiter(candidates, np.intp)), 2 * len(problem.tasks) + 1
    member_slots = range(slots - 1, slots * len(problem.sizes), slots)
    terms = (Term(slot, rows, np.ones(len(rows))) for slot in member_slots)
    return Linear("the number of the given people", terms=tuple(terms))
