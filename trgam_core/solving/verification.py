"""Running a search, and trusting nothing that can be checked."""

from dataclasses import replace
from numbers import Integral

import numpy as np

from trgam_core.common.errors import PluginError, blaming
from trgam_core.common.wording import sentences
from trgam_core.model.faults import faults
from trgam_core.model.problem import Problem
from trgam_core.model.values.role import Role, Team, in_order
from trgam_core.strategies.context import SearchContext
from trgam_core.strategies.refiner import ReducedProblem
from trgam_core.strategies.search import SearchResult, SearchStrategy


def verified_search(
    search: SearchStrategy, problem: Problem, pool: ReducedProblem, context: SearchContext
) -> SearchResult:
    """Search the pool, and restate the result for the whole problem."""
    if len(pool.problem.candidates) < sum(size.min for size in problem.sizes):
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


def _magnitude(problem: Problem, team: Team) -> float:
    largest = float(np.nanmax(abs(problem.scores[[role.candidate for role in team]])))
    return max(largest, abs(problem.value(team))) or 1.0


def _in_whole_pool(team: Team, pool: ReducedProblem) -> tuple[Role, ...]:
    candidates, tasks = pool.problem.scores.shape
    roles = []
    for given in team:
        role = given if isinstance(given, Role) else Role(*given)
        row = _index(role.candidate, candidates, "candidate")
        row = row if pool.rows is None else int(pool.rows[row])
        led, helped = (
            tuple(sorted(_index(task, tasks, "task") for task in held))
            for held in (role.lead_tasks, role.helps)
        )
        number = _index(role.team, len(pool.problem.shape.teams), "team")
        roles.append(Role(row, led, helped, team=number))
    return in_order(roles)


def _index(value: int, count: int, kind: str) -> int:
    if not isinstance(value, Integral) or not 0 <= int(value) < count:
        raise IndexError(f"its team has the {kind} index {value!r}, and not 0 to {count - 1}")
    return int(value)
