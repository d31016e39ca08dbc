"""The compact model: for each candidate, team and load, "is a member", "leads k" and "helps k".

Those 0/1 columns make up a block. The load is part of it because the shares, and so the columns'
values, depend on the load. With two tasks, one lead each and a load of 1, a block has these rows:

    lead0 + lead1 = member
    help0 + help1 = 1 * member
    lead0 + help0 <= member
    lead1 + help1 <= member

Three people then have 15 columns. The 5 linking rows come first, then 4 rows for each block, and
one that puts each person in at most one block:

    >>> from trgam_core import Problem
    >>> linking = LinkingRows(Problem.from_scores([[9, 1], [2, 8], [5, 5]], helps=1))
    >>> model = CompactModel(linking, blocks=np.ones((3, 1, 1), bool))
    >>> model.places, len(model.lower)
    (15, 20)

This module only builds arrays. `compact_objective.py` adds the goal.
"""

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.linking import LinkingRows


class CompactModel:
    """The model over some blocks. A place is a column that puts a candidate in a slot.

    Columns: each block's membership, then the blocks' leads and helps, then the auxiliaries.
    Rows: the linking rows, then those that keep each block and each candidate consistent.

    Attributes:
        linking: The linking rows.
        places: The number of places.
        candidate: Each place's candidate.
        team: Each place's team.
        slot: Each place's slot, among those of all teams.
        scores: What each place adds to its team's value.
        rewards: What each column, of any kind, adds to the value beyond that.
        column_upper: Each column's upper limit. The lower one is 0.
        is_whole: Whether each column is a whole number.
        entries: The matrix.
        lower: The least that each row may sum to.
        upper: The most that each row may sum to.
    """

    def __init__(self, linking: LinkingRows, blocks: Mask) -> None:
        """`blocks` says, by candidate, team and load, which blocks the model has."""
        self.linking = linking
        problem = linking.problem
        layout = linking.layout

        # Block b is `person[b]` in `team[b]` at `load[b]`, and column b is its membership.
        person, team, load = np.nonzero(blocks)
        can_lead = ~np.isnan(problem.lead_scores[person]) & linking.may_lead[team, load]
        can_help = ~np.isnan(problem.help_scores[person]) & linking.may_help[team, load]
        block, slot = np.nonzero(np.hstack([can_lead, can_help]))
        self._block = np.append(np.arange(len(person)), block)
        self._own_slot = np.append(np.full(len(person), layout.member), slot)
        self.places = len(self._block)
        self.candidate = person[self._block]
        self.team = team[self._block]
        self.slot = layout.in_team(self.team, self._own_slot)

        kind, task = layout.kind_and_task(slot)
        worth = problem.team_weights[team[block], task] * problem.scores[person[block], task]
        share = linking.shares[load[block], kind]
        self.scores = np.append(np.zeros(len(person)), worth * share)

        self.entries, rewards = linking.cells(self.candidate, self.slot)
        self.entries += linking.auxiliary_entries.moved(columns=self.places)
        self.rewards = np.append(rewards, linking.auxiliary_values)
        self.column_upper = np.append(np.ones(self.places), linking.auxiliary_upper)
        self.is_whole = np.append(np.ones(self.places, np.bool_), linking.auxiliary_is_whole)
        self.lower, self.upper = linking.lower, linking.upper

        # With a row for each block, these are the cells of its leads and helps.
        on_tasks = Entries.ones(block, len(person) + np.arange(len(block)))
        self._count_tasks(on_tasks[kind == 0], on_tasks[kind == 1], load)
        self._allow_one_slot_a_task(on_tasks, task, can_lead, can_help, load)
        self._allow_one_block_each(person)

    def roles(self, primal: Floats) -> list[Role]:
        """The roles in a whole solution."""
        slots_by_block: dict[int, list[int]] = {}
        for place in self.chosen(primal).tolist():
            slots = slots_by_block.setdefault(self._block.item(place), [])
            slots.append(self._own_slot.item(place))
        return [
            self.linking.layout.role(self.candidate.item(block), slots, self.team.item(block))
            for block, slots in slots_by_block.items()
        ]

    def chosen(self, primal: Floats) -> Indices:
        """The places that a whole solution fills."""
        return np.flatnonzero(primal[: self.places] > 0.5)

    def add_rows(self, entries: Entries, count: int, lower: Floats | float, upper: float) -> None:
        """Append `count` rows with these limits. `entries` numbers them from 0."""
        self.entries += entries.moved(rows=len(self.lower))
        self.lower = np.append(self.lower, np.full(count, lower))
        self.upper = np.append(self.upper, np.full(count, upper))

    def _count_tasks(self, leads: Entries, helps: Entries, load: Indices) -> None:
        """A member leads an allowed number of tasks, and helps with as many as their load."""
        linking = self.linking
        members = np.arange(len(load))
        fewest = linking.fewest_leads[load]
        most = np.full(len(load), linking.most_leads)
        if (fewest == most).all():
            self._tie(leads, members, most, lower=0, upper=0)
        else:
            self._tie(leads, members, fewest, lower=0, upper=np.inf)
            self._tie(leads, members, most, lower=-np.inf, upper=0)
        self._tie(helps, members, linking.loads[load], lower=0, upper=0)

    def _allow_one_slot_a_task(
        self, on_tasks: Entries, task: Indices, can_lead: Mask, can_help: Mask, load: Indices
    ) -> None:
        """A member fills at most one slot of a task, and a block that is not used fills none.

        Args:
            on_tasks: A cell for each lead and help, in the row of its block.
            task: The task of each of those cells.
            can_lead: By block and task: whether there is a column for leading.
            can_help: The same for helping.
            load: Each block's position in `LinkingRows.loads`.
        """
        # For a task with one column, the rows that count tasks imply this if they count up to 1.
        is_needed = can_lead & can_help
        is_needed |= can_lead & (self.linking.most_leads > 1)
        is_needed |= can_help & (self.linking.loads[load, None] > 1)
        members, _ = is_needed.nonzero()
        row_numbers = is_needed.cumsum().reshape(is_needed.shape) - 1
        block = on_tasks.row
        cells = Entries.ones(row_numbers[block, task], on_tasks.column)[is_needed[block, task]]
        self._tie(cells, members, np.ones(len(members)), lower=-np.inf, upper=0)

    def _allow_one_block_each(self, person: Indices) -> None:
        """Nobody is in two blocks. Where everyone is placed, whoever has a score is in one."""
        problem = self.linking.problem
        people, row = np.unique(person, return_inverse=True)
        least = np.zeros(len(people))
        if problem.shape.everyone:
            has_a_score = ~np.isnan(problem.scores[people]).all(axis=1)
            least[has_a_score] = 1
        self.add_rows(Entries.ones(row, np.arange(len(row))), len(people), least, 1)

    def _tie(
        self, sums: Entries, members: Indices, times: Floats | Indices, lower: float, upper: float
    ) -> None:
        """Add the rows `lower <= sums[r] - times[r] * members[r] <= upper`, a row for each r."""
        memberships = Entries(np.arange(len(members)), members, -times.astype(np.float64))
        self.add_rows(sums + memberships, len(members), lower, upper)
