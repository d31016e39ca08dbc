"""The right answers to small problems, found by listing every possibility."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from trgam_core.model.problem import Problem
from trgam_core.model.solution import Solution
from trgam_core.model.values.member import Member
from trgam_core.model.values.role import Role, in_order
from trgam_core.strategies.case import Cells, HelperProblem
from trgam_core.testing.patterns import patterns

_MOST_TRIED = 200_000


class TooLargeError(AssertionError):
    """A problem has more teams than a test can list."""


def every_team(problem: Problem) -> list[tuple[Role, ...]]:
    """Each team with the right head counts and no blank score, whatever the rules say.

    Raises:
        TooLargeError: If there are too many to try.
    """
    is_able = (~np.isnan(problem.scores)).tolist()
    pool = [person for person, row in enumerate(is_able) if any(row)]

    def can_fill(role: Role) -> bool:
        return all(is_able[role.candidate][task] for task in (*role.lead_tasks, *role.helps))

    teams = []
    for tried, team in enumerate(_filled_patterns(problem, pool)):
        if tried > _MOST_TRIED:
            raise TooLargeError("The problem is too large to list. Use about 6 people and 3 tasks.")
        if all(map(can_fill, team)):
            teams.append(in_order(team))
    return sorted(teams, key=lambda team: [role.candidate for role in team])


def _filled_patterns(problem: Problem, pool: list[int]) -> Iterator[list[Role]]:
    """Each pattern of roles, with each choice of people from the pool."""
    for pattern in patterns(problem, len(pool)):
        for people in _fillings(pattern, pool):
            seated = zip(pattern, people, strict=True)
            yield [role._replace(candidate=person) for role, person in seated]


def _fillings(pattern: Sequence[Role], people: list[int]) -> Iterator[tuple[int, ...]]:
    """Each way to give every role a person. Like roles take people in rising order only."""
    if not pattern:
        yield ()
        return
    like_roles = pattern.count(pattern[0])
    for chosen in combinations(people, like_roles):
        others = [person for person in people if person not in chosen]
        for rest in _fillings(pattern[like_roles:], others):
            yield chosen + rest


def best_value(problem: Problem) -> float | None:
    """What the best allowed team is worth, or `None` if there is none."""
    for team in sorted(every_team(problem), key=problem.value, reverse=True):
        if problem.allows(team):
            return problem.value(team)
    return None


def is_close(value: float | None, expected: float | None) -> bool:
    """Whether two values differ only by rounding. `None` is close to nothing but itself."""
    if value is None or expected is None:
        return value is expected
    return math.isclose(value, expected, rel_tol=1e-11, abs_tol=1e-20)


def assert_honest(solution: Solution, best: float | None) -> None:
    """Fail if a solution's status or bound is untrue, given what the best team is worth."""
    claim = f"The search {solution.pipeline.search!r} says {solution.status}, {solution.value}"
    if solution.status in ("optimal", "infeasible"):
        assert is_close(solution.value, best), f"{claim}, but a listing of teams gives {best}."
    if best is not None and solution.bound is not None:
        is_valid = solution.bound >= best or is_close(solution.bound, best)
        assert is_valid, f"{claim}, at most {solution.bound}, but a team is worth {best}."


def in_words(members: Sequence[Member]) -> str:
    """A team as the message of a failed test shows it."""
    roles = []
    for member in members:
        who = f"{member.name} in team {member.team}" if member.team else member.name
        roles.append(f"{who} leading {list(member.lead_tasks)} and helping {list(member.helps)}")
    return "; ".join(roles)


class _Answer(NamedTuple):
    """Some cells of a helper problem. Their worth is minus infinity if they break a count."""

    worth: float
    cells: Cells = ()


def best_cells(problem: HelperProblem) -> Cells | None:
    """The best answer to a helper problem, by dynamic programming. `None` if there is none."""

    @cache
    def best_from(row: int, helpers: tuple[int, ...]) -> _Answer:
        """The best cells from this row on, if the rows before it gave each column these helpers."""
        if row == len(problem.loads):
            has_enough = (problem.min_helpers <= helpers).all()
            return _Answer(0.0 if has_enough else -math.inf)

        is_open = (problem.values[row] > -np.inf) & (problem.max_helpers > helpers)
        best = _Answer(-math.inf)
        for columns in combinations(np.flatnonzero(is_open).tolist(), problem.loads[row]):
            helpers_after = list(helpers)
            for column in columns:
                helpers_after[column] += 1
            rest = best_from(row + 1, tuple(helpers_after))
            cells = [(row, column) for column in columns]
            worth = rest.worth + sum(problem.values[cell] for cell in cells)
            if worth > best.worth:
                best = _Answer(worth, (*cells, *rest.cells))
        return best

    answer = best_from(0, (0,) * len(problem.min_helpers))
    return answer.cells if answer.worth > -math.inf else None
