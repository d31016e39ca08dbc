"""A value that no team exceeds, for a result whose search gave no better one."""

import math

import numpy as np

from trgam_core.model.problem import Problem, bound_rules, instance_of
from trgam_core.strategies.search import SearchResult


def best_bound(problem: Problem, result: SearchResult) -> float | None:
    """The tightest value that no team exceeds."""
    value = None if result.team is None else problem.value(result.team)
    if result.proven:
        return value
    is_wide = instance_of(problem).features
    bound = (_bound_by_place if is_wide else _bound_by_lead)(problem)
    bound += bound_rules(problem).most_added
    if result.bound is not None and result.bound < bound:
        bound = result.bound
    if value is not None:
        return max(bound, value)
    return bound if math.isfinite(bound) else None


def _bound_by_lead(problem: Problem) -> float:
    """As if each task's top scorer could take every place on it, in their best role."""
    tops = np.nan_to_num(np.fmax.reduce(problem.scores, axis=0)) * problem.weights
    bound = 0.0
    for index, task in enumerate(problem.tasks):
        others = np.sort(np.delete(tops, index))[::-1]
        roles = (
            np.dot(problem.shares(load), (tops[index], others[:load].sum()))
            for load in problem.loads[index]
        )
        bound += task.leads * float(max(roles, default=-math.inf))
    return bound


def _bound_by_place(problem: Problem) -> float:
    """As if each task's top scorer could take every place on it, at the best share."""
    instance = instance_of(problem)
    tops = np.nan_to_num(np.fmax.reduce(problem.scores, axis=0)) * instance.team_weights
    loads = set(instance.helper_loads).union(*instance.loads) or {0}
    shares = np.array([instance.shares(load) for load in loads])[:, None, :, None, None]
    places = instance.places.clip(max=len(problem.scores))
    by_team = (shares * places * tops[:, None, :, None]).max(axis=(0, 4)).sum(axis=(1, 2))
    return float(by_team.min() if problem.shape.goal == "weakest" else by_team.sum())
