"""The small problems on which a goal is tried.

Their head counts leave room for goals to disagree. They have few teams, since a goal is judged on
every one, and few different scores, since a goal may have a stage for each.
"""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

from trgam_core.model.goal import GoalStrategy
from trgam_core.model.problem import Problem
from trgam_core.model.rules.rule import Wish
from trgam_core.model.values.role import Team
from trgam_core.testing.listing import every_team
from trgam_core.testing.samples import Earns, Either, Holds

PEOPLE = 5
# A row for each person, and a column for each task.
_SCORES = np.array([[9, 5, 9], [5, 2, 2], [9, 9, 5], [2, 5, 2], [5, 2, 5]], np.float64)
_TWO_TASKS = _SCORES[:, :2]
_WITH_BLANKS = np.array([[9, np.nan, 9], [5, 2, np.nan], [np.nan, 9, 5], [2, 5, 2]])

_ALONE: dict[str, Any] = {"helpers": 0, "helps": 0}
_RANGES = {"scores": _TWO_TASKS[:4], "leads": [(1, 2), (1, 2)], **_ALONE}
_TEAMS = {"scores": _TWO_TASKS[:4], "teams": ["A", "B"], **_ALONE}
_AFTER_THE_VALUE = "after the value"

_SAMPLES: dict[str, dict[str, Any]] = {
    "one helper each": {"scores": _SCORES[:4], "weights": [3, 2, 1]},
    "a range of leads": _RANGES,
    "several leads each": {"scores": _SCORES[:3], "leads_each": (1, 3), **_ALONE},
    "members who only help": {
        "scores": _TWO_TASKS[:3],
        "leads_each": (0, 1),
        "helpers": [(0, 1), (0, 1)],
        "helps": (0, 2),
    },
    "optional tasks": {"scores": _SCORES[:3] - 3, "optional": True, **_ALONE},
    "everyone placed": {"scores": _TWO_TASKS, "leads": [(1, 4)] * 2, "everyone": True, **_ALONE},
    "two teams": _TEAMS,
    "teams with their own tasks": {**_TEAMS, "task_teams": [None, ["B"]]},
    "lower is better": {**_RANGES, "better": "lower"},
    "blanks": {"scores": _WITH_BLANKS, "helpers": (0, 1), "helps": (0, 1), "lead_helps": [1, 0, 0]},
    "rules": {**_RANGES, "scores": _TWO_TASKS, "rules": [Either(), Holds(who="4", count=1)]},
    "wishes and rewards": {
        **_RANGES,
        "rules": [Wish(Holds(who="1", count=0), penalty=5), Earns(who="2")],
    },
    _AFTER_THE_VALUE: {"scores": [[9, 5], [5, 1], [5, 1]], **_ALONE},
}
GOAL_SAMPLE_NAMES = tuple(_SAMPLES)


def goal_sample(name: str, goal: GoalStrategy, columns: Mapping[str, Sequence[Any]]) -> Problem:
    """A sample with this goal, and with as many cells of each column as it has people."""
    arguments = _SAMPLES[name]
    people = len(arguments["scores"])
    cells = {header: list(column)[:people] for header, column in columns.items()}
    goals: list[str | GoalStrategy] = [goal]
    if name == _AFTER_THE_VALUE and not goal.measure:
        goals.insert(0, "total")
    return Problem.from_scores(**arguments, columns=cells, goal=goals)


@cache
def allowed_teams(name: str) -> list[Team]:
    """Every team of a sample that keeps its head counts and rules."""
    problem = Problem.from_scores(**_SAMPLES[name])
    return list(filter(problem.allows, every_team(problem)))
