"""The controls of the job `pick`: its purpose, counts and weights."""

import math
from functools import lru_cache
from typing import Any

from trgam_core.projects import ProjectFile, parse_settings
from trgam_core.web.controls import controls_for, unplaced
from trgam_core.web.edits.pick import PURPOSES
from trgam_core.web.loading import settings_of
from trgam_core.web.state import State
from trgam_core.web.views import goals, task_table

_MEANINGS = {
    "pick": "Some people get a place, and the rest stay out.",
    "share": "Everyone gets work, and every task gets done.",
    "split": "Everyone gets a team, with the weakest at its best.",
}

# The keys whose controls have places of their own in the template.
_PLACED_FOR_TEAM = ("leads_each", "helps", "lead_share", "size", "everyone", "goal")
_PLACED_FOR_TASK = ("weight", "leads", "helpers")
# The slider reaches at least this many times the greatest weight, in about this many steps.
_HEADROOM = 3
_STEPS = 50


def context(state: State) -> dict[str, Any]:
    """What `jobs/pick.html` shows."""
    draft = state.opened
    settings = settings_of(draft)
    team = controls_for("team", dict(settings.team), "pick")
    tasks = {task.name: controls_for("task", dict(task), "pick") for task in settings.task}
    weights = _weights(settings)
    usual_top = _slider_top(draft.text)
    return {
        "purposes": [(key, name, _MEANINGS[key]) for key, name in PURPOSES.items()],
        "goals": goals.context(draft),
        "task_table": task_table.context(draft),
        "team": team,
        "more_for_team": unplaced(team, _PLACED_FOR_TEAM),
        "tasks": tasks,
        "more_for_tasks": unplaced(controls_for("task", {}, "pick"), _PLACED_FOR_TASK),
        "total_weight": math.fsum(weights) or 1,
        "top": max([usual_top, *weights]),
        "step": 10 ** math.floor(math.log10(usual_top / _STEPS)),
    }


def _weights(settings: ProjectFile) -> list[float]:
    return [dict(task)["weight"] for task in settings.task]


@lru_cache(maxsize=4)
def _slider_top(text: str) -> float:
    """A round number well above the weights as they were opened. It must not move in a drag."""
    greatest = max(_weights(parse_settings(text)), default=1) if text else 1
    least = _HEADROOM * (greatest or 1)
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)
