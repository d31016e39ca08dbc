"""The rules' constraints as rows of numbers, for searches."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask, frozen
from trgam_core.model.rules.expressions import Term
from trgam_core.model.values.team import Team

# Forgives the rounding in 0.1 + 0.2 <= 0.3, relative to the size of the numbers added.
_ROUNDING = 1e-13


@dataclass(frozen=True, eq=False)
class RuleRows:
    """Every linear constraint of a problem's rules, as a sparse matrix.

    With m tasks, a member fills slot `k` by leading task k, slot `m + h` by helping with task h,
    and slot `2 * m` by being on the team. Entry e adds `coefficient[e]` to the sum of `row[e]` when
    `candidate[e]` fills `slot[e]`. Entries are sorted by candidate. A constraint that only bars
    people from roles has no row: it shows as NaN in `Problem.lead_scores` and `help_scores`.

    Attributes:
        lower: The least that each row may sum to, or minus infinity.
        upper: The most that each row may sum to, or infinity.
        candidate: Each entry's candidate.
        slot: Each entry's slot.
        row: Each entry's row.
        coefficient: Each entry's coefficient.
    """

    lower: Floats
    upper: Floats
    candidate: Indices
    slot: Indices
    row: Indices
    coefficient: Floats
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
        """By how much a team misses each row's limits: 0 where the row holds."""
        entries = self._entries(team)
        rows, amounts = self.row[entries], self.coefficient[entries]
        sums = np.bincount(rows, amounts, len(self))
        excess = np.maximum(self.lower - sums, sums - self.upper)
        return np.where(excess > _ROUNDING * np.bincount(rows, abs(amounts), len(self)), excess, 0)

    def _entries(self, team: Team) -> Indices:
        found = [np.empty(0, np.intp)]
        for role in team:
            first, last = self.candidate.searchsorted([role.candidate, role.candidate + 1])
            filled = slots_filled(role.leads, role.helps, self._task_count)
            found.append(first + np.flatnonzero(filled[self.slot[first:last]]))
        return np.concatenate(found)

    def _only(self, candidates: Indices) -> "RuleRows":
        kept = np.isin(self.candidate, candidates)
        return replace(
            self,
            candidate=candidates.searchsorted(self.candidate[kept]),
            slot=self.slot[kept],
            row=self.row[kept],
            coefficient=self.coefficient[kept],
        )


def slots_filled(leads: int, helps: Sequence[int], task_count: int) -> Mask:
    filled = np.zeros(2 * task_count + 1, np.bool_)
    filled[[leads, *(task_count + task for task in helps), 2 * task_count]] = True
    return filled


def stack_rows(rows: Sequence[tuple[Sequence[Term], float, float]], task_count: int) -> RuleRows:
    """One matrix from rows that are each some terms, a lower limit and an upper limit."""
    terms = [(index, term) for index, row in enumerate(rows) for term in row[0]]
    sizes = [len(term.candidates) for _, term in terms]
    candidate = np.concatenate([np.empty(0, np.intp), *(term.candidates for _, term in terms)])
    coefficient = np.concatenate([np.empty(0), *(term.coefficients for _, term in terms)])
    order = np.argsort(candidate, kind="stable")
    order = order[coefficient[order] != 0]
    return RuleRows(
        lower=np.array([row[1] for row in rows], np.float64),
        upper=np.array([row[2] for row in rows], np.float64),
        candidate=candidate[order],
        slot=np.repeat(np.array([term.slot for _, term in terms], np.intp), sizes)[order],
        row=np.repeat(np.array([index for index, _ in terms], np.intp), sizes)[order],
        coefficient=coefficient[order],
        _task_count=task_count,
    )
