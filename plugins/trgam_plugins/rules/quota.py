"""The `quota` rule."""

from collections.abc import Iterator
from typing import Self

from pydantic import Field, model_validator

from trgam_core import Constraint, InputError, Rule, TeamTerms
from trgam_plugins.rules.options import check_limits, within


class Quota(Rule):
    """The number of members with a value in a column stays within limits. A blank is no group."""

    column: str = Field(description="The column that says which group each candidate is in.")
    value: str | bool | None = Field(default=None, description="The group. Default: every group.")
    min: int | None = Field(default=None, ge=0, description="The fewest members from a group.")
    max: int | None = Field(default=None, ge=0, description="The most members from a group.")

    @model_validator(mode="after")
    def _has_limits(self) -> Self:
        check_limits(self.min, self.max)
        return self

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        if self.value is None:
            groups = list(team.candidates.groups(self.column).values())
        else:
            groups = [team.candidates.where(self.column, self.value)]
        if not groups:
            raise InputError(f"The column {self.column!r} is blank for everyone.")
        for group in groups:
            can_overflow = self.max is not None and len(group) > self.max
            yield from within(team.members(group), self.min, self.max if can_overflow else None)
