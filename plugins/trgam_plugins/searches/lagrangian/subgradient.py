"""Moving Lagrangian multipliers along subgradients.

There is a multiplier for each task's helpers, and then one for each of the rules' rows. One above
zero is a penalty for nearing the row's upper limit, and one below zero a reward for reaching the
lower. A team with 3 helpers on a task that takes 1 or 2 pushes that task's multiplier up:

    >>> rows = DualizedRows(lower=np.array([1.0]), upper=np.array([2.0]), unit=np.ones(1))
    >>> rows.subgradient(multipliers=np.zeros(1), sums=np.array([3.0])).tolist()
    [1.0]
"""

from dataclasses import dataclass

import numpy as np

from trgam_core import Problem
from trgam_plugins.arrays import Floats
from trgam_plugins.searches.lagrangian.bound import active_limits, usable_duals


@dataclass(frozen=True, eq=False)
class DualizedRows:
    """The rows that have multipliers.

    Attributes:
        lower: The least that each row may sum to.
        upper: The most that each row may sum to.
        unit: The size of each row's largest coefficient, which sets the scale of its steps.
    """

    lower: Floats
    upper: Floats
    unit: Floats

    @classmethod
    def of(cls, problem: Problem) -> "DualizedRows":
        """A row for each task's helpers, and then the rules' rows."""
        rules = problem.rule_rows
        tasks = problem.tasks
        fewest_helpers = [task.helpers.min for task in tasks]
        most_helpers = [min(task.helpers.max, problem.team_size - task.leads) for task in tasks]
        largest = np.zeros(len(rules))
        np.maximum.at(largest, rules.row, abs(rules.coefficient))
        rule_units = np.where(largest > 0, largest, 1)
        return cls(
            lower=np.concatenate([fewest_helpers, rules.lower]),
            upper=np.concatenate([most_helpers, rules.upper]),
            unit=np.concatenate([np.ones(len(tasks)), rule_units]),
        )

    def __getitem__(self, part: slice) -> "DualizedRows":
        return DualizedRows(self.lower[part], self.upper[part], self.unit[part])

    def active_limits(self, multipliers: Floats) -> Floats:
        """The limit of each row that its multiplier guards, or zero where that is zero."""
        return active_limits(multipliers, self.lower, self.upper)

    def subgradient(self, multipliers: Floats, sums: Floats) -> Floats:
        """Which way, and how hard, a team with these row sums moves each multiplier."""
        nearest_allowed = np.clip(sums, self.lower, self.upper)
        targets = np.where(multipliers, self.active_limits(multipliers), nearest_allowed)
        return sums - targets

    def moved(self, multipliers: Floats, step: Floats) -> Floats:
        """The multipliers after a step. One stops at zero, where it would guard the other limit."""
        moved = multipliers + step
        has_turned = np.sign(moved) == -np.sign(multipliers)
        moved[has_turned & (self.lower < self.upper)] = 0
        return usable_duals(moved, self.lower, self.upper)
