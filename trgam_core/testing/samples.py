"""The small problems on which the suites try a plugin."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

import numpy as np

from trgam_core.model.problem import Problem
from trgam_core.model.rules.expressions import Constraint
from trgam_core.model.rules.rule import Rule, Wish
from trgam_core.model.rules.terms import TeamTerms
from trgam_core.model.values.member import Member
from trgam_core.strategies.case import HelperProblem
from trgam_core.testing.listing import best_value


class Holds(Rule):
    """A person is, or is not, on the team or among the helpers of a task."""

    who: str
    count: int
    helps: str | None = None

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        who = team.candidates.named(self.who)
        if self.helps:
            yield team.helpers(self.helps, who) == self.count
        else:
            yield team.members(who) == self.count


class _Passes(Rule):
    """A person is on the team, stated as a test that no search can see into."""

    who: str

    def allows(self, members: Sequence[Member]) -> bool:
        return any(member.name == self.who for member in members)


class Either(Rule):
    """Both of two people are there, or neither is."""

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        both = team.members(team.candidates.named("1", "5"))
        yield (both <= 0) | (both >= 2)


class Earns(Rule):
    """A reward for having a person on the team."""

    who: str

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        yield team.reward(5 * team.members(team.candidates.named(self.who)))


_SCORES = np.array([[9, 8, 9], [8, 9, 3], [7, 2, 8], [6, 7, 7], [2, 8, 5], [1, 1, 1]], np.float64)
_WITH_BLANKS = np.where(np.isin(_SCORES, (3, 6, 8)), np.nan, _SCORES)
_TIED = [[3, 3], [3, 3], [3, 3], [2, 2], [2, 2], [1, 1]]
STAFF_COLUMNS: dict[str, list[Any]] = {
    "Level": ["junior", "senior", "junior", "senior", "junior", "senior"],
    "Office": ["North", "North", "South", "North", "South", "South"],
    "Cost": [9, 8, 6, 7, 4, 2],
}

_SAMPLES: dict[str, dict[str, Any]] = {
    "one helper each": {},
    "ranges": {"weights": [3, 2, 1], "helpers": (0, 2), "helps": (0, 2), "lead_share": [0.8, 0.3]},
    "busy members": {"helpers": [2, 2, 1], "helps": (1, 2)},
    "a shared lead": {"leads": [2, 1, 1], "helps": (0, 1)},
    "no helpers": {"helpers": 0, "helps": 0},
    "blanks": {"scores": _WITH_BLANKS, "helpers": (0, 1), "helps": (0, 1)},
    "negative scores": {"scores": _SCORES - 10},
    "tiny scores": {"scores": _SCORES * 1e-8},
    "scores near 100,000": {"scores": _SCORES + 100_000},
    "ties": {"scores": _TIED},
    "all-rounders": {"scores": [[10, 0], [10, 0], [0, 10], [0, 10], [9, 9], [9, 9]]},
    "a barred helper": {"rules": [Holds(who="1", count=0, helps=task) for task in ("T1", "T3")]},
    "barred favourites": {"scores": _TIED, "rules": [Holds(who=who, count=0) for who in "123"]},
    "a weak member required": {"scores": _TIED, "rules": [Holds(who="6", count=1)]},
    "a weak helper required": {"rules": [Holds(who="6", count=1, helps="T2")]},
    "a test of the team": {"scores": _TIED, "rules": [_Passes(who="6")]},
    "rules that clash": {"scores": _TIED, "rules": [Holds(who="6", count=n) for n in (0, 1)]},
}
SAMPLE_NAMES = tuple(_SAMPLES)

_TWO_TASKS = _SCORES[:, :2]
_ALONE: dict[str, Any] = {"helpers": 0, "helps": 0}
_TEAMS = {"scores": _TWO_TASKS, "teams": ["A", "B"]}
# Each feature comes alone, so that a plugin which declares just that one is tried on it.
_WIDE_SAMPLES: dict[str, dict[str, Any]] = {
    "lower is better": {"better": "lower"},
    "a rule in one task": {"rules": [Holds(who="6", count=1, within="task", only="T2")]},
    "several leads each": {"leads_each": (1, 2), "helpers": (0, 1), "helps": (0, 1)},
    "more tasks than people": {"scores": _SCORES[:2], "leads_each": (1, 3), **_ALONE},
    "members who only help": {"scores": _TWO_TASKS, "leads_each": (0, 1), "helps": (0, 1)},
    "more helpers than leads": {"scores": _TIED, "leads_each": (0, 1), "helpers": 2},
    "a range of leads": {"scores": _TWO_TASKS - 7.5, "leads": [(0, 3), (1, 3)], **_ALONE},
    "optional tasks": {"scores": _SCORES - [0, 0, 10], "optional": True, **_ALONE},
    "everyone placed": {"scores": _TWO_TASKS - 5, "leads": 3, "everyone": True, **_ALONE},
    "nobody left out": {"scores": _TIED, "leads": [(1, 5)] * 2, "everyone": True, **_ALONE},
    "two teams": _TEAMS,
    "even teams": {**_TEAMS, "goal": "weakest"},
    "teams with their own tasks": {**_TEAMS, "task_teams": [None, ["B"]], **_ALONE},
    "a rule in one team": {**_TEAMS, "rules": [Holds(who="6", count=1, only="B")]},
    "either-or": {"rules": [Either()]},
    "a reward": {"scores": _TIED, "rules": [Earns(who="6")]},
    "a wish worth keeping": {"scores": _TIED, "rules": [Wish(Holds(who="6", count=1), penalty=5)]},
    "a wish worth breaking": {"rules": [Wish(Holds(who="6", count=1), penalty_per_unit=0.1)]},
    "a test as a wish": {"scores": _TIED, "rules": [Wish(_Passes(who="6"), penalty=5)]},
    "everything at once": {
        **_TEAMS,
        "scores": _TWO_TASKS[:5],
        "leads_each": (0, 2),
        "helps": (0, 1),
        "helpers": [1, 0],
        "optional": [False, True],
        "everyone": True,
        "goal": "weakest",
        "rules": [Wish(Either(within="task"), penalty=1)],
    },
}
WIDE_SAMPLE_NAMES = tuple(_WIDE_SAMPLES)


@cache
def sample(name: str) -> tuple[Problem, float | None]:
    """A problem, and what its best team is worth."""
    changes = (_SAMPLES | _WIDE_SAMPLES)[name]
    arguments = {"scores": _SCORES, **changes}
    problem = Problem.from_scores(**arguments)
    return problem, best_value(problem)


def staff() -> Problem:
    """The default problem for a rule."""
    return Problem.from_scores(_SCORES, columns=STAFF_COLUMNS, helpers=[2, 1, 1], helps=(1, 2))


def helper_problems() -> list[HelperProblem]:
    """The default problems for a case."""
    rng = np.random.default_rng(0)
    return [_helper_problem(rng) for _ in range(60)]


def _helper_problem(rng: np.random.Generator) -> HelperProblem:
    """A random problem with three tasks, one of which may have a second lead.

    The counts are loosened from those of a random answer, which a forbidden cell may then spoil.
    """
    further_leads = rng.integers(3, size=rng.integers(2)).tolist()
    leads = (0, 1, 2, *further_leads)
    is_own_task = np.equal.outer(leads, range(3))
    shape = is_own_task.shape
    answer = ~is_own_task & (rng.random(shape) < 0.6)

    values = rng.integers(-5, 20, shape).astype(np.float64)
    is_forbidden = is_own_task | (rng.random(shape) < 0.05)
    values[is_forbidden] = -np.inf

    fewer, more = rng.integers(2, size=(2, 3))
    helpers = answer.sum(axis=0)
    return HelperProblem(
        values,
        loads=answer.sum(axis=1),
        min_helpers=np.maximum(helpers - fewer, 0),
        max_helpers=helpers + more,
        leads=leads,
    )
