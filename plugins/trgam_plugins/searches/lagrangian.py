"""Lagrangian multipliers on head counts and rules, to judge one candidate at a time.

There is a row for each task's helpers, then the rules' rows. A multiplier above zero is a penalty
for nearing the row's upper limit, and one below zero a reward for reaching the lower. A role's
profit is its value less its penalties.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from trgam_core import Problem, SearchContext
from trgam_plugins.arrays import Floats, Indices

_BLOCK_CELLS = 100_000


@dataclass(frozen=True, eq=False)
class DualizedRows:
    """The limits of the rows that have multipliers, and the size of a large coefficient in each."""

    lower: Floats
    upper: Floats
    unit: Floats

    @classmethod
    def of(cls, problem: Problem) -> "DualizedRows":
        rows, tasks = problem.rule_rows, problem.tasks
        most = [min(task.helpers.max, problem.team_size - task.leads) for task in tasks]
        largest = np.zeros(len(rows))
        np.maximum.at(largest, rows.row, abs(rows.coefficient))
        return cls(
            lower=np.concatenate([[task.helpers.min for task in tasks], rows.lower]),
            upper=np.concatenate([most, rows.upper]),
            unit=np.concatenate([np.ones(len(tasks)), np.where(largest > 0, largest, 1)]),
        )

    def __getitem__(self, part: slice) -> "DualizedRows":
        return DualizedRows(self.lower[part], self.upper[part], self.unit[part])

    def active_limits(self, multipliers: Floats) -> Floats:
        """The limit of each row that its multiplier guards, or zero where that is zero."""
        return np.where(multipliers > 0, self.upper, np.where(multipliers < 0, self.lower, 0))

    def subgradient(self, multipliers: Floats, sums: Floats) -> Floats:
        """Which way, and how hard, a team with these row sums moves each multiplier."""
        return sums - np.where(
            multipliers, self.active_limits(multipliers), np.clip(sums, self.lower, self.upper)
        )

    def moved(self, multipliers: Floats, step: Floats) -> Floats:
        """The multipliers after a step. One stops at zero, where it would guard the other limit."""
        moved = multipliers + step
        has_turned = (np.sign(moved) == -np.sign(multipliers)) & (self.lower < self.upper)
        return np.where(has_turned | np.isinf(self.active_limits(moved)), 0, moved)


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

    def penalties(self, multipliers: Floats) -> tuple[Floats, Floats]:
        """What each person pays to lead each task, and to help with it."""
        people, tasks = self.lead_values.shape
        slots = 2 * tasks + 1
        amounts = multipliers[tasks + self.row] * self.coefficient
        paid = np.bincount(self.person * slots + self.slot, amounts, people * slots)
        table = paid.astype(np.float64, copy=False).reshape(people, slots)
        return table[:, :tasks] + table[:, -1:], table[:, tasks:-1] + multipliers[:tasks]

    def profits(self, multipliers: Floats) -> Iterator[tuple[int, Floats]]:
        """For each load: the value, less penalties, of each person's best role as each lead."""
        lead_penalties, help_penalties = self.penalties(multipliers)
        for load in sorted(set().union(*self.problem.loads)):
            lead_share, help_share = self.problem.shares(load)
            profits = share_of(self.lead_values, lead_share) - lead_penalties
            if load:
                profits += best_others(
                    share_of(self.help_values, help_share) - help_penalties, load
                )
            profits[:, [load not in loads for loads in self.problem.loads]] = -np.inf
            yield load, profits


class TopCandidates(NamedTuple):
    """Each task's most profitable candidates, and for each task a bound on all the others."""

    rows: Indices
    others_bound: Floats


def top_candidates(
    problem: Problem, multipliers: Floats, width: int, context: SearchContext
) -> TopCandidates | None:
    """Pass over the pool for the `width` best leads of each task. `None` if told to stop."""
    people, tasks = problem.scores.shape
    others_bound = np.full(tasks, -np.inf)
    if people <= 2 * width:
        return TopCandidates(np.arange(people), others_bound)
    rows, profits = np.empty(0, np.intp), np.empty((0, tasks))
    size = max(64, _BLOCK_CELLS // tasks)
    for start in range(0, people, size):
        block = Shortlist(problem, np.arange(start, min(start + size, people)))
        best = np.full((len(block), tasks), -np.inf)
        for _, at_load in block.profits(multipliers):
            if context.should_stop():
                return None
            np.maximum(best, at_load, out=best)
        rivals = (best > others_bound).any(axis=1)
        rows, profits = np.append(rows, block.rows[rivals]), np.vstack([profits, best[rivals]])
        if len(rows) > width:
            order = np.argpartition(-profits, width, axis=0)
            others_bound = np.maximum(others_bound, profits[order[width], np.arange(tasks)])
            kept = np.unique(order[:width])
            rows, profits = rows[kept], profits[kept]
    return TopCandidates(rows, others_bound)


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
