"""Offers of a better way to ask: head counts that give a team, or another job."""

from collections.abc import Mapping
from typing import Any

from trgam_core.cli.retyping import command_line, running
from trgam_core.common.clock import Clock, Overdue
from trgam_core.common.errors import TrgamError
from trgam_core.extending.registry import resolve
from trgam_core.model.problem import Problem
from trgam_core.model.solution import Solution
from trgam_core.projects import Project, fit_counts
from trgam_core.projects.fitting.settings import changed_counts, changed_lines, job_counts
from trgam_core.projects.readings.other_jobs import are_friends
from trgam_core.solving.pipeline import Pipeline
from trgam_core.strategies.features import unsupported

# The commands that are offered again. An evaluation gives no team, and a split would fit the
# counts anew, so for those the offer is `solve`.
_REPEATED = ("solve", "explain", "sensitivity", "replan")


def offer(
    solution: Solution, project: Project, pipeline: Pipeline, flags: Mapping[str, Any]
) -> list[str]:
    """The lines of the offer. There are none unless other head counts would give a team.

    Args:
        solution: The answer to the project's problem.
        project: What was asked.
        pipeline: Has the search, the time that is left and the way to stop.
        flags: The table flags that were given, which are changed last.
    """
    if project.job.kind != "pick":
        return []
    if solution.status != "infeasible" or solution.conflict or solution.stopped:
        return []
    asked = project.problem
    fitted = _fitted(asked, pipeline, flags)
    if not fitted or (fitted.tasks, fitted.shape) == (asked.tasks, asked.shape):
        return []

    search = type(resolve("search", pipeline.search))
    needs_milp = bool(unsupported(search, "search", fitted))
    if project.settings is None:
        line = _command(project, fitted, flags, needs_milp)
        return [f"The closest head counts that give a team are in this command: {line}"]

    instruction = (
        f"The closest head counts that give a team follow. In {project.job.project_file}, set "
        "these keys in the sections that it has, in place of any old values."
    )
    if needs_milp:
        instruction += " Then solve it with --search milp."
    return [instruction, *changed_lines(project.settings, fitted)]


def other_job(project: Project) -> list[str]:
    """A line that offers the job `assign`, where a team is picked from a bare table of choices."""
    is_bare_pick = project.job.kind == "pick" and not project.job.project_file
    if not is_bare_pick or project.pool.table.orientation != "choices" or running() != "solve":
        return []
    if are_friends(project.pool.table):  # which has a note of its own
        return []
    line = command_line("assign", {"kind": None})
    return [
        "This table has ranked choices, and `solve` picks only some of its people. To place "
        f"everyone by their choices, run: {line}"
    ]


def flags_for_fitted(project: Project) -> dict[str, Any]:
    """The flags that say what a split has chosen for the user."""
    if not project.job.fitting:
        return {}
    return {"everyone": project.job.everyone, **(project.fitted or {})}


def _command(project: Project, fitted: Problem, flags: Mapping[str, Any], needs_milp: bool) -> str:
    """The command that was typed, with the fitted counts."""
    changes = flags_for_fitted(project) | changed_counts(project.problem, fitted)
    if fitted.shape.leads_each.min == 0 and "helps" in flags:
        # A count for each task is refused where a member may lead nothing.
        changes["helps"] = job_counts(fitted)["helps"]
    changes["changes"] = None  # a re-plan may need more of them now
    if needs_milp:
        changes["search"] = None
    return command_line(running() if running() in _REPEATED else "solve", changes)


def _fitted(problem: Problem, pipeline: Pipeline, flags: Mapping[str, Any]) -> Problem | None:
    clock = Clock(pipeline.time_limit, pipeline.stop)
    try:
        with clock.running():
            fitted = fit_counts(problem, keep=flags)
    except (TrgamError, Overdue):  # a rule may have no meaning under the fitted counts
        return None
    return None if clock.is_interrupted() else fitted
