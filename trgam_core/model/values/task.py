"""Tasks, and the counts that they ask for."""

from dataclasses import dataclass
from typing import NamedTuple


class Range(NamedTuple):
    """The least and the most of a count, both included."""

    min: int
    max: int

    def __str__(self) -> str:
        return str(self.min) if self.min == self.max else f"{self.min} to {self.max}"

    def admits(self, count: int) -> bool:
        return self.min <= count <= self.max


@dataclass(frozen=True)
class Task:
    """One task of a problem.

    Attributes:
        name: The task's name.
        weight: Its importance as given. `Problem.weights` has the weights scaled to sum to 1.
        leads: How many members lead it.
        helpers: How many other members help with it, as `(min, max)`.
        lead_helps: How many other tasks each of its leads helps with, as `(min, max)`.
    """

    name: str
    weight: float
    leads: int
    helpers: Range
    lead_helps: Range
