"""Listed teams as the columns of set partitioning: judged by the rules, and rid of duplicates."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from trgam_core import MoveEvaluator, Role
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.teams.partitioning.listing import NOBODY, Teams
from trgam_plugins.searches.milp.teams.seating import Seating


class Columns(NamedTuple):
    """The choices of some teams that are interchangeable.

    Attributes:
        owners: The positions of those teams.
        values: Each choice's own value.
        added: What it adds to the rewards less the penalties, beside having nobody in the team.
    """

    owners: list[int]
    teams: Teams
    values: Floats
    added: Floats

    def only(self, kept: Indices) -> "Columns":
        return Columns(self.owners, self.teams.only(kept), self.values[kept], self.added[kept])


class Judge:
    """Applies the rules that hold within one team. `evaluator` must have nobody in it."""

    def __init__(
        self,
        seating: Seating,
        roles: Mask,
        evaluator: MoveEvaluator,
        checkpoint: Callable[[], None],
    ) -> None:
        self._seating, self._roles, self._evaluator = seating, roles, evaluator
        self._checkpoint = checkpoint

    def columns(self, teams: Teams, alike: list[int], by_members: bool) -> Iterator[Columns]:
        """Teams that have the same tasks are told apart only if the rules treat them differently.

        With `by_members`, only the best roles are kept for the same members at the same price.
        """
        place, team = np.nonzero(teams.people != NOBODY)
        people, roles = teams.people[place, team], self._roles[:, teams.roles[place, team]]
        worth = self._seating.worth_of(
            people.astype(np.intp), np.full(len(people), alike[0]), roles
        )
        values = np.bincount(team, worth, len(teams.loss)).astype(np.float64)
        filled, kinds = self.filled(teams), dict[bytes, list[int]]()
        for owner in alike:
            kinds.setdefault(self._added(filled, len(values), owner).tobytes(), []).append(owner)
        for prices, owners in kinds.items():
            columns = Columns(owners, teams, values, np.frombuffer(prices))
            columns = columns.only(np.flatnonzero(columns.added > -np.inf))
            yield _best_for_members(columns) if by_members else columns

    def filled(self, teams: Teams) -> tuple[Indices, Indices, Indices]:
        """The team, the person and the slot within the team, for each slot that is filled."""
        is_filled = self._roles.T[teams.roles.T] & (teams.people.T != NOBODY)[..., None]
        team, place, slot = np.nonzero(is_filled)
        return team, teams.people[place, team].astype(np.intp), slot

    def as_roles(self, teams: Teams, column: int, owner: int) -> Iterator[Role]:
        for person, role in zip(teams.people[:, column], teams.roles[:, column], strict=True):
            if person != NOBODY:
                led, helped = self._roles[:-1, role].reshape(2, -1)
                tasks = (tuple(np.flatnonzero(slots).tolist()) for slots in (led, helped))
                yield Role(int(person), *tasks, team=owner)

    def _added(self, filled: tuple[Indices, Indices, Indices], count: int, owner: int) -> Floats:
        """The rewards less the penalties of each team, or minus infinity if it breaks a rule."""
        (team, people, slot), evaluator = filled, self._evaluator
        starts, slots = team.searchsorted(np.arange(count + 1)), owner * len(self._roles) + slot
        changes, own = (
            (starts, people, slots, np.ones(len(slots))),
            (evaluator.owners == owner) * 1.0,
        )
        self._checkpoint()
        added = evaluator.preview(*changes, 0 * own)[0]
        self._checkpoint()
        missed = own @ evaluator.misses + added - evaluator.preview(*changes, own)[0]
        return np.where(missed > 1e-10 * (1 + own @ evaluator.misses + abs(added)), -np.inf, added)


def _best_for_members(columns: Columns) -> Columns:
    keys = np.vstack([np.sort(columns.teams.people, axis=0), columns.added])
    order = np.lexsort((-columns.values, *keys))
    is_best = (np.diff(keys[:, order], prepend=np.nan) != 0).any(axis=0)
    return columns.only(order[is_best])
