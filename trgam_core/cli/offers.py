"""When the head counts give no team: a command, or lines for the project file, that does."""

import time
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from trgam_core.cli.retyping import command_line, running
from trgam_core.common.errors import TrgamError
from trgam_core.extending.registry import resolve
from trgam_core.model.problem import Problem
from trgam_core.model.solution import Solution
from trgam_core.projects import Project, fit_counts
from trgam_core.projects.fitting.settings import changed_lines, count_options, differing
from trgam_core.solving.pipeline import Pipeline
from trgam_core.strategies.features import unsupported

# Even under a very short time limit, an offer is worth this wait.
_LEAST_SECONDS = 5
# An evaluation gives no team, and a split would fit the counts anew.
_REPEATED = ("solve", "explain", "sensitivity", "replan")


def offer(
    solution: Solution, project: Project, pipeline: Pipeline, flags: Mapping[str, Any]
) -> list[str]:
    """The lines of the offer. There are none unless other head counts would give a team."""
    if solution.status != "infeasible" or solution.conflict or solution.stopped:
        return []
    asked, fitted = project.problem, _fitted(project.problem, pipeline, flags)
    if not fitted or (fitted.tasks, fitted.shape) == (asked.tasks, asked.shape):
        return []
    is_refused = bool(unsupported(type(resolve("search", pipeline.search)), "search", fitted))
    if project.settings is None:
        changes = project.fitted | differing(count_options(asked), count_options(fitted))
        if not fitted.shape.leads_each.min and flags.get("helps") is not None:
            changes["helps"] = count_options(fitted)["helps"]
        changes |= {"changes": None} | ({"search": None} if is_refused else {})
        line = command_line(running() if running() in _REPEATED else "solve", changes)
        return [f"The closest head counts that give a team are in this command: {line}"]
    search = " Then solve it with --search milp." if is_refused else ""
    return [
        f"The closest head counts that give a team follow. In {project.files[0]}, set these keys "
        f"in the sections that it has, in place of any old values.{search}",
        *changed_lines(project.settings, fitted),
    ]


def _fitted(problem: Problem, pipeline: Pipeline, flags: Mapping[str, Any]) -> Problem | None:
    limit, interrupted, start = pipeline.time_limit, pipeline.stop, time.monotonic()

    def stop() -> bool:
        is_late = limit is not None and time.monotonic() - start > max(limit, _LEAST_SECONDS)
        return is_late or bool(interrupted and interrupted())

    with suppress(TrgamError):  # a rule that has no meaning under the fitted counts
        return fit_counts(problem, keep=flags, stop=stop)
    return None
