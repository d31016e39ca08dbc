"""A batch of moves, and what each would change.

A move gives new seats to two people, its two *sides*. Each either stays in their team or goes to
the other's. So a move changes at most two teams, the old team of each side:

    side   old team   new team   worth, old and new   gain of the old team
    0      0          1          6 and 5              2 - 6 = -4
    1      1          0          1 and 2              5 - 1 =  4
"""

from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.teams.seating import Seating
from trgam_plugins.searches.milp.teams.staffing import HeadCounts, Seats

# In `slot_changes` a move has four parts: what its two people leave, and then what they take.
_SIGN_OF_PART = np.array([-1.0, -1.0, 1.0, 1.0])


class Effects(NamedTuple):
    """What each move of a batch would do to its two teams. Each array is by side and move.

    Attributes:
        teams: The team that changes. For a move inside one team, the second is the bench.
        gains: What the team's value rises by.
        repairs: What the penalties on its head counts fall by.
        keeps_size: Whether its size stays within the limits. A wrong size is too hard to repair.
    """

    teams: Indices
    gains: Floats
    repairs: Floats
    keeps_size: Mask

    def only(self, moves: Indices) -> "Effects":
        """The effects of the moves at these positions."""
        return Effects._make(array[:, moves] for array in self)


class SlotChanges(NamedTuple):
    """Moves as `MoveEvaluator.preview` takes them: lists of slots that are left or taken.

    Attributes:
        starts: Move k is made of the changes from `starts[k]` up to `starts[k + 1]`.
        people: By change, the candidate.
        slots: By change, the slot's number among all teams' slots.
        signs: By change, 1 if they take the slot and -1 if they leave it.
    """

    starts: Indices
    people: Indices
    slots: Indices
    signs: Floats


class Moves(NamedTuple):
    """A batch of moves.

    Attributes:
        people: By side and move, the candidate.
        old_team: By side and move, their team now.
        team: By side and move, their new team.
        roles: By slot, side and move, their new role.
        kind: By move, its position in `MOVE_KINDS`.
    """

    people: Indices
    old_team: Indices
    team: Indices
    roles: Mask
    kind: Indices

    def only(self, moves: Indices) -> "Moves":
        """The moves at these positions."""
        return Moves._make(array.take(moves, axis=-1) for array in self)

    def new_seats(self) -> Seats:
        """The new seats of all the first sides, and then of all the second sides."""
        roles = self.roles.reshape(len(self.roles), -1)
        return Seats(self.people.ravel(), self.team.ravel(), roles)

    def effects(self, seating: Seating, weights: Floats) -> Effects:
        """What each move would do on its own.

        Args:
            seating: The current split.
            weights: By slot and team, the penalty for each person by which a head count is off.
        """
        staffing = seating.staffing
        gains = self._value_changes(seating)
        count_changes = self._count_changes(seating)

        # Where both sides are in one team, the first side takes the whole change.
        teams = self.old_team.copy()
        is_inside = teams[0] == teams[1]
        for change in (gains, count_changes):
            change[..., 0, :] += change[..., 1, :] * is_inside
            change[..., 1, :] *= ~is_inside
        teams[1, is_inside] = staffing.bench

        # Here the sides and the moves share one axis.
        counts = seating.counts.take(teams, axis=1) + count_changes
        miscounts = staffing.miscounts(teams.ravel(), counts.reshape(len(counts), -1))
        new_penalties = np.einsum("sm,sm->m", miscounts, weights.take(teams.ravel(), axis=1))
        has_right_size = miscounts[staffing.layout.member] == 0

        old_penalties = (seating.miscounts * weights).sum(axis=0)
        repairs = old_penalties[teams] - new_penalties.reshape(2, -1)
        keeps_size = has_right_size.reshape(2, -1) | (teams == staffing.bench)
        return Effects(teams, gains, repairs, keeps_size)

    def slot_changes(self, seating: Seating) -> SlotChanges:
        """The slots that the people of each move leave and take."""
        layout = seating.staffing.layout
        old_roles = seating.roles.take(self.people, axis=1)
        is_kept = old_roles & self.roles & (self.old_team == self.team)
        is_changed = np.concatenate([old_roles ^ is_kept, self.roles ^ is_kept], axis=1)

        # The parts are numbered through the whole batch, move by move.
        parts = len(_SIGN_OF_PART)
        part, slot = np.divmod(np.flatnonzero(is_changed.T), layout.per_team)
        person_of_part = np.concatenate([self.people, self.people]).T.ravel()
        team_of_part = np.concatenate([self.old_team, self.team]).T.ravel()
        sign_of_part = np.tile(_SIGN_OF_PART, len(self.kind))
        return SlotChanges(
            starts=part.searchsorted(parts * np.arange(len(self.kind) + 1)),
            people=person_of_part[part],
            slots=layout.in_team(team_of_part[part], slot),
            signs=sign_of_part[part],
        )

    def _value_changes(self, seating: Seating) -> Floats:
        """By side and move, what the value of that side's old team rises by."""
        stays = self.team == self.old_team
        worth = seating.staffing.worth_of(self.new_seats()).reshape(2, -1)
        staying = worth * stays
        arriving = (worth * ~stays)[::-1]
        changes: Floats = staying + arriving - seating.worth[self.people]
        return changes

    def _count_changes(self, seating: Seating) -> HeadCounts:
        """By slot, side and move, what the head count of that side's old team rises by."""
        stays = self.team == self.old_team
        staying = (self.roles & stays).view(np.int8)
        arriving = (self.roles & ~stays)[:, ::-1]
        changes: HeadCounts = staying + arriving
        changes -= seating.roles.take(self.people, axis=1)
        return changes
