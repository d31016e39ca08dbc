"""Tasks, and the counts that they ask for."""

from dataclasses import dataclass
from typing import NamedTuple

from trgam_core.common.errors import InputError


class Range(NamedTuple):
    """The least and the most of a count, both included."""

    min: int
    max: int

    def __str__(self) -> str:
        return str(self.min) if self.min == self.max else f"{self.min} to {self.max}"

    def admits(self, count: int) -> bool:
        """Whether a count lies in the range."""
        return self.min <= count <= self.max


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

    @property
    def leads(self) -> int:
        """How many members lead it. An error if that can vary: read `lead_count` then."""
        if self.optional or self.lead_count.min != self.lead_count.max:
            raise InputError(
                f"`task.leads` has no single answer, since the number of leads of {self.name} can "
                "vary. Use `task.lead_count` and `task.optional`."
            )
        return self.lead_count.min
