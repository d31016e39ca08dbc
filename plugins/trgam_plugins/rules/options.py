"""Options that several rules share."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import BeforeValidator, Field

from trgam_core import Constraint, Expression, People, TeamTerms

Names = Annotated[
    tuple[str, ...],
    BeforeValidator(lambda given: (given,) if isinstance(given, str | int) else given),
    Field(min_length=1),
]


def places(
    team: TeamTerms, who: People, leads: str | None, helps: str | None
) -> Iterator[Expression]:
    """How many of `who` hold each role that is named or, with none named, are on the team."""
    if leads is not None:
        yield team.leads(leads, who)
    if helps is not None:
        yield team.helpers(helps, who)
    if leads is None and helps is None:
        yield team.members(who)


def check_limits(least: float | None, most: float | None) -> None:
    if least is None and most is None:
        raise ValueError("Give `min`, `max` or both")
    if least is not None and most is not None and least > most:
        raise ValueError(f"`min` ({least:g}) is above `max` ({most:g})")


def within(amount: Expression, least: float | None, most: float | None) -> Iterator[Constraint]:
    if least is not None:
        yield amount >= least
    if most is not None:
        yield amount <= most
