"""Prices on head counts and rules, which let a search judge one candidate at a time.

There is a limit for each task's helpers, then one for each of the rules' rows. A price above zero
charges for coming near the upper end of a limit, and one below zero pays for reaching the lower.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from trgam_core import Problem, SearchContext
from trgam_plugins.arrays import Floats, Indices

_BLOCK_CELLS = 100_000


@dataclass(frozen=True, eq=False)
class Limits:
    """The ends of some limits, and the size of a large coefficient in each."""

    lower: Floats
    upper: Floats
    unit: Floats

    @classmethod
    def of(cls, problem: Problem) -> "Limits":
        rows, tasks = problem.rule_rows, problem.tasks
        most = [min(task.helpers.max, problem.team_size - task.leads) for task in tasks]
        largest = np.zeros(len(rows))
        np.maximum.at(largest, rows.row, abs(rows.coefficient))
        return cls(
            lower=np.concatenate([[task.helpers.min for task in tasks], rows.lower]),
            upper=np.concatenate([most, rows.upper]),
            unit=np.concatenate([np.ones(len(tasks)), np.where(largest > 0, largest, 1)]),
        )

    def __getitem__(self, part: slice) -> "Limits":
        return Limits(self.lower[part], self.upper[part], self.unit[part])

    def ends(self, prices: Floats) -> Floats:
        """The end of each limit that its price guards, or zero without a price."""
        return np.where(prices > 0, self.upper, np.where(prices < 0, self.lower, 0))

    def pull(self, prices: Floats, sums: Floats) -> Floats:
        """Which way, and how hard, a team with these sums asks each price to move."""
        return sums - np.where(prices, self.ends(prices), np.clip(sums, self.lower, self.upper))

    def moved(self, prices: Floats, step: Floats) -> Floats:
        """The prices after a step. One stops at zero, where it would guard another end."""
        moved = prices + step
        has_turned = (np.sign(moved) == -np.sign(prices)) & (self.lower < self.upper)
        return np.where(has_turned | np.isinf(self.ends(moved)), 0, moved)


class Shortlist:
    """Some candidates, known by their position in `rows`, with all that a search needs of them.

    Attributes:
        lead_values: Weighted scores for leading each task; minus infinity where they cannot.
        help_values: The same for helping.
        person, slot, row, coefficient: Their entries in `Problem.rule_rows`.
    """

    def __init__(self, problem: Problem, rows: Indices) -> None:
        self.problem, self.rows = problem, rows
        self.lead_values = np.fmax(problem.lead_scores[rows] * problem.weights, -np.inf)
        self.help_values = np.fmax(problem.help_scores[rows] * problem.weights, -np.inf)
        self.help_values[:, [not task.helpers.max for task in problem.tasks]] = -np.inf
        rules = problem.rule_rows
        first = rules.candidate.searchsorted(rows)
        counts = rules.candidate.searchsorted(rows, "right") - first
        entries = np.repeat(first - counts.cumsum() + counts, counts) + np.arange(counts.sum())
        self.person = np.repeat(np.arange(len(rows)), counts)
        self.slot, self.row = rules.slot[entries], rules.row[entries]
        self.coefficient = rules.coefficient[entries]

    def __len__(self) -> int:
        return len(self.rows)

    def charges(self, prices: Floats) -> tuple[Floats, Floats]:
        """What each person pays to lead each task, and to help with it."""
        people, tasks = self.lead_values.shape
        slots = 2 * tasks + 1
        amounts = prices[tasks + self.row] * self.coefficient
        paid = np.bincount(self.person * slots + self.slot, amounts, people * slots)
        table = paid.astype(np.float64, copy=False).reshape(people, slots)
        return table[:, :tasks] + table[:, -1:], table[:, tasks:-1] + prices[:tasks]

    def gains(self, prices: Floats) -> Iterator[tuple[int, Floats]]:
        """For each load: the worth, less charges, of each person's best role as each lead."""
        lead_charges, help_charges = self.charges(prices)
        for load in sorted(set().union(*self.problem.loads)):
            lead_share, help_share = self.problem.shares(load)
            gains = share_of(self.lead_values, lead_share) - lead_charges
            if load:
                gains += best_others(share_of(self.help_values, help_share) - help_charges, load)
            gains[:, [load not in loads for loads in self.problem.loads]] = -np.inf
            yield load, gains


class Front(NamedTuple):
    """Each task's most gainful candidates, and for each task a gain that nobody else exceeds."""

    rows: Indices
    rest: Floats


def front(problem: Problem, prices: Floats, width: int, context: SearchContext) -> Front | None:
    """Pass over the pool for the `width` best leads of each task. `None` if told to stop."""
    people, tasks = problem.scores.shape
    rest = np.full(tasks, -np.inf)
    if people <= 2 * width:
        return Front(np.arange(people), rest)
    rows, gains = np.empty(0, np.intp), np.empty((0, tasks))
    size = max(64, _BLOCK_CELLS // tasks)
    for start in range(0, people, size):
        block = Shortlist(problem, np.arange(start, min(start + size, people)))
        best = np.full((len(block), tasks), -np.inf)
        for _, at_load in block.gains(prices):
            if context.should_stop():
                return None
            np.maximum(best, at_load, out=best)
        rivals = (best > rest).any(axis=1)
        rows, gains = np.append(rows, block.rows[rivals]), np.vstack([gains, best[rivals]])
        if len(rows) > width:
            order = np.argpartition(-gains, width, axis=0)
            rest = np.maximum(rest, gains[order[width], np.arange(tasks)])
            kept = np.unique(order[:width])
            rows, gains = rows[kept], gains[kept]
    return Front(rows, rest)


def share_of(values: Floats, share: float) -> Floats:
    """Values times a share. What is forbidden stays so, even at a share of zero."""
    return values * share if share else np.where(values > -np.inf, 0.0, values)


def best_others(values: Floats, count: int) -> Floats:
    """For each cell, the sum of the `count` greatest other cells of its row."""
    top = np.sort(values, axis=1)[:, : -count - 2 : -1]
    sums = np.repeat(top[:, :count].sum(axis=1, keepdims=True), values.shape[1], axis=1)
    # Summed afresh, since subtracting the cell from a total would lose digits or give NaN.
    rows, columns = np.nonzero((values >= top[:, count - 1 : count]) & (values > top[:, count:]))
    ranks = (top[rows] == values[rows, columns, None]).argmax(axis=1)
    sums[rows, columns] = np.where(np.arange(count + 1) == ranks[:, None], 0, top[rows]).sum(axis=1)
    return np.asarray(sums)
