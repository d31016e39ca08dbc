"""The `capacity` rule."""

import math
from collections.abc import Iterator
from typing import Annotated, ClassVar

from pydantic import Field

from trgam_core import Constraint, InputError, TeamTerms, Within
from trgam_plugins.rules.options import Limited, between

# A number of roles, or the header of a column of the task table that has one for each task.
Limit = Annotated[int, Field(ge=0)] | Annotated[str, Field(min_length=1)]


class Capacity(Limited):
    """The roles on all the tasks that share a value in the task table stay within limits.

    Such tasks may be one supervisor's projects. A task whose cell is blank shares nothing. As a
    wish, a unit is one role too many or too few.
    """

    default_within: ClassVar[Within] = "all"

    column: str = Field(description="The header, in the task table, of what the tasks share.")
    min: Limit | None = Field(
        default=None, description="The fewest roles: a number, or a header in the task table."
    )
    max: Limit | None = Field(
        default=None, description="The most roles: a number, or a header in the task table."
    )

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        tasks_by_value = _tasks_by_value(team, self.column)
        fewest = _limits(team, self.min, tasks_by_value)
        most = _limits(team, self.max, tasks_by_value)
        for value, tasks in tasks_by_value.items():
            count = team.sum(team.works_on(task) for task in tasks)
            count = count.called(f"the number of places taken with {self.column} {value}")
            yield from between(count, fewest.get(value), most.get(value))


def _tasks_by_value(team: TeamTerms, column: str) -> dict[str, list[str]]:
    """The tasks with each value. Values that differ only in case or spaces are one."""
    spellings: dict[str, str] = {}
    tasks: dict[str, list[str]] = {}
    for task, text in team.task_texts(column).items():
        if text:
            value = spellings.setdefault("".join(text.casefold().split()), text)
            tasks.setdefault(value, []).append(task)
    return tasks


def _limits(
    team: TeamTerms, limit: int | str | None, tasks_by_value: dict[str, list[str]]
) -> dict[str, float]:
    """The limit for each value that has one. In a column, one of its tasks' cells is enough."""
    if limit is None:
        return {}
    if isinstance(limit, int):
        return dict.fromkeys(tasks_by_value, limit)

    cells = team.task_numbers(limit)
    limits = {}
    for value, tasks in tasks_by_value.items():
        task_with = {cells[task]: task for task in tasks if not math.isnan(cells[task])}
        if len(task_with) > 1:
            (one, first), (other, second), *_ = task_with.items()
            raise InputError(
                f"{value} has two numbers under {limit}: {one:g} for {first}, and {other:g} for "
                f"{second}. Give the same limit for all of its tasks."
            )
        if task_with:
            (limits[value],) = task_with
        else:
            team.note(f"{value} has no number under {limit}, and so no such limit.")
    return limits
