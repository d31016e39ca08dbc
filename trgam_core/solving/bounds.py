"""A value that no team exceeds, for a result whose search gave no better one.

The bound lets each task's top scorer take every place on it. Below, both top scores are 10, so no
team is worth more than 10. The best team, of the last two people, is worth 9.

    >>> problem = Problem.from_scores([[10, 0], [0, 10], [9, 9], [9, 9]])
    >>> round(simple_bound(problem), 6)
    10.0
"""

import math

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.model.problem import Problem, bound_rules, instance_of
from trgam_core.strategies.search import SearchResult


def best_bound(problem: Problem, result: SearchResult) -> float | None:
    """The tightest known value that no team exceeds, or `None` if no team can exist."""
    value = None if result.team is None else problem.value(result.team)
    if result.proven:
        return value
    bound = simple_bound(problem)
    if result.bound is not None:
        bound = min(bound, result.bound)
    if value is not None:
        return max(bound, value)
    return bound if math.isfinite(bound) else None


def simple_bound(problem: Problem) -> float:
    """A bound that needs no search: the best scores in every place, and every reward."""
    if instance_of(problem).features:
        from_scores = _bound_by_place(problem)
    else:
        from_scores = _bound_by_lead(problem)
    return from_scores + bound_rules(problem).most_added


def _top_scores(problem: Problem) -> Floats:
    """Each task's highest score, or 0 if all its scores are blank."""
    top_scores: Floats = np.nan_to_num(np.fmax.reduce(problem.scores, axis=0))
    return top_scores


def _bound_by_lead(problem: Problem) -> float:
    """For one team whose members each lead one task: the sum of each lead's best possible role."""
    top_values = _top_scores(problem) * problem.weights
    bound = 0.0
    for index, task in enumerate(problem.tasks):
        others_best_first = np.sort(np.delete(top_values, index))[::-1]
        best_role = -math.inf
        for load in problem.loads[index]:
            lead_and_help = (top_values[index], others_best_first[:load].sum())
            best_role = max(best_role, float(np.dot(problem.shares(load), lead_and_help)))
        bound += task.leads * best_role
    return bound


def _bound_by_place(problem: Problem) -> float:
    """For any shape: each place is filled at its best share, or left empty if that is better."""
    instance = instance_of(problem)
    loads = set(instance.helper_loads).union(*instance.loads) or {0}

    # The axes are (load, team, lead or helper, task, fewest or most places).
    shares = np.array([instance.shares(load) for load in loads])[:, None, :, None, None]
    places = instance.places.clip(max=len(problem.scores))
    top_values = (_top_scores(problem) * instance.team_weights)[:, None, :, None]
    values = shares * places * top_values

    by_team = values.max(axis=(0, 4)).sum(axis=(1, 2))
    if problem.shape.goal == "weakest":
        return float(by_team.min())
    return float(by_team.sum())
