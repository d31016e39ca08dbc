"""The compact model: for each candidate, team and load, "is a member", "leads k" and "helps k"."""

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.linking import LinkingRows


class CompactModel:
    """The model over some blocks.

    Columns: each block's membership, then its leads and helps, then the auxiliary variables.
    Rows: the linking rows, then those that keep each block and each candidate consistent.

    Attributes:
        places: How many columns put a candidate in a slot.
        team: Each such column's team.
        scores: What each such column adds to its team's value.
        rewards: What each column, of any kind, adds to the value beyond that.
    """

    def __init__(self, linking: LinkingRows, blocks: Mask) -> None:
        self.linking, problem, tasks = linking, linking.problem, linking.tasks
        person, team, load = np.nonzero(blocks)
        can_lead = ~np.isnan(problem.lead_scores[person]) & linking.may_lead[team, load]
        can_help = ~np.isnan(problem.help_scores[person]) & linking.may_help[team, load]
        block, place = np.nonzero(np.hstack([can_lead, can_help]))
        kind, task = np.divmod(place, tasks)
        members = np.arange(len(person))
        self._block = np.append(members, block)
        self._place = np.append(np.full(len(person), 2 * tasks), place)
        self.candidate, self.team = person[self._block], team[self._block]
        self.places = len(self._block)
        worth = problem.team_weights[team[block], task] * problem.scores[person[block], task]
        self.scores = np.append(np.zeros(len(person)), worth * linking.shares[load[block], kind])

        slots = self.team * (2 * tasks + 1) + self._place
        self.entries, rewards = linking.cells(self.candidate, slots)
        others = linking.auxiliary_entries
        self.entries += Entries(others.row, self.places + others.column, others.value)
        self.rewards = np.append(rewards, linking.auxiliary_values)
        self.column_upper = np.append(np.ones(self.places), linking.auxiliary_upper)
        self.is_whole = np.append(np.ones(self.places, np.bool_), linking.auxiliary_is_whole)
        self.lower, self.upper = linking.lower, linking.upper

        columns = len(person) + np.arange(len(block))
        leads, helps = (
            (columns[kind == 0], block[kind == 0]),
            (columns[kind == 1], block[kind == 1]),
        )
        fewest, most = linking.fewest_leads[load], np.full(len(person), linking.most_leads)
        if (fewest == most).all():
            self._tie(*leads, members, most, 0, 0)
        else:
            self._tie(*leads, members, fewest, 0, np.inf)
            self._tie(*leads, members, most, -np.inf, 0)
        self._tie(*helps, members, linking.loads[load], 0, 0)
        # Nobody has two roles on a task. For a lone role that can follow from the rows above.
        is_needed = (can_lead & can_help) | (can_lead & (linking.most_leads > 1))
        is_needed |= can_help & (linking.loads[load, None] > 1)
        owners, row = is_needed.nonzero()[0], is_needed.cumsum().reshape(is_needed.shape) - 1
        capped = is_needed[block, task]
        self._tie(
            columns[capped], row[block, task][capped], owners, np.ones(len(owners)), -np.inf, 0
        )
        self._add_once_each(person)

    def roles(self, primal: Floats) -> list[Role]:
        """The team in a whole solution."""
        tasks, held = self.linking.tasks, dict[int, list[int]]()
        for column in self.chosen(primal).tolist():
            held.setdefault(self._block.item(column), []).append(self._place.item(column))
        return [
            Role(
                self.candidate.item(block),
                tuple(place for place in places if place < tasks),
                tuple(place - tasks for place in places if tasks <= place < 2 * tasks),
                team=self.team.item(block),
            )
            for block, places in held.items()
        ]

    def chosen(self, primal: Floats) -> Indices:
        return np.flatnonzero(primal[: self.places] > 0.5)

    def add_rows(self, entries: Entries, count: int, lower: Floats | float, upper: float) -> None:
        self.entries += entries.moved(len(self.lower))
        self.lower = np.append(self.lower, np.full(count, lower))
        self.upper = np.append(self.upper, np.full(count, upper))

    def _tie(
        self,
        columns: Indices,
        rows: Indices,
        members: Indices,
        times: Floats | Indices,
        lower: float,
        upper: float,
    ) -> None:
        """Rows that each bound a sum of columns less some times a membership."""
        entries = Entries(rows, columns, np.ones(len(rows)))
        entries += Entries(np.arange(len(members)), members, -times.astype(np.float64))
        self.add_rows(entries, len(members), lower, upper)

    def _add_once_each(self, person: Indices) -> None:
        people, row = np.unique(person, return_inverse=True)
        problem, least = self.linking.problem, np.zeros(len(people))
        if problem.shape.everyone:
            least[~np.isnan(problem.scores[people]).all(axis=1)] = 1
        self.add_rows(Entries(row, np.arange(len(row)), np.ones(len(row))), len(people), least, 1)
