"""A team by index, as searches speak of it."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, Self

from trgam_core.common.arrays import Indices
from trgam_core.common.errors import InputError


class _Fields(NamedTuple):
    """What a role unpacks into. Released plugins expect three values, so `team` is kept apart."""

    candidate: int
    leads: int
    helps: tuple[int, ...] = ()


class Role(_Fields):
    """One member of a team, by index. A team is a sequence of roles.

    For a member who leads several tasks or none, pass a tuple as `leads`. A role unpacks into
    `candidate, leads, helps`, where `leads` is a tuple unless they lead exactly one task.

    Attributes:
        candidate: The row of `problem.scores`.
        helps: The positions in `problem.tasks` of the tasks that they help with.
        team: The position of their team in `problem.shape.teams`.
    """

    team: int = 0

    def __new__(
        cls,
        candidate: int,
        leads: int | tuple[int, ...],
        helps: tuple[int, ...] = (),
        *,
        team: int = 0,
    ) -> Self:
        if isinstance(leads, tuple) and len(leads) == 1:
            leads = leads[0]
        role = tuple.__new__(cls, (candidate, leads, helps))
        if team:
            vars(role)["team"] = team  # past `__setattr__`, which refuses
        return role

    @property
    def leads(self) -> int:
        """The position of the one task that they lead. An error if they lead several, or none."""
        led = self[1]
        if isinstance(led, tuple):
            raise InputError(
                f"`role.leads` has no single answer for a member who leads {len(led)} tasks. "
                "Use `role.lead_tasks`."
            )
        return led

    @property
    def lead_tasks(self) -> tuple[int, ...]:
        """The positions of all the tasks that they lead."""
        led = self[1]
        return led if isinstance(led, tuple) else (led,)

    def _replace(self, **changes: Any) -> Self:
        fields = {**self._asdict(), "team": self.team, **changes}
        return type(self)(**fields)

    __replace__ = _replace

    def __eq__(self, other: object) -> bool:
        has_same_fields = tuple.__eq__(self, other) is True  # and not `NotImplemented`
        return has_same_fields and self.team == getattr(other, "team", 0)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = tuple.__hash__

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a role cannot be changed")

    def __repr__(self) -> str:
        text = super().__repr__()
        if not self.team:
            return text
        return f"{text.removesuffix(')')}, team={self.team})"


Team = Sequence[Role]


def renumbered(role: Role, rows: Indices | None, tasks: Indices | None) -> Role:
    """The role with candidate i as `rows[i]` and task k as `tasks[k]`. `None` changes nothing."""
    candidate = role.candidate if rows is None else rows.item(role.candidate)
    if tasks is None:
        return Role(candidate, role.lead_tasks, role.helps, team=role.team)
    led = sorted(map(tasks.item, role.lead_tasks))
    helped = sorted(map(tasks.item, role.helps))
    return Role(candidate, tuple(led), tuple(helped), team=role.team)


def in_order(team: Iterable[Role]) -> tuple[Role, ...]:
    """Team by team, in the order of the tasks that they lead, and then those who only help."""

    def place(role: Role) -> tuple[object, ...]:
        led = sorted(role.lead_tasks)
        only_helps = not led
        tasks = led or sorted(role.helps)
        return role.team, only_helps, tasks, role.candidate

    return tuple(sorted(team, key=place))
