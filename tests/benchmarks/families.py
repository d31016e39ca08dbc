"""The random tables that the benchmark solves."""

import math
from dataclasses import dataclass

import numpy as np

from trgam_core import Problem
from trgam_plugins import Budget

FAMILIES = ("uniform", "correlated", "ties")
LEAD_SHARE = 0.7


@dataclass(frozen=True)
class Instance:
    scores: np.ndarray
    weights: list
    helpers: list
    helps: tuple
    costs: np.ndarray | None = None
    cap: float | None = None

    def problem(self):
        has_budget = self.costs is not None
        return Problem.from_scores(
            self.scores,
            weights=self.weights,
            helpers=self.helpers,
            helps=self.helps,
            lead_share=LEAD_SHARE,
            columns={"Cost": self.costs} if has_budget else None,
            rules=[Budget(column="Cost", max=self.cap)] if has_budget else [],
        )

    def spec(self):
        spec = {"scores": self.scores, "weights": self.weights, "helpers": self.helpers}
        spec |= {"helps": self.helps, "lead_share": LEAD_SHARE}
        if self.costs is not None:
            spec["columns"] = {"Cost": self.costs}
            spec["rules"] = [{"use": "budget", "column": "Cost", "max": math.floor(self.cap)}]
        return spec


def instance(family, candidates, tasks, seed, *, budget=False, load=None):
    """With `load`, every task has that many helpers and every member helps with that many."""
    rng = np.random.default_rng(seed)
    scores = _scores(family, (candidates, tasks), rng)
    weights = rng.integers(1, 4, tasks).tolist()
    helpers = [load or (2 if task < round(0.4 * tasks) else 1) for task in range(tasks)]
    helps = (load, load) if load else (1, 2)
    if not budget:
        return Instance(scores, weights, helpers, helps)
    costs = np.round(scores.mean(axis=1) * np.exp(0.25 * rng.standard_normal(candidates)))
    return Instance(scores, weights, helpers, helps, costs, 0.8 * tasks * float(costs.mean()))


def _scores(family, shape, rng):
    if family == "correlated":
        talent = rng.standard_normal((shape[0], 1))
        return np.maximum(0, np.round(50 + 12 * talent + 8 * rng.standard_normal(shape)))
    low, high = {"uniform": (0, 100), "ties": (1, 5), "equal": (3, 3)}[family]
    return rng.integers(low, high + 1, shape).astype(float)
