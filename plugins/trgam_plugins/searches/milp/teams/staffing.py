"""A problem without its rules, as arrays that judge many roles and head counts at once.

A role is a column of truth values, one for each slot of a `SlotLayout`. A *seat* is a person in a
team with a role. Whoever is in no team sits on the *bench*, which counts as one more team, in which
nobody fills a slot.

With two tasks, the slots are: lead 0, lead 1, help 0, help 1, member. Here person 0 leads task 0
and helps with task 1, which have equal weights, for 0.5 * (0.7 * 10 + 0.3 * 20) = 6.5:

>>> from trgam_core import Problem
>>> problem = Problem.from_scores([[10, 20], [30, 40], [50, 60], [70, 80]], teams=2)
>>> staffing = Staffing(LinkingRows(problem))
>>> role = np.array([[True], [False], [False], [True], [True]])
>>> seats = Seats(people=np.array([0]), team=np.array([1]), roles=role)
>>> staffing.is_valid(seats).tolist(), staffing.worth_of(seats).round(9).tolist()
([True], [6.5])
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.shared.linking import LinkingRows

HeadCounts = NDArray[np.int32]


class Seats(NamedTuple):
    """Some people, each with a team and a role.

    Attributes:
        people: By seat, the candidate.
        team: By seat, their team, or the bench.
        roles: By slot and seat, whether they fill the slot.
    """

    people: Indices
    team: Indices
    roles: Mask


class Staffing:
    """Who may have which role in which team, what it is worth, and how many each slot needs.

    A member's *load* is the number of tasks that they help with.

    Attributes:
        layout: Where each slot is in a role.
        people: The number of candidates.
        bench: The number of the bench, which follows the real teams' and so is also their count.
        may_sit_out: By person, whether they may be on the bench.
    """

    def __init__(self, linking: LinkingRows) -> None:
        problem = linking.problem
        self.layout = linking.layout
        self.people = linking.people
        self.bench = linking.teams
        has_no_score = np.isnan(problem.scores).all(axis=1)
        self.may_sit_out = has_no_score | (not problem.shape.everyone)

        # The first axis of these is the task, or the slot on a task. The second is the person,
        # or for the weights the team.
        self._scores = np.ascontiguousarray(np.nan_to_num(problem.scores).T)
        self._weights = _with_bench(problem.team_weights.T)
        self._is_barred = np.isnan(np.vstack([problem.lead_scores.T, problem.help_scores.T]))
        self._set_loads(linking)
        self._set_limits(linking)

    def worth_of(self, seats: Seats) -> Floats:
        """By seat, what it adds to its team's value."""
        leads = seats.roles[self.layout.leads]
        helps = seats.roles[self.layout.helps]
        lead_share, help_share = self._shares.take(_count_filled(helps), axis=1)
        weights = self._weights.take(seats.team, axis=1)
        scores = self._scores.take(seats.people, axis=1) * weights
        worth: Floats = lead_share * (scores * leads).sum(axis=0)
        worth += help_share * (scores * helps).sum(axis=0)
        return worth

    def is_valid(self, seats: Seats) -> Mask:
        """By seat, whether the person may have that team and role, whatever the others have."""
        layout = self.layout
        helps = seats.roles[layout.helps]
        load = _count_filled(helps)
        tasks_led = _count_filled(seats.roles[layout.leads])
        is_valid = (self._fewest_leads[load] <= tasks_led) & (tasks_led <= self._most_leads)

        is_shut = self._is_barred.take(seats.people, axis=1)
        is_shut |= self._has_no_room.take(seats.team, axis=1)
        # Nobody leads a task that they help with, or whose lead must have another load.
        is_shut[layout.leads] |= helps | self._is_wrong_load.take(load, axis=1)
        fills_shut_slot = (is_shut & seats.roles[layout.on_tasks]).any(axis=0)
        is_valid &= ~fills_shut_slot

        is_on_bench = seats.team == self.bench
        return np.where(is_on_bench, self.may_sit_out.take(seats.people), is_valid)

    def limits(self, team: int) -> tuple[HeadCounts, HeadCounts]:
        """By slot, the fewest and the most people in a team. An optional task may have none."""
        least = self._least[:, team].copy()
        least[self._optional_leads] = 0
        least[self._optional_helps] = 0
        return least, self._most[:, team]

    def miscounts(self, teams: Indices, counts: HeadCounts) -> Indices:
        """By how many people some head counts miss their limits.

        Args:
            teams: For each column of `counts`, the team whose limits apply.
            counts: By slot and column, how many people fill the slot.

        Returns:
            By slot and column, how many people are lacking or too many.
        """
        lacking = self._least.take(teams, axis=1) - counts
        if len(self._optional_leads):
            # An optional task lacks nobody until it has somebody.
            is_staffed = counts[self._optional_leads] + counts[self._optional_helps] > 0
            lacking[self._optional_leads] *= is_staffed
            lacking[self._optional_helps] *= is_staffed
        excess = counts - self._most.take(teams, axis=1)
        miscounts: Indices = np.maximum(np.maximum(lacking, excess), 0)
        return miscounts

    def random_roles(self, count: int, rng: np.random.Generator) -> Mask:
        """By slot and draw, random roles with as many leads and helps as a member may have."""
        tasks = self.layout.tasks
        load = rng.choice(np.flatnonzero(self._fewest_leads <= tasks), count)
        fewest_leads = self._fewest_leads[load].clip(max=self._most_leads)
        tasks_led = rng.integers(fewest_leads, self._most_leads + 1)

        # In a random order of the tasks, the first are led and the next are helped with.
        rank = rng.random((tasks, count)).argsort(axis=0)
        roles = np.ones((self.layout.per_team, count), np.bool_)
        roles[self.layout.leads] = rank < tasks_led
        roles[self.layout.helps] = (tasks_led <= rank) & (rank < tasks_led + load)
        return roles

    def _set_loads(self, linking: LinkingRows) -> None:
        """Make the tables whose last axis is the load."""
        problem = linking.problem
        tasks = self.layout.tasks
        loads = np.arange(tasks + 1)
        self._shares = np.array([problem.shares(load) for load in loads.tolist()]).T
        self._is_wrong_load = np.array([~np.isin(loads, list(own)) for own in problem.loads])
        self._most_leads = linking.most_leads
        # A load that nobody may have asks for more leads than there are tasks.
        self._fewest_leads = np.full(len(loads), tasks + 1)
        self._fewest_leads[linking.loads] = linking.fewest_leads

    def _set_limits(self, linking: LinkingRows) -> None:
        """Make the tables of head counts, by slot and team."""
        layout = self.layout
        self._least = self._by_slot_and_team(linking.lower)
        self._most = self._by_slot_and_team(linking.upper)
        self._has_no_room = self._most[layout.on_tasks] == 0

        # The linking rows leave an optional task's minimum to the rules.
        tasks = linking.problem.tasks
        self._optional_leads = np.flatnonzero([task.optional for task in tasks])
        self._optional_helps = layout.help_slot(self._optional_leads)
        for index in self._optional_leads.tolist():
            task = tasks[index]
            self._least[index, task.teams] = task.lead_count.min
            self._least[layout.help_slot(index), task.teams] = task.helpers.min

    def _by_slot_and_team(self, row_limits: Floats) -> HeadCounts:
        by_team = row_limits[: self.layout.count].reshape(self.bench, -1)
        return _with_bench(by_team.T).clip(max=self.people + 1).astype(np.int32)


def _with_bench(by_team: Floats) -> Floats:
    """Add a column of zeros to an array that has a column for each real team."""
    return np.pad(by_team, ((0, 0), (0, 1)))


def _count_filled(slots: Mask) -> Indices:
    """The true values in each column. Narrow integers add up faster than truth values do."""
    counts: Indices = slots.view(np.uint8).sum(axis=0, dtype=np.uint16).astype(np.intp)
    return counts
