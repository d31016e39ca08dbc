"""Tasks, and the counts that they ask for."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from trgam_core.common.errors import InputError, located
from trgam_core.common.lookup import position
from trgam_core.common.messages import Message, Setting


class Range(NamedTuple):
    """The least and the most of a count, both included."""

    min: int
    max: int

    def __str__(self) -> str:
        return str(self.min) if self.min == self.max else f"{self.min} to {self.max}"

    def admits(self, count: int) -> bool:
        """Whether a count lies in the range."""
        return self.min <= count <= self.max


class TaskCell(NamedTuple):
    """One task's cell in a column of the task table.

    Attributes:
        text: What it says, or "" if it is blank.
        number: The number that it holds, or NaN if it holds none.
        address: Where it is, such as "workshops.csv, cell C4".
    """

    text: str
    number: float
    address: str


# A task's row in the task table, by header.
TaskRow = Mapping[str, TaskCell]


@dataclass(frozen=True)
class Task:
    """One task of a problem.

    Attributes:
        name: The task's name.
        weight: Its importance as given. `Problem.weights` has the weights scaled to sum to 1.
        lead_count: How many members lead it, as `(min, max)`.
        helpers: How many other members help with it, as `(min, max)`.
        lead_helps: How many other tasks each of its leads helps with, as `(min, max)`.
        optional: Whether it may have nobody at all. If it has anybody, its counts hold.
        teams: The positions in `problem.shape.teams` of the teams that have this task.
    """

    name: str
    weight: float
    lead_count: Range
    helpers: Range
    lead_helps: Range
    optional: bool
    teams: tuple[int, ...]
    _row: TaskRow = field(default_factory=dict, repr=False, compare=False)

    @property
    def leads(self) -> int:
        """How many members lead it. An error if that can vary: read `lead_count` then."""
        if self.optional or self.lead_count.min != self.lead_count.max:
            raise InputError(
                f"`task.leads` has no single answer, since the number of leads of {self.name} can "
                "vary. Use `task.lead_count` and `task.optional`."
            )
        return self.lead_count.min


def is_listed(task: Task) -> bool:
    """Whether the task has a row in a task table."""
    return bool(task._row)


def attribute_headers(task: Task) -> list[str]:
    """The headers of the task's row in the task table; none if it has no such row."""
    return list(task._row)


def task_cell(task: Task, column: str) -> TaskCell:
    """A task's cell in a column of the task table. An unknown column is an `InputError`."""
    if not is_listed(task):
        table = Setting("file", "task_table")
        reason = f"The column {column!r} is to be an attribute of the tasks, but there is no task "
        raise InputError(Message(reason, "table. Give one with ", table, "."))
    headers = list(task._row)
    with located("The task table"):
        return task._row[headers[position(column, headers, "column")]]
