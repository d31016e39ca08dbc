"""The right answers to small problems, found by listing every possibility."""

import math
from collections.abc import Iterator
from functools import cache
from itertools import combinations, permutations, product

import numpy as np

from trgam_core.model.problem import Problem
from trgam_core.model.solution import Solution
from trgam_core.model.values.role import Role
from trgam_core.strategies.case import Cells, HelperProblem

_MOST_TRIED = 200_000


def every_team(problem: Problem) -> list[tuple[Role, ...]]:
    """Each team with the right head counts and no blank score, whatever the rules say."""
    seats = [index for index, task in enumerate(problem.tasks) for _ in range(task.leads)]
    choices = [list(_ways_to_help(problem, task)) for task in seats]
    tried = math.perm(len(problem.scores), len(seats)) * math.prod(map(len, choices))
    assert tried <= _MOST_TRIED, "The problem is too large to list. Use about 6 people and 3 tasks."
    patterns = [pattern for pattern in product(*choices) if _adds_up(problem, pattern)]
    able = (~np.isnan(problem.scores)).tolist()
    return [
        team
        for people in permutations(range(len(able)), len(seats))
        if sorted(zip(seats, people, strict=True)) == list(zip(seats, people, strict=True))
        for team in (tuple(map(Role, people, seats, pattern)) for pattern in patterns)
        if all(able[person][task] for person, leads, helps in team for task in (leads, *helps))
    ]


def best_value(problem: Problem) -> float | None:
    """What the best allowed team is worth, or `None` if there is none."""
    teams = sorted(every_team(problem), key=problem.value, reverse=True)
    return next((problem.value(team) for team in teams if problem.allows(team)), None)


def is_close(value: float | None, expected: float | None) -> bool:
    if value is None or expected is None:
        return value is expected
    return math.isclose(value, expected, rel_tol=1e-11, abs_tol=1e-20)


def assert_honest(solution: Solution, best: float | None) -> None:
    """The solution claims no more than is true."""
    found = f"The search {solution.pipeline.search!r} says {solution.status}, {solution.value}"
    if solution.status in ("optimal", "infeasible"):
        assert is_close(solution.value, best), f"{found}, but a listing of teams gives {best}."
    if best is not None and solution.bound is not None:
        is_valid = solution.bound >= best or is_close(solution.bound, best)
        assert is_valid, f"{found}, at most {solution.bound}, but a team is worth {best}."


def best_cells(problem: HelperProblem) -> Cells | None:
    """The best answer to a helper problem, row by row over the helper counts so far."""

    @cache
    def best(row: int, counts: tuple[int, ...]) -> tuple[float, Cells]:
        if row == len(problem.loads):
            return (0.0 if (problem.min_helpers <= counts).all() else -math.inf), ()
        is_open = (problem.values[row] > -np.inf) & (problem.max_helpers > counts)
        answers: list[tuple[float, Cells]] = [(-math.inf, ())]
        for taken in combinations(np.flatnonzero(is_open).tolist(), problem.loads[row]):
            worth, cells = best(row + 1, tuple(n + (k in taken) for k, n in enumerate(counts)))
            own = [(row, column) for column in taken]
            answers.append((worth + sum(problem.values[cell] for cell in own), (*own, *cells)))
        return max(answers, key=lambda answer: answer[0])

    worth, cells = best(0, (0,) * len(problem.min_helpers))
    return cells if worth > -math.inf else None


def _ways_to_help(problem: Problem, led: int) -> Iterator[tuple[int, ...]]:
    others = [task for task in range(len(problem.tasks)) if task != led]
    for load in range(len(others) + 1):
        if problem.tasks[led].lead_helps.admits(load):
            yield from combinations(others, load)


def _adds_up(problem: Problem, pattern: tuple[tuple[int, ...], ...]) -> bool:
    return all(
        task.helpers.admits(sum(index in helps for helps in pattern))
        for index, task in enumerate(problem.tasks)
    )
