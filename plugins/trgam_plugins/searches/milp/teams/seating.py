"""One split, held as arrays that can be changed a few seats at a time."""

import numpy as np

from trgam_core import Role, Team
from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.teams.staffing import Seats, Staffing


class Seating:
    """Each person's team and role. Every role is valid in itself, but head counts may be off.

    Wherever an axis is the team, the bench comes last.

    Attributes:
        staffing: What roles are worth, and the limits on the head counts.
        team: By person, their team or the bench.
        roles: By slot and person, whether they fill the slot.
        worth: By person, what they add to their team's value.
        counts: By slot and team, how many people fill the slot.
    """

    def __init__(self, staffing: Staffing, roles: Team = ()) -> None:
        self.staffing = staffing
        self.reset(roles)

    def reset(self, roles: Team) -> None:
        """Seat the people who have these roles, and put everyone else on the bench."""
        staffing = self.staffing
        layout = staffing.layout
        self.team = np.full(staffing.people, staffing.bench)
        self.roles = np.zeros((layout.per_team, staffing.people), np.bool_)
        for role in roles:
            slots = [*role.lead_tasks, *map(layout.help_slot, role.helps), layout.member]
            self.team[role.candidate] = role.team
            self.roles[slots, role.candidate] = True

        everyone = Seats(np.arange(staffing.people), self.team, self.roles)
        self.worth = staffing.worth_of(everyone)
        self.counts = np.zeros((layout.per_team, staffing.bench + 1), np.int32)
        np.add.at(self.counts.T, self.team, self.roles.T)

    def seats_of(self, people: Indices) -> Seats:
        """A copy of the seats that these people have now."""
        return Seats(people, self.team[people], self.roles[:, people])

    def reseat(self, seats: Seats) -> None:
        """Move some people, of whom none appears twice, from their seats to these."""
        old = self.seats_of(seats.people)
        np.subtract.at(self.counts.T, old.team, old.roles.T)
        np.add.at(self.counts.T, seats.team, seats.roles.T)
        self.team[seats.people] = seats.team
        self.roles[:, seats.people] = seats.roles
        self.worth[seats.people] = self.staffing.worth_of(seats)

    @property
    def values(self) -> Floats:
        """By team, its value. The bench's is 0."""
        values = np.bincount(self.team, self.worth, self.staffing.bench + 1)
        return values.astype(np.float64, copy=False)

    @property
    def team_values(self) -> Floats:
        """The `values` of the real teams alone."""
        return self.values[: self.staffing.bench]

    @property
    def miscounts(self) -> Indices:
        """By slot and team, by how many people the head count misses its limits."""
        return self.staffing.miscounts(np.arange(self.staffing.bench + 1), self.counts)

    def filled_slots(self) -> tuple[Indices, Indices]:
        """For every slot that someone fills: that person, and its number among all teams' slots."""
        slot, person = self.roles.nonzero()
        return person, self.staffing.layout.in_team(self.team[person], slot)

    def as_roles(self, team: int | None = None) -> list[Role]:
        """The roles in one team or, by default, in all."""
        layout = self.staffing.layout
        is_wanted = self.roles[layout.member] if team is None else self.team == team
        people = np.flatnonzero(is_wanted)
        roles = []
        for person, role in zip(people.tolist(), self.roles.T[people].tolist(), strict=True):
            slots = [slot for slot, is_filled in enumerate(role) if is_filled]
            roles.append(layout.role(person, slots, self.team.item(person)))
        return roles
