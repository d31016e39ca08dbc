"""The private rules with which an analysis keeps people, or places, on or off the team.

Each is one linear constraint on who fills which slot. With x_i for "candidate i is a member", the
set {1, 4, 7} is ruled out by x_1 + x_4 + x_7 <= 2. If the team's size can vary, the same people and
one more must stay allowed, so everyone else is then subtracted on the left.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from operator import and_
from typing import ClassVar, NamedTuple

import numpy as np
from pydantic import SkipValidation

from trgam_core.analysis.like_teams import like_teams
from trgam_core.model.problem import Problem, instance_of
from trgam_core.model.rules.expressions import Constraint, Counted, Expression, Linear, condition
from trgam_core.model.rules.leaves import Term
from trgam_core.model.rules.rule import Rule
from trgam_core.model.rules.scope import Within
from trgam_core.model.rules.terms import TeamTerms
from trgam_core.model.values.role import Role, Team
from trgam_core.model.values.slots import SlotKind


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


def with_candidate(problem: Problem, candidate: int) -> Rule:
    """The candidate is a member of some team."""
    return Stated(stated=placed(problem, [candidate]) >= 1, label="with the given person")


def without_candidate(problem: Problem, candidate: int) -> Rule:
    """The candidate is a member of no team."""
    return Stated(stated=placed(problem, [candidate]) <= 0, label="without the given person")


def other_people_than(problem: Problem, team: Team) -> Rule:
    """The members are not exactly the people of `team`, in whatever roles."""
    overlap = placed(problem, [role.candidate for role in team])
    if any(size.min < size.max for size in problem.sizes):
        # The same people and one more are other people too.
        everyone = placed(problem, range(len(problem.scores)))
        overlap = 2 * overlap - everyone
    return Stated(stated=overlap <= len(team) - 1, label="with other people")


def other_roles_than(problem: Problem, team: Team) -> Rule:
    """For a problem that places everyone: the teams are not those of `team`, even if renamed."""
    recurrences = []
    for group in like_teams(problem):
        for old_number in group:
            roles = [role for role in team if role.team == old_number]
            for number in group:
                recurs = _holds_exactly(problem, roles, number)
                recurrences.append(Counted(1.0, condition(recurs)))

    if len(recurrences) == 1:  # this needs no auxiliary variable
        return Stated(stated=~recurrences[0].condition, label="with other roles")
    unchanged = Linear("the number of unchanged teams", nonlinear=tuple(recurrences))
    return Stated(stated=unchanged <= len(problem.sizes) - 1, label="with other roles")


def breaking_up(problem: Problem, team: Team) -> Rule:
    """The members of the largest team are not all together again. It rules out more than `team`."""
    [(largest, size)] = Counter(role.team for role in team).most_common(1)
    members = [role.candidate for role in team if role.team == largest]
    limits = []
    for slot in _member_slots(problem):
        together = Linear("the old team's members", terms=(_count_in(slot, members),))
        limits.append(together <= size - 1)
    return Stated(stated=reduce(and_, limits), label="with other company")


def keeping(seats: Iterable[Seat], count: int) -> Rule:
    """At least `count` of these seats are taken."""
    return Stated(stated=seats_taken(seats) >= count, label="with few changes")


def seats_taken(seats: Iterable[Seat]) -> Expression:
    """How many of these seats are taken."""
    holders = defaultdict(list)
    for seat in seats:
        holders[seat.slot].append(seat.candidate)
    terms = tuple(_count_in(slot, holders[slot]) for slot in sorted(holders))
    return Linear("the number of places kept", terms=terms)


def seats_of(problem: Problem, team: Team) -> set[Seat]:
    """Each lead's and helper's place."""
    seats = set()
    for role in team:
        for slot in _task_slots(problem, role):
            seats.add(Seat(role.candidate, slot))
    return seats


def _holds_exactly(problem: Problem, roles: Team, number: int) -> Constraint:
    """These people have these roles in the team with this number, and no other roles there."""
    people = sorted(role.candidate for role in roles)
    seats = seats_of(problem, [role._replace(team=number) for role in roles])
    tasks = tuple(range(len(problem.tasks)))
    in_every_slot = Role(0, tasks, tasks, team=number)

    terms = []
    for slot in _task_slots(problem, in_every_slot):
        signs = [1.0 if Seat(person, slot) in seats else -1.0 for person in people]
        terms.append(Term(slot, np.array(people), np.array(signs)))
    return Linear("the likeness of roles", terms=tuple(terms)) >= len(seats)


def placed(problem: Problem, candidates: Sequence[int]) -> Expression:
    """How many of these candidates are members of any team."""
    terms = tuple(_count_in(slot, candidates) for slot in _member_slots(problem))
    return Linear("the number of the given people", terms=terms)


def _count_in(slot: int, candidates: Sequence[int]) -> Term:
    """How many of these candidates fill the slot."""
    rows = np.unique(np.fromiter(candidates, np.intp))
    return Term.counting(slot, rows)


def _task_slots(problem: Problem, role: Role) -> list[int]:
    """The slots in which a role leads or helps."""
    *on_tasks, _member = instance_of(problem).slots.filled_by(role)
    return on_tasks


def _member_slots(problem: Problem) -> list[int]:
    """For each team, the slot that all its members fill."""
    layout = instance_of(problem).slots
    return [layout.slot(number, SlotKind.MEMBER) for number in range(layout.team_count)]
