"""The `budget` rule."""

from collections.abc import Iterator
from typing import Self

from pydantic import Field, model_validator

from trgam_core import Constraint, Rule, TeamTerms
from trgam_plugins.rules.options import check_limits, within


class Budget(Rule):
    """The sum of a column over the members stays within limits."""

    column: str = Field(description="A column with a number for every candidate.")
    min: float | None = Field(default=None, description="The lowest sum.")
    max: float | None = Field(default=None, description="The highest sum.")

    @model_validator(mode="after")
    def _has_limits(self) -> Self:
        check_limits(self.min, self.max)
        return self

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        return within(team.members(by=self.column), self.min, self.max)
