"""Listing every team that has the right head counts and loses no more than a gap."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.teams.seating import Seating

NOBODY = -1


class TooManyError(Exception):
    """The list would be longer than was allowed."""


class Teams(NamedTuple):
    """The last axis of each array is the team.

    Attributes:
        people: The members, and then `NOBODY`.
        roles: The position of each one's role in the list of all roles.
        counts: How many people fill each slot.
    """

    people: NDArray[np.int32]
    roles: NDArray[np.int16]
    counts: NDArray[np.int32]
    loss: Floats

    def only(self, kept: Indices) -> "Teams":
        return Teams._make(array.take(kept, axis=-1) for array in self)


class TeamListing:
    """Builds teams role by role, and drops each that can no longer be completed."""

    def __init__(
        self, seating: Seating, roles: Mask, most: int, checkpoint: Callable[[], None]
    ) -> None:
        self._seating, self._roles, self._most, self._checkpoint = seating, roles, most, checkpoint

    def within(self, gap: float, team: int, losses: Floats) -> Teams:
        """`losses` are by person and role."""
        roles, seating = self._roles, self._seating
        least, most = seating.limits(team)
        nobody = np.full((most[-1], 1), NOBODY, np.int32)
        teams = Teams(nobody, nobody.astype(np.int16), np.zeros_like(most[:, None]), np.zeros(1))
        order = [role for role in np.lexsort(~roles[::-1]).tolist() if losses[:, role].min() <= gap]
        for done, role in enumerate(order, 1):
            parts, first = [teams], np.zeros(len(teams.loss), np.intp)
            while len(first):
                self._checkpoint()
                has_room = np.all((parts[-1].counts < most[:, None])[roles[:, role]], axis=0)
                room = np.where(has_room, gap - parts[-1].loss, -1)
                grown, first = self._grown(parts[-1], first, room, role, losses[:, role])
                parts.append(grown)
                if sum(len(part.loss) for part in parts) > self._most:
                    raise TooManyError
            teams = Teams._make(np.concatenate(each, axis=-1) for each in zip(*parts, strict=True))
            # Each further member can fill a slot once, if any role that is left has it.
            reach = roles[:, order[done:]].any(axis=1, keepdims=True) * (
                most[-1] - teams.counts[-1]
            )
            teams = teams.only(np.flatnonzero((teams.counts + reach >= least[:, None]).all(axis=0)))
        miscounts = seating.miscounts_if(np.full(len(teams.loss), team), teams.counts)
        return teams.only(np.flatnonzero(~miscounts.any(axis=0)))

    def _grown(
        self, teams: Teams, first: Indices, room: Floats, role: int, losses: Floats
    ) -> tuple[Teams, Indices]:
        """Add one person in a role, in order of loss from `first`. Also gives the next `first`."""
        ranking = np.argsort(losses, kind="stable")
        choices = (losses[ranking].searchsorted(room, "right") - first).clip(0)
        if choices.sum() > 2 * self._most:
            raise TooManyError
        parent = np.repeat(np.arange(len(first)), choices)
        rank = np.arange(len(parent)) + (first + choices - choices.cumsum())[parent]
        is_new = np.all(teams.people.take(parent, axis=1) != ranking[rank], axis=0)
        grown, rank = teams.only(parent[is_new]), rank[is_new]
        place = grown.counts[-1].copy(), np.arange(len(rank))
        grown.people[place], grown.roles[place] = ranking[rank], role
        grown.counts[self._roles[:, role]] += 1
        return grown._replace(loss=grown.loss + losses[ranking[rank]]), rank + 1
