"""The master problem of set partitioning: one column for each real team, with nobody in two.

For two like teams and the columns x = {Ann, Bob}, y = {Cat, Dan} and z = {Ann, Dan}, it is:

    maximize   the worth of the chosen columns
    Ann        x     + z <= 1      and so for each person; = 1 for those who must be placed
    Dan            y + z <= 1
    teams      x + y + z  = 2      and so for each set of interchangeable teams

The rows of the rules that span several teams come before these, if they need no auxiliary variable.
So the master is a relaxation: its "none" is a proof, but its choice may break a rule.

No team is empty, so none of the columns could be chosen twice, and each is 0 or 1.
"""

import numpy as np

from trgam_plugins.arrays import Floats
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.highs import LinearProgram
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.shared.mip import run_mip
from trgam_plugins.searches.milp.teams.merged_bound.like_rows import RowGroups
from trgam_plugins.searches.milp.teams.partitioning.columns import Columns
from trgam_plugins.searches.milp.teams.partitioning.listing import FilledSlots, TooManyError
from trgam_plugins.searches.milp.teams.partitioning.parameters import PartitioningParameters
from trgam_plugins.searches.milp.teams.staffing import Staffing

# HiGHS's tolerances are absolute, so the largest worth is made this large.
_LARGEST_WORTH = 1e6
_GAP = 1e-6


class Master:
    """Solves master problems, until their columns have used up its budget.

    Args:
        linking: The problem.
        staffing: Who must be placed.
        shared_rows: The groups of linking rows. It has a row for each group that is kept.
        parameters: The tuning values.
    """

    def __init__(
        self,
        linking: LinkingRows,
        staffing: Staffing,
        shared_rows: RowGroups,
        parameters: PartitioningParameters,
    ) -> None:
        self._linking = linking
        self._layout = staffing.layout
        self._shared_rows = shared_rows
        self._parameters = parameters
        self._columns_left = parameters.columns_in_all

        lower = shared_rows.summed(linking.lower)[shared_rows.is_kept]
        upper = shared_rows.summed(linking.upper)[shared_rows.is_kept]
        self._first_person_row = len(lower)
        self._lower = np.append(lower, np.where(staffing.may_sit_out, 0, 1))
        self._upper = np.append(upper, np.ones(linking.people))

    def solve(
        self, lists: list[Columns], worth: list[Floats], cutoff: float, incumbent: Incumbent
    ) -> list[Columns] | None:
        """Choose the columns that are worth most together.

        Args:
            lists: The columns of each set of interchangeable teams.
            worth: For each list, what each of its columns adds to the objective.
            cutoff: Only a choice that is worth more than this is of interest.
            incumbent: It is only asked whether to stop.

        Returns:
            From each list, one column for each owner; or `None` if no choice beats the cutoff.

        Raises:
            TooManyError: If there are too many columns.
            NodeLimitError: If the tree is too large.
        """
        lengths = [len(columns.values) for columns in lists]
        if 0 in lengths:
            return None
        self._spend(sum(lengths))

        scale = _LARGEST_WORTH / (abs(np.concatenate(worth)).max() or 1)
        mip = self._program(lists, [own * scale for own in worth])
        primal = run_mip(mip, cutoff * scale, incumbent, lambda primal: None)
        if primal is None:
            return None
        is_chosen = np.split(primal > 0.5, np.cumsum(lengths)[:-1])
        return [columns.only(marks) for columns, marks in zip(lists, is_chosen, strict=True)]

    def _spend(self, columns: int) -> None:
        """Charge the budget for one master problem with this many columns."""
        self._columns_left -= columns + self._parameters.columns_per_solve
        if columns > self._parameters.most_columns or self._columns_left < 0:
            raise TooManyError

    def _program(self, lists: list[Columns], worth: list[Floats]) -> LinearProgram:
        mip = LinearProgram(mip_rel_gap=0.0, mip_abs_gap=_GAP)
        mip.set(mip_max_nodes=self._parameters.most_nodes, presolve="off", mip_pscost_minreliable=0)
        teams = [len(columns.owners) for columns in lists]
        mip.add_rows(np.append(self._lower, teams), np.append(self._upper, teams))
        for position, columns in enumerate(lists):
            entries = self._entries(columns, teams_row=len(self._lower) + position)
            mip.add_columns(worth[position], entries, 1)
        mip.make_whole(np.arange(sum(map(len, worth))))
        return mip

    def _entries(self, columns: Columns, teams_row: int) -> Entries:
        """The cells of one list's columns, which are numbered from 0."""
        filled = columns.listed.filled_slots()
        is_member = filled.slot == self._layout.member
        person_rows = self._first_person_row + filled.person[is_member]
        entries = Entries(person_rows, filled.listed_team[is_member], np.ones(len(person_rows)))
        if self._shared_rows.is_kept.any():
            entries += self._shared_entries(filled, columns.owners[0])
        count = len(columns.values)
        return entries + Entries(np.full(count, teams_row), np.arange(count), np.ones(count))

    def _shared_entries(self, filled: FilledSlots, team: int) -> Entries:
        """The cells in the rules' rows. In a row that is kept, all like teams have the same."""
        leader, is_kept = self._shared_rows
        cells, _ = self._linking.cells(filled.person, self._layout.in_team(team, filled.slot))
        cells = cells[is_kept[leader[cells.row]]]
        master_row = is_kept.cumsum() - 1
        return Entries(master_row[leader[cells.row]], filled.listed_team[cells.column], cells.value)
