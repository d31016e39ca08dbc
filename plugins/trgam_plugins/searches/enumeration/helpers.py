"""A line-up's helper assignments, from the best down.

The ranking is that of Murty (1968) and Lawler (1972): what is left after an answer splits into
parts, each of which keeps the answer's first few cells and forbids the next.
"""

import heapq
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import count

import numpy as np

from trgam_core import HelperProblem, SearchContext
from trgam_plugins.arrays import Floats, Indices, Mask

Cells = Sequence[tuple[int, int]]

# A larger standard problem would keep the solver busy past a time limit.
_LARGEST_SIDE = 600
_SPARE_CELLS = 2


def sparsified(problem: HelperProblem, multipliers: Floats) -> HelperProblem:
    """The problem itself or, if it is too large to standardize, only its promising cells."""
    allowed = problem.values > -np.inf
    gates = allowed[problem.loads > 1][:, problem.max_helpers > 1].sum()
    places = np.minimum(problem.max_helpers, allowed.sum(axis=0)).sum()
    if gates + places <= max(_LARGEST_SIDE, 2 * problem.loads.sum()):
        return problem
    profits = np.where(problem.loads[:, None] > 0, problem.values - multipliers, -np.inf)
    regret = profits - np.nan_to_num(profits.max(axis=1, keepdims=True), neginf=0)
    kept = _first(regret, problem.loads) | _first(regret.T, problem.min_helpers).T
    # A band around the diagonal spreads the load, where everyone favours the same few tasks.
    width = len(multipliers)
    ahead = (np.arange(width) - np.array(problem.leads)[:, None]) % width
    kept |= ahead <= problem.loads[:, None] + 1
    return replace(problem, values=np.where(kept, problem.values, -np.inf))


def ranked(
    problem: HelperProblem, context: SearchContext, spend: Callable[[], None]
) -> Iterator[tuple[float, Cells, tuple[str, ...]]]:
    """Each answer with its worth and the cases of the whole problem. Every solve calls `spend`."""
    spend()
    if (first := context.assign_helpers(problem)) is None:
        return
    order, cases = count(), first[1]
    heap: list[tuple[float, int, Cells, Cells, Cells]] = []

    def push(kept: Cells, free: Cells, barred: Cells) -> None:
        worth = math.fsum(problem.values[cell] for cell in (*kept, *free))
        heapq.heappush(heap, (-worth, next(order), kept, free, barred))

    push((), first[0], ())
    while heap:
        negated, _, kept, free, barred = heapq.heappop(heap)
        yield -negated, (*kept, *free), cases
        for index, cell in enumerate(free):
            spend()
            part = (*kept, *free[:index]), (*barred, cell)
            if (rest := _completion(problem, *part, context)) is not None:
                push(part[0], rest, part[1])


def _completion(
    problem: HelperProblem, kept: Cells, barred: Cells, context: SearchContext
) -> Cells | None:
    """The best cells to add to `kept`. Used-up rows and columns go, so no new case is needed."""
    values, loads = problem.values.copy(), problem.loads.copy()
    taken = np.zeros_like(problem.max_helpers)
    for row, column in kept:
        loads[row] -= 1
        taken[column] += 1
    for cell in (*kept, *barred):
        values[cell] = -np.inf
    least, most = np.maximum(problem.min_helpers - taken, 0), problem.max_helpers - taken
    rows, columns = np.flatnonzero(loads), np.flatnonzero(most)
    part = HelperProblem(values[rows][:, columns], loads[rows], least[columns], most[columns])
    if ((part.values > -np.inf).sum(axis=1) < part.loads).any():
        return None
    answer = context.assign_helpers(part)
    return answer and [(int(rows[row]), int(columns[column])) for row, column in answer[0]]


def _first(values: Floats, counts: Indices) -> Mask:
    """Each row's greatest cells: a few more than its count."""
    rank = np.argsort(np.argsort(-values, axis=1, kind="stable"), axis=1)
    return rank < counts[:, None] + _SPARE_CELLS
