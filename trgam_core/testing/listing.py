"""The right answers to small problems, found by listing every possibility."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, count

import numpy as np

from trgam_core.model.problem import Problem
from trgam_core.model.solution import Solution
from trgam_core.model.values.role import Role, in_order
from trgam_core.strategies.case import Cells, HelperProblem
from trgam_core.testing.patterns import patterns

_MOST_TRIED = 200_000


class TooLargeError(AssertionError):
    """A problem has more teams than a test can list."""


def every_team(problem: Problem) -> list[tuple[Role, ...]]:
    """Each team with the right head counts and no blank score, whatever the rules say."""
    able, teams, tried = (~np.isnan(problem.scores)).tolist(), list[tuple[Role, ...]](), count()
    pool = [person for person, row in enumerate(able) if any(row)]
    for pattern in patterns(problem, len(pool)):
        for people in _fillings(pattern, pool):
            if next(tried) > _MOST_TRIED:
                raise TooLargeError(
                    "The problem is too large to list. Use about 6 people and 3 tasks."
                )
            team = tuple(s._replace(candidate=p) for s, p in zip(pattern, people, strict=True))
            if all(able[r.candidate][task] for r in team for task in (*r.lead_tasks, *r.helps)):
                teams.append(in_order(team))
    return sorted(teams, key=lambda team: [role.candidate for role in team])


def _fillings(pattern: Sequence[Role], people: list[int]) -> Iterator[tuple[int, ...]]:
    """Like seats take people in rising order, so that no team comes twice."""
    if not pattern:
        yield ()
        return
    for some in combinations(people, pattern.count(pattern[0])):
        others = [person for person in people if person not in some]
        yield from (some + rest for rest in _fillings(pattern[len(some) :], others))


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
