"""The controls for the table of tasks, which the jobs `pick` and `assign` share."""

from typing import Any

from trgam_core.model.problem import Problem
from trgam_core.model.values.task import attribute_headers
from trgam_core.web.controls import controls_for
from trgam_core.web.draft import Draft
from trgam_core.web.loading import loaded


def context(draft: Draft) -> dict[str, Any]:
    """What `jobs/task_table.html` shows. `source` is empty if there is no task table."""
    keys = draft.document.get("task_table", {})
    problem = loaded(draft).problem
    return {
        "source": keys.get("file") or keys.get("sheet") or "",
        "controls": controls_for("task_table", keys, draft.job),
        "headers": task_headers(problem) if problem else [],
    }


def task_headers(problem: Problem) -> list[str]:
    """The headers of the problem's task table; none if it has no such table."""
    return attribute_headers(problem.tasks[0])
