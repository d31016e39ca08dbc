"""What each person of a shortlist is worth in each place, less the rules' penalties.

Ann has the weighted scores 8 and 4, and leads the first task while she helps with the second. At a
lead share of 0.75 that is worth 0.75 * 8 + 0.25 * 4 = 7. If she costs 20 under a budget whose
multiplier is 0.1, her penalty is 2, so the role counts as 5.
"""

from collections.abc import Sequence

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Floats
from trgam_plugins.searches.lagrangian import Shortlist
from trgam_plugins.searches.slots import SlotLayout


class PenalizedObjective:
    """Scores roles whose `candidate` is a position in the shortlist.

    A role is worth its value less its penalties. What a person cannot do carries a penalty that
    outweighs all else, so that a search can start from any team and work its way out.

    Attributes:
        layout: Numbers the slots. The arrays here have those of `layout.on_tasks`.
        barred: By person and slot: whether they cannot fill it.
        values: By person and slot: their weighted score, or 0 where they are barred.
        penalties: By person and slot: what they pay to fill it.
        shares: By load: the share of energy for the task led, and for each task helped.
        admits: By led task and load: whether its lead may have that load.
        spread: The size of an ordinary difference in value between two people.
        span: The largest such difference.
    """

    def __init__(self, people: Shortlist) -> None:
        problem = people.problem
        self.people = people
        self.layout = SlotLayout.of(problem)

        values = np.hstack([people.lead_values, people.help_values])
        self.barred = np.isneginf(values)
        self.values = np.where(self.barred, 0, values)
        self.penalties = np.zeros_like(self.values)

        known = np.zeros(1) if self.barred.all() else values[~self.barred]
        largest = float(abs(known).max())
        self.span = float(np.ptp(known)) or largest or 1.0
        self.spread = _mean_decile_range(people.lead_values) or self.span
        self._scale = max(self.span, largest)

        # `by_help` looks one load past the heaviest.
        loads = range(self.layout.tasks + 2)
        self.shares = np.array([problem.shares(load) for load in loads])
        self.admits = np.array([np.isin(loads, allowed) for allowed in problem.loads])

    def set_penalties(self, multipliers: Floats) -> None:
        """Set the penalties from a multiplier for each of the rules' rows."""
        tasks = self.layout.tasks
        with_free_helpers = np.append(np.zeros(tasks), multipliers)
        self.penalties = np.hstack(self.people.penalties(with_free_helpers))
        largest_role = self._scale + (tasks + 1) * abs(self.penalties).max(initial=0)
        self.penalties[self.barred] = 4 * self.people.problem.team_size * largest_role

    def slots_of(self, role: Role) -> list[int]:
        """The slot in which a role leads, and then those in which it helps."""
        return [role.leads, *map(self.layout.help_slot, role.helps)]

    def value_of(self, team: Sequence[Role]) -> float:
        """The team's value less its penalties."""
        filled, shares = self._filled_slots(team)
        people = [role.candidate for role in team]
        return float((shares * self.values[people] - filled * self.penalties[people]).sum())

    def ranked_leads(self) -> list[list[int]]:
        """For each task, the whole shortlist, with the one who is worth most as its lead first."""
        worth = (self.values - self.penalties)[:, self.layout.leads]
        ranking: list[list[int]] = np.argsort(-worth, axis=0, kind="stable").T.tolist()
        return ranking

    def by_role(self, team: Sequence[Role]) -> Floats:
        """By member and person: what that person would be worth in that member's role."""
        filled, shares = self._filled_slots(team)
        members, slots = np.nonzero(filled)
        by_place = shares[members, slots, None] * self.values.T[slots] - self.penalties.T[slots]
        first_places = members.searchsorted(np.arange(len(team)))
        return np.asarray(np.add.reduceat(by_place, first_places))

    def by_lead(self, team: Sequence[Role]) -> Floats:
        """By member and task: what leading it would be worth, at the member's present load."""
        people = [role.candidate for role in team]
        loads = [len(role.helps) for role in team]
        lead_shares = self.shares[loads, :1]
        worth = lead_shares * self.values[people] - self.penalties[people]
        return np.asarray(worth[:, self.layout.leads])

    def by_help(self, team: Sequence[Role]) -> tuple[Floats, Floats]:
        """What the members are worth as they are, and with one more task to help with.

        Returns:
            One array by member, and one by member and added task. Both have minus infinity where
            the role would not be allowed.
        """
        layout = self.layout
        filled, _ = self._filled_slots(team)
        people = [role.candidate for role in team]
        leads = [role.leads for role in team]
        loads = np.array([len(role.helps) for role in team])
        values = self.values[people]
        penalties = self.penalties[people]

        # By member: the sum of the scores that they lead with, and of those that they help with.
        totals = (filled * values).reshape(len(team), 2, layout.tasks).sum(axis=2)
        paid = (filled * penalties).sum(axis=1)
        as_they_are = (self.shares[loads] * totals).sum(axis=1) - paid
        as_they_are[~self.admits[leads, loads]] = -np.inf

        # One more task also changes the shares of the tasks that they have.
        new_shares = self.shares[loads + 1]
        old_tasks = (new_shares * totals).sum(axis=1) - paid
        new_task = (new_shares[:, 1:] * values - penalties)[:, layout.helps]
        with_one_more = new_task + old_tasks[:, None]
        has_task = (filled[:, layout.leads] + filled[:, layout.helps]) > 0
        with_one_more[has_task | ~self.admits[leads, loads + 1, None]] = -np.inf
        return as_they_are, with_one_more

    def _filled_slots(self, roles: Sequence[Role]) -> tuple[Floats, Floats]:
        """Two arrays by role and slot: a 1 where the role fills it, and its share of energy."""
        filled = np.zeros((len(roles), self.values.shape[1]))
        first_help = self.layout.helps.start
        for row, (_, leads, helps) in zip(filled, roles, strict=True):
            row[leads] = 1
            for task in helps:
                row[first_help + task] = 1
        shares = self.shares[[len(role.helps) for role in roles]]
        return filled, filled * shares.repeat(self.layout.tasks, axis=1)


def _mean_decile_range(values: Floats) -> float:
    """The distance from the lowest to the highest decile of a column, as a mean over columns."""
    ranges = []
    for column in values.T:
        known = column[column > -np.inf]
        if known.size:
            low, high = np.quantile(known, [0.1, 0.9])
            ranges.append(high - low)
    return float(np.mean(ranges)) if ranges else 0.0
