"""The rules' constraints as rows of numbers, for searches."""

from dataclasses import dataclass, replace

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask, ReadOnlyArrays, frozen
from trgam_core.model.rules.tuning import TOLERANCES
from trgam_core.model.values.role import Team
from trgam_core.model.values.slots import SlotLayout


@dataclass(frozen=True, eq=False)
class Auxiliaries(ReadOnlyArrays):
    """The helper variables behind either-or, wishes and optional tasks. `len` counts them.

    A search chooses their values along with the team. Entry e adds `coefficient[e]` times the
    value of `variable[e]` to the sum of `row[e]`.

    Attributes:
        upper: The most that each variable may be. The least is 0.
        is_whole: Whether each variable must be a whole number.
        variable: Each entry's variable.
        row: Each entry's row.
        coefficient: Each entry's coefficient.
    """

    upper: Floats
    is_whole: Mask
    variable: Indices
    row: Indices
    coefficient: Floats

    def __post_init__(self) -> None:
        for array in vars(self).values():
            frozen(array)

    def __len__(self) -> int:
        return len(self.upper)


@dataclass(frozen=True, eq=False)
class RuleRows(ReadOnlyArrays):
    """Every constraint of a problem's rules, as a sparse matrix.

    With m tasks, a member fills slot `k` by leading task k, slot `m + h` by helping with task h,
    and slot `2 * m` by being on the team. Each further team has the next `2 * m + 1` slots. Entry e
    adds `coefficient[e]` to the sum of `row[e]` when `candidate[e]` fills `slot[e]`. Entries are
    sorted by candidate. With one team, a constraint that only bars people from roles has no row:
    it shows as NaN in `Problem.lead_scores` and `help_scores`.

    Only a search or refiner that supports the features `auxiliaries` and `wishes` ever meets the
    last three attributes. The rows then never rule out an allowed team and never undervalue one.
    They may admit or overvalue others, so check a team with `problem.allows` and `problem.value`.

    Attributes:
        lower: The least that each row may sum to, or minus infinity.
        upper: The most that each row may sum to, or infinity.
        candidate: Each entry's candidate.
        slot: Each entry's slot.
        row: Each entry's row.
        coefficient: Each entry's coefficient.
        auxiliaries: The helper variables, and their own entries in the rows.
        value_row: The row, without limits, whose sum is the rewards less the penalties; or `None`.
        value_offset: A constant to add to the sum of that row.
    """

    lower: Floats
    upper: Floats
    candidate: Indices
    slot: Indices
    row: Indices
    coefficient: Floats
    auxiliaries: Auxiliaries
    value_row: int | None
    value_offset: float
    _layout: SlotLayout

    def __post_init__(self) -> None:
        for array in vars(self).values():
            if isinstance(array, np.ndarray):
                frozen(array)

    def __len__(self) -> int:
        return len(self.lower)

    def sums(self, team: Team) -> Floats:
        """What some roles, or a whole team, add to each row."""
        entries = self._entries(team)
        sums = np.bincount(self.row[entries], self.coefficient[entries], len(self))
        return sums.astype(np.float64)

    def excess(self, team: Team) -> Floats:
        """By how much a team misses each row's limits: 0 where the row holds.

        It takes every auxiliary variable to be 0.
        """
        entries = self._entries(team)
        rows = self.row[entries]
        amounts = self.coefficient[entries]
        sums = np.bincount(rows, amounts, len(self))
        magnitudes = np.bincount(rows, abs(amounts), len(self))
        excess = np.maximum(self.lower - sums, sums - self.upper)
        return np.where(excess > TOLERANCES.fresh_sum * magnitudes, excess, 0)

    def _entries(self, team: Team) -> Indices:
        """The positions of the entries whose candidate fills their slot."""
        entries = [np.empty(0, np.intp)]
        for role in team:
            start, stop = self.candidate.searchsorted([role.candidate, role.candidate + 1])
            is_filled = self.slot[start:stop, None] == self._layout.filled_by(role)
            entries.append(start + is_filled.nonzero()[0])
        return np.concatenate(entries)


def rows_about(rows: RuleRows, candidates: Indices) -> RuleRows:
    """The entries of some candidates, who are renumbered from 0 in the order given."""
    starts = rows.candidate.searchsorted(candidates)
    counts = rows.candidate.searchsorted(candidates, side="right") - starts
    new_starts = counts.cumsum() - counts
    kept = np.arange(counts.sum()) + np.repeat(starts - new_starts, counts)
    return replace(
        rows,
        candidate=np.repeat(np.arange(len(candidates)), counts),
        slot=rows.slot[kept],
        row=rows.row[kept],
        coefficient=rows.coefficient[kept],
    )


def slot_count(rows: RuleRows) -> int:
    """How many slots the rows' teams have in all."""
    return rows._layout.total
