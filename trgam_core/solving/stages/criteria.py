"""The stages of a problem's goals as criteria, for a search that takes them all at once."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.model.criterion import Criterion
from trgam_core.model.ranking.stages import ExpressionStage, Stage, ThresholdStage, ValueStage
from trgam_core.strategies.refiner import ReducedProblem


def are_criteria(stages: Sequence[Stage]) -> bool:
    """Whether every stage of a problem with one team can be stated as a `Criterion`."""
    for stage in stages:
        if isinstance(stage, ExpressionStage) and stage.expression.nonlinear:
            return False
        if isinstance(stage, ThresholdStage) and stage.criterion is None:
            return False
    return True


def criteria_of(stages: Sequence[Stage], pool: ReducedProblem) -> Iterator[Criterion]:
    """Each stage's criterion. It is made only when it is asked for, since it can be large.

    Args:
        stages: Stages for which `are_criteria` holds.
        pool: Has the order in which the search sees the candidates and the tasks.
    """
    for stage in stages:
        if isinstance(stage, ValueStage):
            yield Criterion("value", np.empty(0))
        elif isinstance(stage, ExpressionStage):
            yield Criterion("sum", _by_slot(stage, pool))
        else:
            criterion = stage.criterion
            assert criterion is not None
            numbers = criterion.numbers
            if criterion.kind == "by-role" and pool.rows is not None:
                numbers = numbers[pool.rows]
            if criterion.kind == "by-role" and pool.tasks is not None:
                numbers = numbers.take(pool.tasks, axis=1)
            yield replace(criterion, numbers=numbers)


def _by_slot(stage: ExpressionStage, pool: ReducedProblem) -> Floats:
    """A linear stage's coefficients by candidate and slot; 0 for a slot that nobody can fill."""
    instance = stage.instance
    people = len(instance.scores)
    rows = pool.rows
    slots = np.arange(instance.slots.total)
    if pool.tasks is not None:
        positions = np.argsort(pool.tasks)
        slots[:-1] = np.append(positions, len(positions) + positions)
    can_fill = np.append(instance.places[0, :, :, 1] > 0, True).tolist()
    # Memory is taken only for the slots that are written to, so they must be the rows.
    table = np.zeros((instance.slots.total, people if rows is None else len(rows)))
    for slot, candidates, coefficients in stage.expression.terms:
        if not can_fill[slot]:
            continue
        numbers = coefficients
        if len(candidates) < people:
            numbers = np.bincount(candidates, coefficients, people).astype(np.float64, copy=False)
        table[slots[slot]] += numbers if rows is None else numbers[rows]
    return table.T
