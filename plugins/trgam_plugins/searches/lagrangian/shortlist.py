"""The reduced profits of roles that lead exactly one task, at some Lagrangian multipliers.

The multipliers are those of `DualizedRows`. A role's profit is its value less its penalties. Once
the led task and the load are chosen, the best role helps with the most profitable other tasks. With
profits of 5, 1 and 3 for helping and a load of 1, the lead of task 0 gains 3 and the others 5:

    >>> best_others(np.array([[5.0, 1.0, 3.0]]), count=1).tolist()
    [[3.0, 5.0, 5.0]]
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from trgam_core import Problem, SearchContext
from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.rule_entries import entries_about
from trgam_plugins.searches.slots import SlotLayout

# Scores in one block of the pool: few enough that its working arrays stay in the CPU's cache.
_BLOCK_CELLS = 100_000


class Shortlist:
    """Some candidates, with all that a search needs of them. A person is a position in `rows`.

    Attributes:
        problem: The problem that they come from.
        rows: Each person's row in the pool.
        lead_values: By person and task: the weighted score for leading, or minus infinity where
            they cannot.
        help_values: The same for helping.
        person: The person of each of their entries in `Problem.rule_rows`.
        slot: Each such entry's slot.
        row: Each such entry's row.
        coefficient: Each such entry's coefficient.
    """

    def __init__(self, problem: Problem, rows: Indices) -> None:
        self.problem = problem
        self.rows = rows
        self._layout = SlotLayout.of(problem)

        self.lead_values = np.fmax(problem.lead_scores[rows] * problem.weights, -np.inf)
        self.help_values = np.fmax(problem.help_scores[rows] * problem.weights, -np.inf)
        takes_no_helpers = [not task.helpers.max for task in problem.tasks]
        self.help_values[:, takes_no_helpers] = -np.inf

        rules = problem.rule_rows
        entries, self.person = entries_about(problem, rows)
        self.slot = rules.slot[entries]
        self.row = rules.row[entries]
        self.coefficient = rules.coefficient[entries]

    def __len__(self) -> int:
        return len(self.rows)

    def penalties(self, multipliers: Floats) -> tuple[Floats, Floats]:
        """What it costs to lead, and what it costs to help, each by person and task."""
        layout = self._layout
        of_helpers = multipliers[: layout.tasks]
        of_rules = multipliers[layout.tasks :]

        amounts = of_rules[self.row] * self.coefficient
        cells = self.person * layout.per_team + self.slot
        paid = np.bincount(cells, amounts, len(self) * layout.per_team)
        by_slot = paid.astype(np.float64, copy=False).reshape(len(self), layout.per_team)

        # Every member leads one task, so leading carries the penalty for being a member.
        for_leading = by_slot[:, layout.leads] + by_slot[:, layout.member, None]
        for_helping = by_slot[:, layout.helps] + of_helpers
        return for_leading, for_helping

    def profits(self, multipliers: Floats) -> Iterator[tuple[int, Floats]]:
        """Each load, with the profit of the best role at that load by person and led task."""
        problem = self.problem
        lead_penalties, help_penalties = self.penalties(multipliers)
        for load in sorted(set().union(*problem.loads)):
            lead_share, help_share = problem.shares(load)
            profits = share_of(self.lead_values, lead_share) - lead_penalties
            if load:
                help_profits = share_of(self.help_values, help_share) - help_penalties
                profits += best_others(help_profits, load)
            forbids_load = [load not in loads for loads in problem.loads]
            profits[:, forbids_load] = -np.inf
            yield load, profits


class TopCandidates(NamedTuple):
    """The most profitable leads of the pool.

    Attributes:
        rows: The candidates who are among the best for some task.
        others_bound: For each task, a profit that nobody else exceeds as its lead.
    """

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

    rows = np.empty(0, np.intp)
    profits = np.empty((0, tasks))
    block_size = max(64, _BLOCK_CELLS // tasks)
    for start in range(0, people, block_size):
        block = Shortlist(problem, np.arange(start, min(start + block_size, people)))
        best = np.full((len(block), tasks), -np.inf)
        for _, at_load in block.profits(multipliers):
            if context.should_stop():
                return None
            np.maximum(best, at_load, out=best)

        is_rival = (best > others_bound).any(axis=1)
        rows = np.append(rows, block.rows[is_rival])
        profits = np.vstack([profits, best[is_rival]])
        if len(rows) > width:
            order = np.argpartition(-profits, width, axis=0)
            best_dropped = profits[order[width], np.arange(tasks)]
            others_bound = np.maximum(others_bound, best_dropped)
            kept = np.unique(order[:width])
            rows = rows[kept]
            profits = profits[kept]
    return TopCandidates(rows, others_bound)


def share_of(values: Floats, share: float) -> Floats:
    """Values times a share. Minus infinity, which forbids, stays so even at a share of zero."""
    if share:
        return values * share
    return np.where(values > -np.inf, 0.0, values)


def best_others(values: Floats, count: int) -> Floats:
    """For each cell, the sum of the `count` greatest other cells of its row."""
    descending = np.sort(values, axis=1)[:, ::-1]
    top = descending[:, : count + 1]
    best_sum = top[:, :count].sum(axis=1, keepdims=True)
    sums = np.repeat(best_sum, values.shape[1], axis=1)

    # A cell that is itself among the greatest gives way to the next one. Its sum is made afresh,
    # since subtracting the cell from a total would lose digits or give NaN.
    is_among_best = (values >= top[:, count - 1 : count]) & (values > top[:, count:])
    rows, columns = np.nonzero(is_among_best)
    ranks = (top[rows] == values[rows, columns, None]).argmax(axis=1)
    is_own = np.arange(count + 1) == ranks[:, None]
    sums[rows, columns] = np.where(is_own, 0, top[rows]).sum(axis=1)
    return np.asarray(sums)
