"""What a team looks like, apart from the counts of its tasks."""

from dataclasses import dataclass
from typing import Literal

from trgam_core.model.values.task import Range

Better = Literal["higher", "lower"]
Goal = Literal["total", "weakest"]


@dataclass(frozen=True)
class Shape:
    """The counts that are about members and teams, and not about one task.

    Attributes:
        leads_each: How many tasks a member leads, as `(min, max)`.
        helps: How many tasks a member who leads nothing helps with, as `(min, max)`.
        size: How many members a team has, as `(min, max)`; `None` if any number will do.
        everyone: Whether every candidate who has a score must be placed.
        teams: The names of the teams.
        goal: The measure of the problem's value: `total` adds up the teams' values, and `weakest`
            takes the least of them. A search needs to know nothing else of goals.
    """

    leads_each: Range
    helps: Range
    size: Range | None
    everyone: bool
    teams: tuple[str, ...]
    goal: Goal
