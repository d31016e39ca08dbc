"""The rules' constraints as rows of numbers, for searches."""

from dataclasses import dataclass, replace

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask, ReadOnlyArrays, frozen
from trgam_core.model.rules.evaluation import ROUNDING
from trgam_core.model.rules.scope import slots_filled
from trgam_core.model.values.role import Team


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
    _task_count: int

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
        rows, amounts = self.row[entries], self.coefficient[entries]
        sums = np.bincount(rows, amounts, len(self))
        excess = np.maximum(self.lower - sums, sums - self.upper)
        return np.where(excess > ROUNDING * np.bincount(rows, abs(amounts), len(self)), excess, 0)

    def _entries(self, team: Team) -> Indices:
        found = [np.empty(0, np.intp)]
        for role in team:
            first, last = self.candidate.searchsorted([role.candidate, role.candidate + 1])
            is_filled = self.slot[first:last, None] == slots_filled(role, self._task_count)
            found.append(first + is_filled.nonzero()[0])
        return np.concatenate(found)


def rows_about(rows: RuleRows, candidates: Indices) -> RuleRows:
    """The entries of some candidates, who are renumbered from 0."""
    kept = np.isin(rows.candidate, candidates)
    return replace(
        rows,
        candidate=candidates.searchsorted(rows.candidate[kept]),
        slot=rows.slot[kept],
        row=rows.row[kept],
        coefficient=rows.coefficient[kept],
    )
