"""Chaining standardization cases until an assignment solver can take over.

A helper problem is standard when each row takes exactly one cell, and so does each column. It is
then an assignment matrix. Each case removes one irregularity, and gives a way back from the answer.

Say that Ann helps with two tasks and Bo with one, and that the tasks A, B and C take one helper
each. A case copies Ann's row, which makes a standard problem:

            A  B  C                    A  B  C
    Ann     5  4  1   load 2     Ann   5  4  1
    Bo      3  3  2   load 1     Ann'  5  4  1
                                 Bo    3  3  2

The solver picks (Ann, A), (Ann', B) and (Bo, C), which is worth 11, and the way back turns Ann'
into Ann. Each step's answer is checked, so that a wrong one is blamed on the right case.
"""

import operator
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from trgam_core.common.errors import InputError, PluginError, blaming
from trgam_core.common.messages import Message, Setting
from trgam_core.common.wording import listed
from trgam_core.strategies.case import Cells, HelperProblem, StandardizationCase
from trgam_core.strategies.solver import AssignmentSolver, assign

# A case that keeps enlarging the matrix is stopped before it uses up the memory.
_MOST_CELLS = 50_000_000


class _Step(NamedTuple):
    """One use of a case: its name, the problem that it was given, and the way back to that."""

    case: str
    before: HelperProblem
    back: Callable[[Cells], Cells]


def assign_helpers(
    problem: HelperProblem, cases: Sequence[StandardizationCase], solver: AssignmentSolver
) -> tuple[Cells, tuple[str, ...]] | None:
    """Standardize a helper problem, solve it, and map the answer back.

    Args:
        problem: The problem to solve.
        cases: At each step, the first of these that applies is used.
        solver: Solves the standard problem.

    Returns:
        The best cells and the names of the cases used, or `None` if there is no answer.

    Raises:
        InputError: An irregularity is left that none of the cases removes.
        PluginError: A case or the solver failed, gave a wrong answer, or never ends.
    """
    problem = _without_self_help(well_formed(problem))
    # Leaves room for a case that mends one row, column or place at a time.
    most_steps = 20 + 2 * (sum(problem.values.shape) + problem.values.size)
    steps: list[_Step] = []
    while _counts_add_up(problem):
        case = _first_that_applies(cases, problem)
        if case is None:
            _require_standard(problem, cases)
            return _solve_and_map_back(problem, steps, solver)
        with blaming(f"The case {case.name!r}"):
            derived, back = case.standardize(problem)
            steps.append(_Step(case.name, problem, back))
            problem = well_formed(derived)
        if len(steps) > most_steps or problem.values.size > _MOST_CELLS:
            raise _endless(steps)
    return None


def well_formed(problem: HelperProblem) -> HelperProblem:
    """The same problem with NumPy arrays for its fields, which a plugin may give as lists.

    Raises:
        ValueError: The shapes do not fit, or a count or a value is of the wrong kind.
    """
    values = np.asarray(problem.values, np.float64)
    loads = np.asarray(problem.loads)
    least = np.asarray(problem.min_helpers)
    most = np.asarray(problem.max_helpers)
    if values.ndim != 2 or values.shape != loads.shape + least.shape or most.shape != least.shape:
        raise ValueError("a helper problem needs a load for each row and limits for each column")
    counts = np.concatenate([loads, least, most])
    if counts.size and (counts.min() < 0 or (counts % 1).any()):
        raise ValueError("a helper problem's counts must be whole numbers, 0 or more")
    if not (values < np.inf).all():
        raise ValueError("a helper problem's values must be numbers, or minus infinity")
    return HelperProblem(
        values,
        loads=loads.astype(np.intp),
        min_helpers=least.astype(np.intp),
        max_helpers=most.astype(np.intp),
        leads=tuple(problem.leads),
    )


def is_answer(problem: HelperProblem, cells: Cells) -> bool:
    """Whether these are distinct, allowed cells that meet every count."""
    rows, columns = problem.values.shape
    loads = [0] * rows
    helpers = [0] * columns
    for row, column in cells:
        is_inside = 0 <= row < rows and 0 <= column < columns
        if not is_inside or not problem.values[row, column] > -np.inf:
            return False
        loads[row] += 1
        helpers[column] += 1
    return (
        len(set(cells)) == len(cells)
        and loads == problem.loads.tolist()
        and all(map(operator.le, problem.min_helpers.tolist(), helpers))
        and all(map(operator.ge, problem.max_helpers.tolist(), helpers))
    )


def _without_self_help(problem: HelperProblem) -> HelperProblem:
    """The problem with each row's cell forbidden in the column that it leads."""
    values = problem.values.copy()
    values[range(len(problem.leads)), list(problem.leads)] = -np.inf
    return replace(problem, values=values)


def _counts_add_up(problem: HelperProblem) -> bool:
    """Whether the columns can take as many cells in all as the rows must."""
    least, most = problem.min_helpers, problem.max_helpers
    return bool(least.sum() <= problem.loads.sum() <= most.sum() and (least <= most).all())


def _first_that_applies(
    cases: Sequence[StandardizationCase], problem: HelperProblem
) -> StandardizationCase | None:
    for case in cases:
        with blaming(f"The case {case.name!r}"):
            if case.applies(problem):
                return case
    return None


def _require_standard(problem: HelperProblem, cases: Sequence[StandardizationCase]) -> None:
    """Raise an `InputError` that names each irregularity that the cases have left."""
    irregularities = {
        "a member who helps with no task": problem.loads == 0,
        "a member who helps with several tasks": problem.loads > 1,
        "a task that may have no helper": problem.min_helpers == 0,
        "a task that may have several helpers": problem.max_helpers > 1,
    }
    left = [words for words, where in irregularities.items() if where.any()]
    if not left:
        return
    in_use = listed(repr(case.name) for case in cases) or "none"
    raise InputError(
        Message(
            f"No case in use ({in_use}) can standardize {listed(left)}. "
            "Add the missing case, or leave ",
            Setting("cases", "pipeline"),
            " out to use them all. `trgam plugins` lists them.",
        )
    )


def _solve_and_map_back(
    standard: HelperProblem, steps: Sequence[_Step], solver: AssignmentSolver
) -> tuple[Cells, tuple[str, ...]] | None:
    columns = assign(solver, standard.values)
    if columns is None:
        return None
    cells = list(enumerate(columns.tolist()))
    for step in reversed(steps):
        with blaming(f"The case {step.case!r}"):
            mapped = step.back(cells)
            cells = [(operator.index(row), operator.index(column)) for row, column in mapped]
        if not is_answer(step.before, cells):
            raise PluginError(
                f"The case {step.case!r} mapped an answer back to cells that are forbidden, "
                "repeated or too many or too few for a row or column."
            )
    cases_used = dict.fromkeys(step.case for step in steps)
    return sorted(cells), tuple(cases_used)


def _endless(steps: Sequence[_Step]) -> PluginError:
    """The error for a chain that does not end. It blames the cases of the later steps."""
    later_steps = steps[len(steps) // 2 :]
    repeated = dict.fromkeys(step.case for step in later_steps)
    return PluginError(
        f"Standardizing does not end: it keeps applying the case {listed(map(repr, repeated))}. "
        "A case must remove the irregularity that makes it apply."
    )
