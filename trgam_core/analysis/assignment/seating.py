"""An assignment as arrays, and the difference between two assignments in counts."""

import math
from collections import Counter
from collections.abc import Collection
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.model.problem import Problem, instance_of
from trgam_core.model.profile import has_few_scores
from trgam_core.model.values.member import tidy
from trgam_core.model.values.role import Team
from trgam_core.model.values.units import units_of

# A person's row and a task's position.
Pair = tuple[int, int]
# Relative to the scores that make up a difference: anything less is only rounding.
_ROUNDING = 1e-12


class Seating:
    """Who has which task.

    Attributes:
        problem: The problem.
        holds: (people, tasks). Who has what.
        loads: (people,). How many tasks each person has.
        taken: (tasks,). How many people each task has.
        places: (tasks,). How many it could have.
    """

    def __init__(self, problem: Problem, team: Team) -> None:
        self.problem = problem
        self.holds: Mask = np.zeros(problem.scores.shape, np.bool_)
        for pair in pairs_of(team):
            self.holds[pair] = True
        self.loads: Indices = self.holds.sum(axis=1)
        self.taken: Indices = self.holds.sum(axis=0)
        self.places: Indices = instance_of(problem).places[0, 0, :, 1]

    @cached_property
    def chose(self) -> Mask:
        """(people, tasks). Who has a score for what."""
        return ~np.isnan(self.problem.scores)

    @cached_property
    def favourites(self) -> Mask:
        """(people, tasks). The tasks that have each person's best score."""
        best: Floats = np.fmax.reduce(self.problem.scores, axis=1, keepdims=True)
        is_best: Mask = self.problem.scores == best
        return is_best

    @property
    def is_full(self) -> Mask:
        """(tasks,). Which tasks have no free place."""
        return self.taken >= self.places


class Shift(NamedTuple):
    """What another assignment has more of than the recommended one. Any count may be negative.

    Attributes:
        people: People who are placed.
        places: Places that are filled.
        total: How much better its total is, in the user's units and without wishes.
        profile: Places by score, in the model's sign and best first; empty with too many scores.
    """

    people: int
    places: int
    total: float
    profile: dict[float, int]

    def to_dict(self) -> dict[str, Any]:
        """The difference as it appears in JSON."""
        return {"people": self.people, "places": self.places, "total": tidy(self.total)}


class Shifts:
    """Counts the differences from one assignment."""

    def __init__(self, seating: Seating) -> None:
        self._seating = seating
        self._units = units_of(instance_of(seating.problem))
        self._has_profile = has_few_scores(seating.problem.scores)

    def to_team(self, team: Team) -> Shift:
        """The difference that another whole assignment makes."""
        people, tasks = np.nonzero(self._seating.holds)
        before = set(zip(people.tolist(), tasks.tolist(), strict=True))
        after = pairs_of(team)
        return self.by_moves(after - before, before - after)

    def by_moves(self, gained: Collection[Pair], lost: Collection[Pair]) -> Shift:
        """The difference that it makes to fill some places, and to give up others."""
        problem = self._seating.problem
        by_person: Counter[int] = Counter()
        by_score: Counter[float] = Counter()
        values = []
        for sign, pairs in ((1, gained), (-1, lost)):
            for person, task in pairs:
                score = float(problem.scores[person, task])
                by_person[person] += sign
                by_score[score] += sign
                values.append(sign * score * problem.weights[task])

        people = 0
        for person, change in by_person.items():
            load = int(self._seating.loads[person])
            people += min(load + change, 1) - min(load, 1)
        total = math.fsum(values)
        if abs(total) <= _ROUNDING * math.fsum(map(abs, values)):
            total = 0.0
        scores = sorted(by_score, reverse=True) if self._has_profile else []
        profile = {score: by_score[score] for score in scores if by_score[score]}
        return Shift(people, len(gained) - len(lost), self._units.difference(total), profile)


def pairs_of(team: Team) -> set[Pair]:
    """Each place that is filled."""
    return {(role.candidate, task) for role in team for task in role.lead_tasks}
