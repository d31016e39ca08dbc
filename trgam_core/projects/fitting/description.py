"""Fitted head counts in words."""

from trgam_core.common.errors import InputError
from trgam_core.common.wording import counted
from trgam_core.model.problem import Problem, instance_of
from trgam_core.model.values.task import Range
from trgam_core.projects.fitting.settings import hull


def described(problem: Problem) -> str:
    """Two sentences that state all the head counts of a split."""
    shape = problem.shape
    people = counted(instance_of(problem).scored, "person", "people")
    teams = counted(len(shape.teams), "team")
    if shape.size:
        teams += f" of {shape.size}"
    leads = _so_many(hull(task.lead_count for task in problem.tasks), "lead")
    helpers = _so_many(hull(task.helpers for task in problem.tasks), "helper")
    tasks_led = _so_many(shape.leads_each, "task")
    tasks_helped = _so_many(hull(task.lead_helps for task in problem.tasks), "task")
    return (
        f"The head counts are for {people} in {teams}. In a team, each task has {leads} and "
        f"{helpers}, and each member leads {tasks_led} and helps with {tasks_helped}."
    )


def no_split_found() -> InputError:
    """The error for a split that no head counts allow."""
    return InputError("No head counts were found that split this table. Try fewer teams.")


def _so_many(count: Range, noun: str) -> str:
    """Such as "no leads", "1 lead" or "1 to 2 leads"."""
    if count.max == 0:
        return f"no {noun}s"
    if count == (1, 1):
        return f"1 {noun}"
    return f"{count} {noun}s"
