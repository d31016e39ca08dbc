"""A batch of moves, and what each would change."""

from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.teams.seating import Seating


class Effects(NamedTuple):
    """For each of a move's two teams: which it is, its gain in value, and its drop in penalties.

    For a move inside one team, the second is the bench. A wrong size is too hard to repair, so
    `keeps_size` says whether the team stays within its limits.
    """

    teams: Indices
    gains: Floats
    repairs: Floats
    keeps_size: Mask


class Moves(NamedTuple):
    """The last axis of each array is the move, and the one before it is the two people."""

    people: Indices
    old_team: Indices
    team: Indices
    roles: Mask
    kind: Indices

    def only(self, kept: Indices) -> "Moves":
        return Moves._make(array.take(kept, axis=-1) for array in self)

    def placements(self) -> tuple[Indices, Indices, Mask]:
        """The people of all the moves, with their new teams and roles."""
        return self.people.ravel(), self.team.ravel(), self.roles.reshape(len(self.roles), -1)

    def effects(self, seating: Seating, weights: Floats) -> Effects:
        """`weights` has the penalty on the head count of each slot and team."""
        stays, teams = self.team == self.old_team, self.old_team.copy()
        worth = seating.worth_of(*self.placements()).reshape(2, -1)
        gains = worth * stays + (worth * ~stays)[::-1] - seating.worth[self.people]
        counts = (self.roles & stays).view(np.int8) + (self.roles & ~stays)[:, ::-1]
        counts -= seating.roles.take(self.people, axis=1)
        is_inside = teams[0] == teams[1]
        for change in (gains, counts):
            change[..., 0, :] += change[..., 1, :] * is_inside
            change[..., 1, :] *= ~is_inside
        teams[1, is_inside] = seating.bench
        counts = (seating.counts.take(teams, axis=1) + counts).reshape(len(counts), -1)
        after = seating.miscounts_if(teams.ravel(), counts)
        keeps_size = (after[-1] == 0).reshape(2, -1) | (teams == seating.bench)
        after = np.einsum("sm,sm->m", after, weights.take(teams.ravel(), axis=1))
        before = (seating.miscounts * weights).sum(axis=0)
        return Effects(teams, gains, before[teams] - after.reshape(2, -1), keeps_size)

    def slot_changes(self, seating: Seating) -> tuple[Indices, Indices, Indices, Floats]:
        """Who leaves and takes which slots, as `MoveEvaluator.preview` wants it."""
        width, _, count = self.roles.shape
        old = seating.roles.take(self.people, axis=1)
        same = old & self.roles & (self.old_team == self.team)
        changed = np.concatenate([old ^ same, self.roles ^ same], axis=1)
        # A move has four parts: what its two people leave, and then what they take.
        part, slot = np.divmod(np.flatnonzero(changed.T), width)
        people = np.concatenate([self.people, self.people]).T.ravel()[part]
        team = np.concatenate([self.old_team, self.team]).T.ravel()[part]
        starts = part.searchsorted(4 * np.arange(count + 1))
        return starts, people, team * width + slot, np.where(part & 2, 1.0, -1.0)
