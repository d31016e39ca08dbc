"""The private rules with which an analysis keeps people, or places, on or off the team."""

from collections.abc import Iterable, Iterator
from typing import ClassVar, NamedTuple

import numpy as np
from pydantic import SkipValidation

from trgam_core.model.problem import Problem
from trgam_core.model.rules.expressions import Constraint, Expression, Linear, Term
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
    seats, everyone = seats_of(problem, team), np.arange(len(problem.scores))
    slots = 2 * len(problem.tasks) + 1
    every_slot = [slot for slot in range(slots * len(problem.sizes)) if (slot + 1) % slots]
    places = Linear(
        "the places", terms=tuple(Term(s, everyone, np.ones(len(everyone))) for s in every_slot)
    )
    return Stated(stated=2 * _taken(seats) - places <= len(seats) - 1, label="with other roles")


def keeping(seats: Iterable[Seat], count: int) -> Rule:
    return Stated(stated=_taken(seats) >= count, label="with few changes")


def seats_of(problem: Problem, team: Team) -> set[Seat]:
    """Each lead's and helper's place."""
    filled = ((role.candidate, slots_filled(role, len(problem.tasks))[:-1]) for role in team)
    return {Seat(candidate, slot) for candidate, slots in filled for slot in slots}


def _taken(seats: Iterable[Seat]) -> Expression:
    terms = (Term(slot, np.array([candidate]), np.ones(1)) for candidate, slot in sorted(seats))
    return Linear("the number of places kept", terms=tuple(terms))


def _placed(problem: Problem, candidates: Iterable[int]) -> Expression:
    rows, slots = np.unique(np.fromiter(candidates, np.intp)), 2 * len(problem.tasks) + 1
    member_slots = range(slots - 1, slots * len(problem.sizes), slots)
    terms = (Term(slot, rows, np.ones(len(rows))) for slot in member_slots)
    return Linear("the number of the given people", terms=tuple(terms))
