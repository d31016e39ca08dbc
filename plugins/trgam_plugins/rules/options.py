"""Options that several rules share."""

from collections.abc import Iterable, Iterator
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from trgam_core import Constraint, Expression, InputError, People, Rule, TeamTerms

Names = Annotated[
    tuple[str, ...],
    BeforeValidator(lambda given: (given,) if isinstance(given, str | int) else given),
    Field(min_length=1),
]


class Limited(Rule):
    """A rule with the options `min` and `max`, of which it needs at least one."""

    @model_validator(mode="after")
    def _has_limits(self) -> Self:
        least, most = (getattr(self, end) for end in ("min", "max"))
        if least is None and most is None:
            raise ValueError("Give `min`, `max` or both")
        if all(isinstance(end, int | float) for end in (least, most)) and least > most:
            raise ValueError(f"`min` ({least:g}) is above `max` ({most:g})")
        return self


class AboutCompany(Rule):
    """A rule about who is with whom."""

    who: tuple[str, ...] | None = Field(
        default=None, min_length=2, description="The people's names."
    )
    column: str | None = Field(
        default=None,
        description="In place of `who`: a column in which each person names others, with `;` or "
        "`,` between the names.",
    )

    @model_validator(mode="after")
    def _names_people_once(self) -> Self:
        if (self.who is None) == (self.column is None):
            raise ValueError("Give either `who` or `column`")
        return self


def note_if_all_are_together(team: TeamTerms) -> None:
    if team.has_everyone:
        team.note(
            "Everyone is placed here, so all are together in any case. To keep people on the same "
            'task, or on different tasks, add within = "task".'
        )


def one_by_one(team: TeamTerms, names: Iterable[str]) -> list[People]:
    """Each of these people, once."""
    return list({str(person): person for person in map(team.candidates.named, names)}.values())


def places(team: TeamTerms, who: People, leads: str | None, helps: str | None) -> list[Expression]:
    """How many of `who` hold each role that is named or, with none named, are on the team."""
    named = ((team.leads, leads), (team.helpers, helps))
    return [count(task, who) for count, task in named if task is not None] or [team.members(who)]


def groups(team: TeamTerms, column: str, value: str | bool | None = None) -> list[People]:
    """The people who have this value in a column or, with none given, who share each value."""
    if value is not None:
        return [team.candidates.where(column, value)]
    if found := list(team.candidates.groups(column).values()):
        return found
    raise InputError(f"The column {column!r} is blank for everyone.")


def between(
    amount: Expression, least: Expression | float | None, most: Expression | float | None
) -> Iterator[Constraint]:
    if least is not None:
        yield amount >= least
    if most is not None:
        yield amount <= most
