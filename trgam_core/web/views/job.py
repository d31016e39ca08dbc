"""The job, with its counts and weights."""

import math
from functools import lru_cache
from typing import Any

from trgam_core.projects import parse_settings
from trgam_core.web.draft import Draft
from trgam_core.web.edits.job import JOBS
from trgam_core.web.loading import settings_of

_MEANINGS = {
    "pick": "Some people get a place, and the rest stay out.",
    "share": "Everyone gets work, and every task gets done.",
    "split": "Everyone gets a team, with the weakest at its best.",
}


def context(draft: Draft) -> dict[str, Any]:
    settings = settings_of(draft)
    weights = [task.weight for task in settings.task]
    usual_top = _slider_top(draft.text)
    return {
        "jobs": [(key, name, _MEANINGS[key]) for key, name in JOBS.items()],
        "team": settings.team,
        "tasks": settings.task,
        "total_weight": math.fsum(weights) or 1,
        "top": max(usual_top, *weights),
        "step": 10 ** math.floor(math.log10(usual_top / 50)),
    }


@lru_cache(maxsize=4)
def _slider_top(text: str) -> float:
    """A round number well above the weights as they were opened. It must not move in a drag."""
    least = 3 * (max(task.weight for task in parse_settings(text).task) or 1) if text else 3
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)
