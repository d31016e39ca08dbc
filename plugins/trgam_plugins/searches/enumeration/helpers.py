"""A line-up's helper assignments, from the best down.

The ranking is that of Murty (1968) and Lawler (1972): what is left after an answer splits into
parts, each of which keeps the answer's first few cells and forbids the next. After the answer with
the cells a, b and c, the parts are "not a", "a but not b" and "a and b but not c". The next answer
is the best one of any part so far.
"""

import heapq
import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from trgam_core import Cells, HelperProblem, SearchContext
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.enumeration.parameters import EvaluationParameters


class HelperAnswer(NamedTuple):
    """One way to assign a line-up's helpers.

    Attributes:
        worth: The sum of the cells' values.
        cells: The (seat, task) pairs.
        cases: The names of the cases that standardized the whole problem.
    """

    worth: float
    cells: Cells
    cases: tuple[str, ...]


class _Part(NamedTuple):
    """The answers with all the `kept` cells and no `barred` one. The best adds the `free` cells."""

    negated_worth: float
    tie_break: int
    kept: Cells
    free: Cells
    barred: Cells


def ranked(
    problem: HelperProblem, context: SearchContext, spend: Callable[[], None]
) -> Iterator[HelperAnswer]:
    """Each answer to a helper problem once, from the best down. Every solve calls `spend` first."""
    spend()
    solved = context.assign_helpers(problem)
    if solved is None:
        return
    best_cells, cases = solved
    tie_breaks = count()
    heap: list[_Part] = []

    def push(kept: Cells, free: Cells, barred: Cells) -> None:
        worth = math.fsum(problem.values[cell] for cell in (*kept, *free))
        heapq.heappush(heap, _Part(-worth, next(tie_breaks), kept, free, barred))

    push(kept=(), free=best_cells, barred=())
    while heap:
        part = heapq.heappop(heap)
        yield HelperAnswer(-part.negated_worth, (*part.kept, *part.free), cases)
        for index, cell in enumerate(part.free):
            spend()
            kept = (*part.kept, *part.free[:index])
            barred = (*part.barred, cell)
            free = _completion(problem, kept, barred, context)
            if free is not None:
                push(kept, free, barred)


def _completion(
    problem: HelperProblem, kept: Cells, barred: Cells, context: SearchContext
) -> Cells | None:
    """The best cells to add to `kept`, with none of `barred`. `None` if there is no answer."""
    values = problem.values.copy()
    for cell in (*kept, *barred):
        values[cell] = -np.inf
    loads = problem.loads.copy()
    taken = np.zeros_like(problem.max_helpers)
    for row, column in kept:
        loads[row] -= 1
        taken[column] += 1
    least = np.maximum(problem.min_helpers - taken, 0)
    most = problem.max_helpers - taken

    # Used-up rows and columns go, so that no new case is needed.
    rows, columns = np.flatnonzero(loads), np.flatnonzero(most)
    rest = HelperProblem(values[rows][:, columns], loads[rows], least[columns], most[columns])
    open_cells = (rest.values > -np.inf).sum(axis=1)
    if (open_cells < rest.loads).any():
        return None
    solved = context.assign_helpers(rest)
    if solved is None:
        return None
    cells, _ = solved
    return [(int(rows[row]), int(columns[column])) for row, column in cells]


def sparsified(
    problem: HelperProblem, multipliers: Floats, parameters: EvaluationParameters
) -> HelperProblem:
    """The problem itself or, if it is too large to standardize, only its promising cells.

    Args:
        problem: A line-up's whole helper problem.
        multipliers: For each task, the price of a helper's place.
        parameters: Say what is too large, and how many cells to keep.
    """
    allowed = problem.values > -np.inf
    gates = allowed[problem.loads > 1][:, problem.max_helpers > 1].sum()
    places = np.minimum(problem.max_helpers, allowed.sum(axis=0)).sum()
    if gates + places <= max(parameters.largest_side, 2 * problem.loads.sum()):
        return problem

    loads = problem.loads[:, None]
    profits = np.where(loads > 0, problem.values - multipliers, -np.inf)
    best_profits = np.nan_to_num(profits.max(axis=1, keepdims=True), neginf=0)
    relative = profits - best_profits
    best_of_seat = _greatest(relative, problem.loads + parameters.spare_cells)
    best_of_task = _greatest(relative.T, problem.min_helpers + parameters.spare_cells).T

    # A band around the diagonal spreads the load, where everyone favours the same few tasks.
    tasks = len(multipliers)
    past_own_task = (np.arange(tasks) - np.array(problem.leads)[:, None]) % tasks
    in_band = past_own_task <= loads + 1
    is_kept = best_of_seat | best_of_task | in_band
    return replace(problem, values=np.where(is_kept, problem.values, -np.inf))


def _greatest(values: Floats, counts: Indices) -> Mask:
    """Marks each row's greatest cells, as many as its count."""
    order = np.argsort(-values, axis=1, kind="stable")
    rank = np.argsort(order, axis=1)
    return rank < counts[:, None]
