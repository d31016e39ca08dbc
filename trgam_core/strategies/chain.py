"""Chaining standardization cases until an assignment solver can take over."""

import operator
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from trgam_core.common.errors import InputError, PluginError, blaming
from trgam_core.common.wording import listed
from trgam_core.strategies.case import Cells, HelperProblem, StandardizationCase
from trgam_core.strategies.solver import AssignmentSolver, assign

# A case that keeps enlarging the matrix is stopped before it uses up the memory.
_MOST_CELLS = 50_000_000


class _Step(NamedTuple):
    case: str
    before: HelperProblem
    back: Callable[[Cells], Cells]


def assign_helpers(
    problem: HelperProblem, cases: Sequence[StandardizationCase], solver: AssignmentSolver
) -> tuple[Cells, tuple[str, ...]] | None:
    """The best cells and the names of the cases used, or `None` if there is no answer."""
    problem = _without_self_help(well_formed(problem))
    # Leaves room for a case that mends one row, column or place at a time.
    most_steps = 20 + 2 * (sum(problem.values.shape) + problem.values.size)
    steps: list[_Step] = []
    while _adds_up(problem):
        case = next((case for case in cases if _applies(case, problem)), None)
        if case is None:
            _require_standard(problem, cases)
            return _solved(problem, steps, solver)
        with blaming(f"The case {case.name!r}"):
            derived, back = case.standardize(problem)
            steps.append(_Step(case.name, problem, back))
            problem = well_formed(derived)
        if len(steps) > most_steps or problem.values.size > _MOST_CELLS:
            raise _endless(steps)
    return None


def well_formed(problem: HelperProblem) -> HelperProblem:
    """The problem with arrays for its fields. One whose parts do not fit is a `ValueError`."""
    values = np.asarray(problem.values, np.float64)
    loads, least, most = map(np.asarray, (problem.loads, problem.min_helpers, problem.max_helpers))
    if values.shape != loads.shape + least.shape or values.ndim != 2 or most.shape != least.shape:
        raise ValueError("a helper problem needs a load for each row and limits for each column")
    counts = np.concatenate([loads, least, most])
    if counts.size and (counts.min() < 0 or (counts % 1).any()):
        raise ValueError("a helper problem's counts must be whole numbers, 0 or more")
    if not (values < np.inf).all():
        raise ValueError("a helper problem's values must be numbers, or minus infinity")
    loads, least, most = (array.astype(np.intp) for array in (loads, least, most))
    return HelperProblem(values, loads, least, most, tuple(problem.leads))


def is_answer(problem: HelperProblem, cells: Cells) -> bool:
    """Whether these are distinct, allowed cells that meet every count."""
    rows, columns = problem.values.shape
    loads, helpers = [0] * rows, [0] * columns
    for row, column in cells:
        if not (
            0 <= row < rows and 0 <= column < columns and problem.values[row, column] > -np.inf
        ):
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
    values = problem.values.copy()
    values[range(len(problem.leads)), list(problem.leads)] = -np.inf
    return replace(problem, values=values)


def _adds_up(problem: HelperProblem) -> bool:
    least, most = problem.min_helpers, problem.max_helpers
    return bool(least.sum() <= problem.loads.sum() <= most.sum() and (least <= most).all())


def _applies(case: StandardizationCase, problem: HelperProblem) -> bool:
    with blaming(f"The case {case.name!r}"):
        return bool(case.applies(problem))


def _require_standard(problem: HelperProblem, cases: Sequence[StandardizationCase]) -> None:
    irregularities = {
        "a member who helps with no task": problem.loads == 0,
        "a member who helps with several tasks": problem.loads > 1,
        "a task that may have no helper": problem.min_helpers == 0,
        "a task that may have several helpers": problem.max_helpers > 1,
    }
    if left := [words for words, found in irregularities.items() if found.any()]:
        in_use = listed(repr(case.name) for case in cases) or "none"
        raise InputError(
            f"No case in use ({in_use}) can standardize {listed(left)}. Add the missing case, or "
            "leave `cases` out to use them all. `trgam plugins` lists them."
        )


def _solved(
    problem: HelperProblem, steps: Sequence[_Step], solver: AssignmentSolver
) -> tuple[Cells, tuple[str, ...]] | None:
    columns = assign(solver, problem.values)
    if columns is None:
        return None
    cells = list(enumerate(columns.tolist()))
    for step in reversed(steps):
        with blaming(f"The case {step.case!r}"):
            cells = [(operator.index(row), operator.index(to)) for row, to in step.back(cells)]
        if not is_answer(step.before, cells):
            raise PluginError(
                f"The case {step.case!r} mapped an answer back to cells that are forbidden, "
                "repeated or too many or too few for a row or column."
            )
    return sorted(cells), tuple(dict.fromkeys(step.case for step in steps))


def _endless(steps: Sequence[_Step]) -> PluginError:
    repeated = Counter(step.case for step in steps[len(steps) // 2 :])
    return PluginError(
        f"Standardizing does not end: it keeps applying the case {listed(map(repr, repeated))}. "
        "A case must remove the irregularity that makes it apply."
    )
