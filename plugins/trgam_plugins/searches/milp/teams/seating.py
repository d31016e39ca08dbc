"""The current solution of the local search, and what changes of role would do to its teams.

Arrays of roles have a row for each slot of a team (leads k, helps k, is a member) and a column for
each person. Whoever is in no team is on the bench, which counts as one more team, with no limits.
"""

import numpy as np
from numpy.typing import NDArray

from trgam_core import Role, Team
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.shared.linking import LinkingRows


class Seating:
    """Each person's team and role. Every role is valid in itself, but head counts may be off.

    Attributes:
        team: Each person's team, or `bench`.
        roles: Each person's role.
        worth: What each person adds to their team's value.
        may_sit_out: Whether each person may be on the bench.
        counts: How many people fill each slot, with a column for each team.
    """

    def __init__(self, linking: LinkingRows, team: Team) -> None:
        problem, tasks = linking.problem, linking.tasks
        self.tasks, self.bench = tasks, linking.teams
        self.may_sit_out = np.all(np.isnan(problem.scores), axis=1) | (not problem.shape.everyone)
        self._scores = np.ascontiguousarray(np.nan_to_num(problem.scores).T)
        self._weights = np.pad(problem.team_weights.T, ((0, 0), (0, 1)))
        self._is_barred = np.isnan(np.vstack([problem.lead_scores.T, problem.help_scores.T]))
        self._set_loads(linking)
        self._set_limits(linking)
        self.take(team)

    def take(self, team: Team) -> None:
        """Start from these roles."""
        people = np.arange(self._scores.shape[1])
        self.team = np.full(len(people), self.bench)
        self.roles = np.zeros((2 * self.tasks + 1, len(people)), np.bool_)
        for role in team:
            slots = [*role.lead_tasks, *(self.tasks + task for task in role.helps), -1]
            self.team[role.candidate], self.roles[slots, role.candidate] = role.team, True
        self.worth = self.worth_of(people, self.team, self.roles)
        self.counts = np.zeros((len(self.roles), self.bench + 1), np.int32)
        np.add.at(self.counts.T, self.team, self.roles.T)

    def seat(self, people: Indices, team: Indices, roles: Mask) -> None:
        np.subtract.at(self.counts.T, self.team[people], self.roles[:, people].T)
        np.add.at(self.counts.T, team, roles.T)
        self.team[people], self.roles[:, people] = team, roles
        self.worth[people] = self.worth_of(people, team, roles)

    @property
    def values(self) -> Floats:
        """Each team's value, and 0 for the bench."""
        return np.bincount(self.team, self.worth, self.bench + 1).astype(np.float64, copy=False)

    @property
    def miscounts(self) -> Indices:
        """By how many people each slot of each team misses its head count."""
        return self.miscounts_if(np.arange(self.bench + 1), self.counts)

    def limits(self, team: int) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
        """The fewest and the most people in each slot. An optional task may have none."""
        least = self._least[:, team].copy()
        least[self._optional] = least[self._optional + self.tasks] = 0
        return least, self._most[:, team]

    def filled(self) -> tuple[Indices, Indices]:
        """The candidates, and the slots that they fill, as `MoveEvaluator` numbers them."""
        slot, person = self.roles.nonzero()
        return person, self.team[person] * len(self.roles) + slot

    def as_roles(self, team: int | None = None) -> list[Role]:
        """The roles in one team, or in all."""
        people = np.flatnonzero(self.roles[-1] if team is None else self.team == team)
        return [
            Role(person, _tasks(slots[: self.tasks]), _tasks(slots[self.tasks : -1]), team=own)
            for person, own, slots in zip(
                people.tolist(),
                self.team[people].tolist(),
                self.roles.T[people].tolist(),
                strict=True,
            )
        ]

    def worth_of(self, people: Indices, team: Indices, roles: Mask) -> Floats:
        leads, helps = roles[: self.tasks], roles[self.tasks : -1]
        lead_share, help_share = self._shares.take(_count(helps), axis=1)
        scores = self._scores.take(people, axis=1) * self._weights.take(team, axis=1)
        worth: Floats = lead_share * (scores * leads).sum(axis=0)
        worth += help_share * (scores * helps).sum(axis=0)
        return worth

    def is_valid(self, people: Indices, team: Indices, roles: Mask) -> Mask:
        """Whether each person may have the role, whatever the others have."""
        leads, helps = roles[: self.tasks], roles[self.tasks : -1]
        load, led = _count(helps), _count(leads)
        is_shut = self._is_barred.take(people, axis=1) | self._is_lacking.take(team, axis=1)
        is_shut[: self.tasks] |= helps | self._is_unsuited.take(load, axis=1)
        is_valid = (self._fewest_leads[load] <= led) & (led <= self._most_leads)
        is_valid &= ~(is_shut & roles[:-1]).any(axis=0)
        return np.where(team == self.bench, self.may_sit_out.take(people), is_valid)

    def miscounts_if(self, team: Indices, counts: NDArray[np.int32]) -> Indices:
        """The same for these teams, if they had these counts."""
        short = self._least.take(team, axis=1) - counts
        if len(self._optional):
            leads, helps = self._optional, self._optional + self.tasks
            runs = counts[leads] + counts[helps] > 0
            short[leads] *= runs
            short[helps] *= runs
        over = counts - self._most.take(team, axis=1)
        miscounts: Indices = np.maximum(np.maximum(short, over), 0)
        return miscounts

    def random_roles(self, count: int, rng: np.random.Generator) -> Mask:
        """Roles with as many leads and helps as a member may have."""
        load = rng.choice(np.flatnonzero(self._fewest_leads <= self.tasks), count)
        led = rng.integers(
            self._fewest_leads[load].clip(max=self._most_leads), self._most_leads + 1
        )
        rank = rng.random((self.tasks, count)).argsort(axis=0)
        return np.vstack([rank < led, (led <= rank) & (rank < led + load), np.ones(count, bool)])

    def _set_loads(self, linking: LinkingRows) -> None:
        problem, loads = linking.problem, range(self.tasks + 1)
        self._shares = np.array([problem.shares(load) for load in loads]).T
        self._is_unsuited = np.array([[s not in of for s in loads] for of in problem.loads])
        self._most_leads = linking.most_leads
        self._fewest_leads = np.full(len(loads), self.tasks + 1)
        self._fewest_leads[linking.loads] = linking.fewest_leads

    def _set_limits(self, linking: LinkingRows) -> None:
        self._least, self._most = (
            np.pad(limits[: linking.slots].reshape(self.bench, -1).T, ((0, 0), (0, 1)))
            .clip(max=linking.people + 1)
            .astype(np.int32)
            for limits in (linking.lower, linking.upper)
        )
        self._is_lacking = self._most[:-1] == 0
        tasks = linking.problem.tasks
        self._optional = np.flatnonzero([task.optional for task in tasks])
        for index in self._optional.tolist():
            task = tasks[index]
            self._least[index, task.teams] = task.lead_count.min
            self._least[self.tasks + index, task.teams] = task.helpers.min


def _count(slots: Mask) -> Indices:
    counts: Indices = slots.view(np.uint8).sum(axis=0, dtype=np.uint16).astype(np.intp)
    return counts


def _tasks(slots: list[bool]) -> tuple[int, ...]:
    return tuple(task for task, is_filled in enumerate(slots) if is_filled)
