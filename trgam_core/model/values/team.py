"""A team in two forms: roles by index for searches, and members by name for people."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from trgam_core.model.problem import Problem


class Role(NamedTuple):
    """One member of a team, by index. A team is a sequence of roles.

    Attributes:
        candidate: The row of `problem.scores`.
        leads: The position in `problem.tasks` of the task that they lead.
        helps: The positions of the tasks that they help with.
    """

    candidate: int
    leads: int
    helps: tuple[int, ...] = ()


Team = Sequence[Role]


@dataclass(frozen=True)
class Member:
    """One member of a team, by name.

    Attributes:
        name: The candidate's name.
        leads: The task that they lead.
        helps: The tasks that they help with.
        lead_share: The share of their energy that goes to the task that they lead.
        help_share: The share that goes to each task that they help with.
        lead_value: What their leading is worth.
        help_value: What their helping is worth.
    """

    name: str
    leads: str
    helps: tuple[str, ...]
    lead_share: float
    help_share: float
    lead_value: float
    help_value: float
    _problem: "Problem" = field(repr=False, compare=False)
    _row: int = field(repr=False, compare=False)

    @property
    def value(self) -> float:
        """What they are worth to the team."""
        return self.lead_value + self.help_value

    def score(self, task: str) -> float:
        """Their unweighted score for a task; NaN if it is blank."""
        return float(self._problem.scores[self._row, self._problem.task_index(task)])

    def attribute(self, column: str) -> str:
        """Their cell in an attribute column, as text."""
        return self._problem.candidates.texts(column)[self._row]

    def to_dict(self) -> dict[str, Any]:
        """The member as it appears in JSON."""
        return {
            "name": self.name,
            "leads": self.leads,
            "helps": list(self.helps),
            "value": tidy(self.value),
            "lead_share": tidy(self.lead_share),
            "help_share": tidy(self.help_share),
        }


def tidy(value: float | None) -> float | None:
    """A value for JSON, without the last digits' rounding noise."""
    return None if value is None else float(f"{value:.14g}")
