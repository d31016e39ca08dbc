"""The master problem of set partitioning: one listed team for each team, with nobody in two."""

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.highs import LinearProgram
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.shared.mip import run_mip
from trgam_plugins.searches.milp.teams.partitioning.columns import Columns, Judge
from trgam_plugins.searches.milp.teams.partitioning.listing import TooManyError

_MOST_COLUMNS, _COLUMNS_IN_ALL, _MOST_NODES = 20_000, 40_000, 100
_LARGEST_VALUE = 1e6


class Master:
    """Rows: the linking rows that are in use, one for each person, and one for each kind."""

    def __init__(
        self, linking: LinkingRows, group: Indices, is_used: Mask, judge: Judge, may_sit_out: Mask
    ) -> None:
        self._linking, self._group, self._is_used, self._judge = linking, group, is_used, judge
        lower, upper = (
            np.bincount(group, limits, len(group))[is_used]
            for limits in (linking.lower, linking.upper)
        )
        self._lower = np.append(lower, ~may_sit_out)
        self._upper = np.append(upper, np.ones(linking.people))
        self._columns_left = _COLUMNS_IN_ALL

    def solve(
        self, kinds: list[Columns], values: list[Floats], cutoff: float, incumbent: Incumbent
    ) -> list[Columns] | None:
        """The best choice, with one column for each team; `None` if none beats the cutoff."""
        if not all(map(len, values)):
            return None
        count = sum(map(len, values))
        self._columns_left -= count + 100
        if count > _MOST_COLUMNS or self._columns_left < 0:
            raise TooManyError
        scale = _LARGEST_VALUE / (abs(np.concatenate(values)).max() or 1)
        mip = LinearProgram(mip_rel_gap=0.0, mip_abs_gap=1e-6, mip_max_nodes=_MOST_NODES)
        mip.set(presolve="off", mip_pscost_minreliable=0)
        copies = [len(kind.owners) for kind in kinds]
        mip.add_rows(np.append(self._lower, copies), np.append(self._upper, copies))
        for row, (kind, own) in enumerate(zip(kinds, values, strict=True), len(self._lower)):
            mip.add_columns(own * scale, self._entries(kind, row), 1)
        mip.make_whole(np.arange(count))
        if (primal := run_mip(mip, cutoff * scale, incumbent, lambda primal: None)) is None:
            return None
        parts = np.split(primal > 0.5, np.cumsum([len(own) for own in values])[:-1])
        return [kind.only(np.flatnonzero(part)) for kind, part in zip(kinds, parts, strict=True)]

    def as_roles(self, chosen: list[Columns]) -> list[Role]:
        return [
            role
            for kind in chosen
            for column, owner in enumerate(kind.owners)
            for role in self._judge.as_roles(kind.teams, column, owner)
        ]

    def _entries(self, kind: Columns, own_row: int) -> Entries:
        width, count = 2 * self._linking.tasks + 1, len(kind.values)
        column, person, slot = self._judge.filled(kind.teams)
        is_member, first = slot == width - 1, np.count_nonzero(self._is_used)
        entries = Entries(first + person[is_member], column[is_member], np.ones(is_member.sum()))
        if first:
            cells = self._linking.cells(person, kind.owners[0] * width + slot)[0]
            row = self._group[cells.row]
            used, place = self._is_used[row], self._is_used.cumsum() - 1
            entries += Entries(place[row[used]], column[cells.column[used]], cells.value[used])
        return entries + Entries(np.full(count, own_row), np.arange(count), np.ones(count))
