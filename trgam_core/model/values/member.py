"""A team by name, as people speak of it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from trgam_core.common.errors import InputError
from trgam_core.common.notebook import Records
from trgam_core.common.wording import counted
from trgam_core.model.values.instance import Instance
from trgam_core.model.values.role import Role, Team, in_order
from trgam_core.model.values.units import Units, units_of
from trgam_core.model.values.words import WORDS


@dataclass(frozen=True)
class Member:
    """One member of a team, by name.

    Attributes:
        name: The candidate's name.
        lead_tasks: The tasks that they lead.
        helps: The tasks that they help with.
        lead_share: The share of their energy that goes to each task that they lead.
        help_share: The share that goes to each task that they help with.
        lead_value: What their leading is worth.
        help_value: What their helping is worth.
        team: The name of their team; `None` where there is only one.
    """

    # Released code matches on these positions, where `leads` stands in place of `lead_tasks`.
    __match_args__ = (
        "name",
        "leads",
        "helps",
        "lead_share",
        "help_share",
        "lead_value",
        "help_value",
    )

    name: str
    lead_tasks: tuple[str, ...]
    helps: tuple[str, ...]
    lead_share: float
    help_share: float
    lead_value: float
    help_value: float
    team: str | None
    _instance: Instance = field(repr=False, compare=False)
    _row: int = field(repr=False, compare=False)

    @property
    def leads(self) -> str:
        """The one task that they lead. An error if they lead several, or none."""
        if len(self.lead_tasks) != 1:
            raise InputError(
                f"`member.leads` has no single answer, since {self.name} leads "
                f"{counted(len(self.lead_tasks), 'task')}. Use `member.lead_tasks`."
            )
        return self.lead_tasks[0]

    @property
    def value(self) -> float:
        """What they are worth to the team."""
        return self.lead_value + self.help_value

    @property
    def energy(self) -> float:
        """Their whole workload: the sum of their shares. It is 1 for whoever leads one task."""
        return self.lead_share * len(self.lead_tasks) + self.help_share * len(self.helps)

    def score(self, task: str) -> float:
        """Their unweighted score for a task, negated where lower is better; NaN if it is blank."""
        column = self._instance.task_index(task)
        return float(self._instance.scores[self._row, column])

    def attribute(self, column: str) -> str:
        """Their cell in an attribute column, as text."""
        return self._instance.candidates.texts(column)[self._row]

    def to_dict(self) -> dict[str, Any]:
        """The member as it appears in JSON."""
        return {
            "name": self.name,
            "team": self.team,
            "leads": self.leads if len(self.lead_tasks) == 1 else None,
            "lead_tasks": list(self.lead_tasks),
            "helps": list(self.helps),
            "value": tidy(self.value),
            "lead_share": tidy(self.lead_share),
            "help_share": tidy(self.help_share),
            "energy": tidy(self.energy),
        }


def members_of(instance: Instance, team: Team) -> tuple[Member, ...]:
    """The roles by name, team by team, in the order of the tasks that they lead."""
    return tuple(_member(instance, role) for role in in_order(team))


def _member(instance: Instance, role: Role) -> Member:
    task_names = instance.task_names
    lead_share, help_share = instance.shares(len(role.helps))
    lead_value, help_value = instance.worth(role)
    return Member(
        name=instance.candidates.names[role.candidate],
        lead_tasks=tuple(task_names[task] for task in sorted(role.lead_tasks)),
        helps=tuple(task_names[task] for task in sorted(role.helps)),
        lead_share=lead_share if role.lead_tasks else 0.0,
        help_share=help_share,
        lead_value=lead_value,
        help_value=help_value,
        team=instance.team_name(role.team),
        _instance=instance,
        _row=role.candidate,
    )


def score_total(members: Iterable[Member]) -> float:
    """The plain sum of the scores of all roles, in the user's own sign. A blank adds nothing."""
    scores = []
    for member in members:
        sign = -1 if member._instance.better == "lower" else 1
        for task in (*member.lead_tasks, *member.helps):
            scores.append(sign * member.score(task))
    return math.fsum(score for score in scores if not math.isnan(score))


def units_for(members: Sequence[Member], instance: Instance | None = None) -> Units:
    """The units in which people read a team's figures. `instance` serves where there is no team."""
    if members:
        instance = members[0]._instance
    if instance is None:
        return Units()
    has_helpers = any(member.helps for member in members)
    return units_of(instance, has_helpers)


def member_records(
    headline: str,
    members: Sequence[Member],
    notes: Sequence[str] = (),
    instance: Instance | None = None,
) -> Records:
    """A team as the small table that a notebook or `repr` shows, with a row for each member.

    `instance` gives the headers where there is no team.
    """
    if members:
        instance = members[0]._instance
    words = instance.words if instance else WORDS["pick"]
    columns = dict(words.member_columns)
    if any(member.team for member in members) and "team" not in columns.values():
        columns = {"team": "team", **columns}
    units = units_for(members)
    rows = []
    for member in members:
        cells = [getattr(member, attribute) for attribute in columns.values()]
        rows.append([*cells, units.level(member.value)] if words.has_tasks else cells)
    headers = [*columns, units.member_heading.lower()] if words.has_tasks else list(columns)
    return Records(headline, headers, rows, notes)


def tidy(value: float | None) -> float | None:
    """A value for JSON, without the last digits' rounding noise or a negative zero."""
    if value is None:
        return None
    return float(f"{value + 0.0:.14g}")


def row_of(member: Member) -> int:
    """A member's row among the candidates."""
    return member._row


def role_of(member: Member) -> Role:
    """A member by index again."""
    instance = member._instance
    team = 0 if member.team is None else instance.shape.teams.index(member.team)
    led = tuple(map(instance.task_index, member.lead_tasks))
    helped = tuple(map(instance.task_index, member.helps))
    return Role(member._row, led, helped, team=team)
