"""Running a search, and trusting nothing that can be checked."""

import math
from dataclasses import replace
from numbers import Integral

import numpy as np

from trgam_core.common.errors import PluginError, blaming
from trgam_core.common.wording import sentences
from trgam_core.model.checks import faults
from trgam_core.model.problem import Problem
from trgam_core.model.values.team import Role, Team
from trgam_core.strategies.context import SearchContext
from trgam_core.strategies.refiner import ReducedProblem
from trgam_core.strategies.search import SearchResult, SearchStrategy


def verified_search(
    search: SearchStrategy, problem: Problem, pool: ReducedProblem, context: SearchContext
) -> SearchResult:
    """Search the pool, and restate the result for the whole problem."""
    if len(pool.problem.candidates) < problem.team_size:
        return SearchResult(None, proven=pool.is_safe)
    culprit = f"The search {search.name!r}"
    with blaming(culprit):
        result = search.search(pool.problem, context)
    if not isinstance(result, SearchResult):
        raise PluginError(f"{culprit} returned {type(result).__name__}, and not a SearchResult.")
    with blaming(culprit):
        team = None if result.team is None else _in_whole_pool(result.team, pool)
        bound = None if result.bound is None else float(result.bound)
    if team is not None:
        if found := faults(problem, team):
            raise PluginError(f"{culprit} returned a wrong team. {' '.join(found)}")
        value = problem.value(team)
        if bound is not None and bound < value - 1e-6 * _magnitude(problem, team):
            raise PluginError(f"{culprit} gave the bound {bound}, below its own team's {value}.")
    result = replace(result, notes=sentences(result.notes))
    if not pool.is_safe:
        return replace(result, team=team, proven=False, bound=None)
    return replace(result, team=team, bound=bound)


def best_bound(problem: Problem, result: SearchResult) -> float | None:
    """The tightest value that no team exceeds."""
    value = None if result.team is None else problem.value(result.team)
    if result.proven:
        return value
    bound = _plain_bound(problem)
    if result.bound is not None and result.bound < bound:
        bound = result.bound
    if value is not None:
        return max(bound, value)
    return bound if math.isfinite(bound) else None


def _plain_bound(problem: Problem) -> float:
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


def _magnitude(problem: Problem, team: Team) -> float:
    return float(np.nanmax(abs(problem.scores[[role.candidate for role in team]]))) or 1.0


def _in_whole_pool(team: Team, pool: ReducedProblem) -> tuple[Role, ...]:
    candidates, tasks = pool.problem.scores.shape
    roles = []
    for candidate, leads, helps in team:
        row = _index(candidate, candidates, "candidate")
        row = row if pool.rows is None else int(pool.rows[row])
        helped = sorted(_index(task, tasks, "task") for task in helps)
        roles.append(Role(row, _index(leads, tasks, "task"), tuple(helped)))
    return tuple(sorted(roles, key=lambda role: (role.leads, role.candidate)))


def _index(value: int, count: int, kind: str) -> int:
    if not isinstance(value, Integral) or not 0 <= int(value) < count:
        raise IndexError(f"its team has the {kind} index {value!r}, and not 0 to {count - 1}")
    return int(value)
