"""The settings that sensitivity varies. Each runs from 0 to 1, with team values linear along it.

With the weights 2, 1 and 1, the first weight is at position 2 / 4 = 0.5. At position 0.75 it would
be three times the sum of the others, which is 6 in the user's units.
"""

import math
from dataclasses import dataclass, replace
from typing import Protocol

from trgam_core.model.problem import Problem


class Parameter(Protocol):
    """A setting that can be moved to any position from 0 to 1."""

    @property
    def position(self) -> float:
        """Where the user's own setting lies."""

    def problem_at(self, position: float) -> Problem:
        """The problem with the parameter moved there."""

    def setting_at(self, position: float) -> float:
        """A position in the user's own units."""


@dataclass(frozen=True)
class WeightParameter:
    """One task's part of the sum of all weights. The other weights keep their ratios."""

    problem: Problem
    task: int

    @property
    def position(self) -> float:
        return float(self.problem.weights[self.task])

    @property
    def rest(self) -> float:
        """The sum of the other weights."""
        weights = [task.weight for task in self.problem.tasks]
        del weights[self.task]
        return math.fsum(weights)

    def problem_at(self, position: float) -> Problem:
        scale = (1 - position) / self.rest
        tasks = [replace(task, weight=task.weight * scale) for task in self.problem.tasks]
        tasks[self.task] = replace(tasks[self.task], weight=position)
        return replace(self.problem, tasks=tuple(tasks))

    def setting_at(self, position: float) -> float:
        if position == self.position:
            return self.problem.tasks[self.task].weight
        if position == 1:
            return math.inf
        return _rounded(self.rest * position / (1 - position))


@dataclass(frozen=True)
class ShareParameter:
    """`lead_share` or, where that is a list, its entry for one load."""

    problem: Problem
    load: int | None

    @property
    def position(self) -> float:
        lead_share, _ = self.problem.shares(self.load or 1)
        return lead_share

    def problem_at(self, position: float) -> Problem:
        if self.load is None or not isinstance(self.problem.lead_share, tuple):
            return replace(self.problem, lead_share=position)
        shares = list(self.problem.lead_share)
        shares[self.load - 1] = position
        return replace(self.problem, lead_share=tuple(shares))

    def setting_at(self, position: float) -> float:
        return position if position == self.position else _rounded(position)


def _rounded(setting: float) -> float:
    """The first ten digits. Later digits of a quotient of differences are noise."""
    return float(f"{setting:.10g}")
