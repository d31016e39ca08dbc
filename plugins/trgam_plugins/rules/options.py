"""Options that several rules share, and the helpers that read them.

In a message or a description, an option's key stands in backticks. trgam then shows it to each
user in their own terms: the page has "At least" for `min`.
"""

from collections.abc import Iterable, Iterator
from os import PathLike
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from trgam_core import Constraint, Expression, People, RefersTo, Rule, TeamTerms


def as_several(names: object) -> object:
    """One name may be given without a list around it."""
    return (names,) if isinstance(names, str | int | PathLike) else names


Column = Annotated[str, RefersTo("column")]
ColumnValue = Annotated[str | bool, RefersTo("value")]
TaskName = Annotated[str, RefersTo("task")]
Person = Annotated[str, RefersTo("person")]
Names = Annotated[tuple[Person, ...], BeforeValidator(as_several), Field(min_length=1)]
Columns = Annotated[tuple[Column, ...], BeforeValidator(as_several), Field(min_length=1)]
# Unlike `Columns`, this keeps a single header as the text that it was.
OneOrMoreColumns = Column | Annotated[tuple[Column, ...], Field(min_length=1)]
Separator = Annotated[
    str | None,
    Field(
        min_length=1,
        description="What stands between the values in a cell, such as a semicolon. Default: a "
        "cell is one value.",
    ),
]


def each_of(columns: str | tuple[str, ...]) -> tuple[str, ...]:
    """The headers in an option that has one or more. One that is given twice comes once."""
    return (columns,) if isinstance(columns, str) else tuple(dict.fromkeys(columns))


class Limited(Rule):
    """A rule with the options `min` and `max`, of which it needs at least one."""

    @model_validator(mode="after")
    def _has_limits(self) -> Self:
        # Each subclass declares the two, with a type and a description of its own.
        options = dict(self)
        least, most = options["min"], options["max"]
        if least is None and most is None:
            raise ValueError("Give `min`, `max` or both")
        are_numbers = isinstance(least, int | float) and isinstance(most, int | float)
        if are_numbers and least > most:
            raise ValueError(f"`min` ({least:g}) is above `max` ({most:g})")
        return self


class AboutCompany(Rule):
    """A rule about who is with whom."""

    who: tuple[Person, ...] | None = Field(
        default=None, min_length=2, description="The people's names."
    )
    column: OneOrMoreColumns | None = Field(
        default=None,
        description="In place of `who`: a column in which each person names others, with a "
        "semicolon or a comma between the names. Several columns count as one.",
    )

    @model_validator(mode="after")
    def _names_people_once(self) -> Self:
        if (self.who is None) == (self.column is None):
            raise ValueError("Give either `who` or `column`")
        return self


def note_if_all_are_together(team: TeamTerms) -> None:
    """Warn that a rule about company means little in a scope that holds everyone."""
    if team.has_everyone:
        team.note(
            "Everyone is placed here, so all are together in any case. To keep people on the same "
            'task, or on different tasks, set `within` to "task".'
        )


def one_by_one(team: TeamTerms, names: Iterable[str]) -> list[People]:
    """A set of one person for each name. Someone who is named twice comes once."""
    people = [team.candidates.named(name) for name in names]
    by_true_name = {str(person): person for person in people}
    return list(by_true_name.values())


def places(team: TeamTerms, who: People, leads: str | None, helps: str | None) -> list[Expression]:
    """How many of `who` lead the task `leads`, and how many help with the task `helps`.

    A task that is `None` gives no count. If both are, the one count is how many are on the team.
    """
    counts = []
    if leads is not None:
        counts.append(team.leads(leads, who))
    if helps is not None:
        counts.append(team.helpers(helps, who))
    return counts or [team.members(who)]


def between(
    amount: Expression, least: Expression | float | None, most: Expression | float | None
) -> Iterator[Constraint]:
    """The constraints that keep an amount within limits. A limit that is `None` does not bind."""
    if least is not None:
        yield amount >= least
    if most is not None:
        yield amount <= most
