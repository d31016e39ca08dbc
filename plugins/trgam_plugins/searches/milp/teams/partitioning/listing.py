"""Listing every team that has the right head counts and loses no more than a limit.

Teams grow role by role. For each role in turn, every unfinished team takes nobody, or one person,
or two, and so on, while it has room and its loss is within the limit. People join in order of
loss, so no team is made twice.

Here a team is two people in the only role, and the four candidates lose 0, 1, 2 and 5:

>>> from trgam_core import Problem
>>> from trgam_plugins.searches.milp.shared.linking import LinkingRows
>>> problem = Problem.from_scores([[9], [8], [7], [4]], leads=2, helpers=0, helps=0, teams=2)
>>> roles = np.array([[True], [False], [True]])
>>> listing = TeamListing(Staffing(LinkingRows(problem)), roles, 100, checkpoint=lambda: None)
>>> listed = listing.within(2, team=0, losses=np.array([[0.0], [1.0], [2.0], [5.0]]))
>>> listed.people.T.tolist(), listed.loss.tolist()
([[0, 1], [0, 2]], [1.0, 2.0])
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.teams.staffing import HeadCounts, Seats, Staffing

NOBODY = -1


class TooManyError(Exception):
    """A list would be longer than was allowed."""


class FilledSlots(NamedTuple):
    """Every slot that someone fills in some listed teams, in the order of those teams.

    Attributes:
        listed_team: By filled slot, the position of the listed team.
        person: By filled slot, who fills it.
        slot: By filled slot, its number within a team.
    """

    listed_team: Indices
    person: Indices
    slot: Indices


class ListedTeams(NamedTuple):
    """Some ways to staff one team. It has a *place* for each member that it may have.

    Attributes:
        people: By place and listed team: the members, and then `NOBODY`.
        roles: By place and listed team: the position of the member's role in the list of roles.
        counts: By slot and listed team: how many people fill the slot.
        loss: By listed team: the sum of its members' losses.
        role_slots: The list of roles. By slot and role: whether the role fills the slot.
    """

    people: NDArray[np.int32]
    roles: NDArray[np.int16]
    counts: HeadCounts
    loss: Floats
    role_slots: Mask

    def only(self, kept: Indices) -> "ListedTeams":
        """A copy of the teams at these positions."""
        return self._replace(
            people=self.people.take(kept, axis=1),
            roles=self.roles.take(kept, axis=1),
            counts=self.counts.take(kept, axis=1),
            loss=self.loss.take(kept),
        )

    def seats(self, team: int) -> Seats:
        """The seats of all the members, place by place, as if each were in this real team."""
        is_taken = self.people != NOBODY
        people = self.people[is_taken].astype(np.intp)
        return Seats(people, np.full(len(people), team), self.role_slots[:, self.roles[is_taken]])

    def filled_slots(self) -> FilledSlots:
        """Who fills which slot in which of the teams."""
        is_taken = self.people.T != NOBODY
        is_filled = self.role_slots.T[self.roles.T] & is_taken[..., None]
        listed_team, place, slot = np.nonzero(is_filled)
        return FilledSlots(listed_team, self.people[place, listed_team].astype(np.intp), slot)


class TeamListing:
    """Builds teams role by role, and drops each that can no longer be completed.

    Args:
        staffing: The head counts.
        roles: The list of roles. By slot and role, whether the role fills the slot.
        most_listed: How many teams, finished or not, it may hold at once.
        checkpoint: Called often, so that it can raise to stop the work.
    """

    def __init__(
        self, staffing: Staffing, roles: Mask, most_listed: int, checkpoint: Callable[[], None]
    ) -> None:
        self._staffing = staffing
        self._member = staffing.layout.member
        self._roles = roles
        self._most_listed = most_listed
        self._checkpoint = checkpoint

    def within(self, limit: float, team: int, losses: Floats) -> ListedTeams:
        """Every way to staff a team that keeps its head counts and loses at most `limit`.

        Args:
            limit: The most that the members' losses may add up to.
            team: The real team whose head counts apply.
            losses: By person and role, the loss. None is negative.

        Raises:
            TooManyError: If there are too many.
        """
        least, most = self._staffing.limits(team)
        # The roles that fill the first slot come first, and so on, to settle each slot early.
        by_slots = np.lexsort(~self._roles[::-1]).tolist()
        order = [role for role in by_slots if losses[:, role].min() <= limit]

        teams = self._empty_team(places=most[self._member])
        for done, role in enumerate(order, start=1):
            teams = self._with_any_number_in(role, teams, losses[:, role], limit, most)
            teams = self._completable(teams, order[done:], least, most)

        miscounts = self._staffing.miscounts(np.full(len(teams.loss), team), teams.counts)
        return teams.only(np.flatnonzero(~miscounts.any(axis=0)))

    def _empty_team(self, places: int) -> ListedTeams:
        return ListedTeams(
            people=np.full((places, 1), NOBODY, np.int32),
            roles=np.full((places, 1), NOBODY, np.int16),
            counts=np.zeros((len(self._roles), 1), np.int32),
            loss=np.zeros(1),
            role_slots=self._roles,
        )

    def _with_any_number_in(
        self, role: int, teams: ListedTeams, losses: Floats, limit: float, most: HeadCounts
    ) -> ListedTeams:
        """The teams, and all that they become with more people in a role. `losses` is by person."""
        generations = [teams]
        first_rank = np.zeros(len(teams.loss), np.intp)
        while len(teams.loss):
            self._checkpoint()
            is_open = teams.counts < most[:, None]
            has_room = is_open[self._roles[:, role]].all(axis=0)
            # No loss is negative, so -1 lets nobody join.
            loss_left = np.where(has_room, limit - teams.loss, -1)
            teams, first_rank = self._with_one_more_in(role, teams, losses, loss_left, first_rank)
            generations.append(teams)
            if sum(len(generation.loss) for generation in generations) > self._most_listed:
                raise TooManyError
        return teams._replace(
            people=np.hstack([generation.people for generation in generations]),
            roles=np.hstack([generation.roles for generation in generations]),
            counts=np.hstack([generation.counts for generation in generations]),
            loss=np.hstack([generation.loss for generation in generations]),
        )

    def _with_one_more_in(
        self, role: int, teams: ListedTeams, losses: Floats, loss_left: Floats, first_rank: Indices
    ) -> tuple[ListedTeams, Indices]:
        """Every team that one more person in a role makes of one of these.

        Args:
            role: The position of the role.
            teams: The teams to grow.
            losses: By person, the loss in that role. A person's rank is their place in this order.
            loss_left: By team, the most that the newcomer may lose.
            first_rank: By team, the lowest rank that the newcomer may have.

        Returns:
            The new teams, and their own `first_rank`.
        """
        ranking = np.argsort(losses, kind="stable")
        end_rank = losses[ranking].searchsorted(loss_left, "right")
        choices = (end_rank - first_rank).clip(0)
        # Some of them will be dropped below, for having one person twice.
        if choices.sum() > 2 * self._most_listed:
            raise TooManyError

        # A team is the parent of one child for each rank from `first_rank` up to `end_rank`.
        parent = np.repeat(np.arange(len(choices)), choices)
        first_child = choices.cumsum() - choices
        earlier_siblings = np.arange(len(parent)) - first_child[parent]
        rank = first_rank[parent] + earlier_siblings
        is_new_member = (teams.people.take(parent, axis=1) != ranking[rank]).all(axis=0)
        rank = rank[is_new_member]
        newcomer = ranking[rank]

        grown = teams.only(parent[is_new_member])
        next_place = grown.counts[self._member]
        positions = np.arange(len(newcomer))
        grown.people[next_place, positions] = newcomer
        grown.roles[next_place, positions] = role
        grown.counts[self._roles[:, role]] += 1
        return grown._replace(loss=grown.loss + losses[newcomer]), rank + 1

    def _completable(
        self, teams: ListedTeams, later_roles: list[int], least: HeadCounts, most: HeadCounts
    ) -> ListedTeams:
        """The teams that could still reach the least head counts, with the roles that are left."""
        # Each further member can fill a slot once, if any of those roles has it.
        can_be_filled = self._roles[:, later_roles].any(axis=1, keepdims=True)
        free_places = most[self._member] - teams.counts[self._member]
        reachable = teams.counts + can_be_filled * free_places
        is_completable = (reachable >= least[:, None]).all(axis=0)
        return teams.only(np.flatnonzero(is_completable))
