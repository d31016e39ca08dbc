"""The settings that sensitivity varies. Each runs from 0 to 1, with team values linear along it."""

import math
from dataclasses import dataclass, replace
from typing import Protocol

from trgam_core.model.problem import Problem


class Parameter(Protocol):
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
        tasks = enumerate(self.problem.tasks)
        return math.fsum(task.weight for index, task in tasks if index != self.task)

    def problem_at(self, position: float) -> Problem:
        scale = (1 - position) / self.rest
        tasks = (
            replace(task, weight=position if index == self.task else task.weight * scale)
            for index, task in enumerate(self.problem.tasks)
        )
        return replace(self.problem, tasks=tuple(tasks))

    def setting_at(self, position: float) -> float:
        if position == self.position:
            return self.problem.tasks[self.task].weight
        return math.inf if position == 1 else _rounded(self.rest * position / (1 - position))


@dataclass(frozen=True)
class ShareParameter:
    """`lead_share` or, where that is a list, its entry for one load."""

    problem: Problem
    load: int | None

    @property
    def position(self) -> float:
        return self.problem.shares(self.load or 1)[0]

    def problem_at(self, position: float) -> Problem:
        shares = self.problem.lead_share
        if not isinstance(shares, tuple):
            return replace(self.problem, lead_share=position)
        turned = (position if load == self.load else share for load, share in enumerate(shares, 1))
        return replace(self.problem, lead_share=tuple(turned))

    def setting_at(self, position: float) -> float:
        return position if position == self.position else _rounded(position)


def _rounded(setting: float) -> float:
    """Later digits of a quotient of differences are noise."""
    return float(f"{setting:.10g}")
