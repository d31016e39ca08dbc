"""The `together` rule."""

from collections.abc import Iterator
from itertools import combinations
from typing import Self

from pydantic import Field, model_validator

from trgam_core import Constraint, TeamTerms
from trgam_plugins.rules.options import (
    AboutCompany,
    each_of,
    note_if_all_are_together,
    one_by_one,
)


class Together(AboutCompany):
    """Keeps people together.

    With `who`, all of these people are on the team or none is. With `column`, each member is with
    everyone who is named in their cell, or with `at_least` so many of them.
    """

    at_least: int | None = Field(
        default=None,
        ge=1,
        description="With `column`: how many of those whom a member names are enough. Someone who "
        "names fewer is with them all. Default: all.",
    )

    @model_validator(mode="after")
    def _counts_in_a_column(self) -> Self:
        if self.at_least is not None and self.column is None:
            raise ValueError("`at_least` goes with `column`, and not with `who`")
        return self

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        note_if_all_are_together(team)
        if self.column is None:
            people = one_by_one(team, self.who or ())
            memberships = [team.members(person) for person in people]
            # Every pair, so that a wish is missed by the number of pairs that are parted.
            for one, other in combinations(memberships, 2):
                yield one == other
        elif self.at_least is None:
            team.reads_as("is with all whom they name", "are with all whom they name")
            _, named = team.pairs(self.column)
            yield named.is_member() >= 1
        else:
            enough = f"{self.at_least} friends, or all whom they name"
            friends = "a friend" if self.at_least == 1 else enough
            team.reads_as(f"is with {friends}", f"are with {friends}")
            headers = " or ".join(each_of(self.column))
            words = f"the number of people under {headers} who are with them"
            for _, circle in team.circles(self.column):
                company = team.sum(named.is_member() for named in circle)
                yield company.called(words) >= min(self.at_least, len(circle))
