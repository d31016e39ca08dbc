"""The `min-score` rule."""

from collections.abc import Iterator
from typing import Self

from pydantic import Field, model_validator

from trgam_core import Constraint, Rule, TeamTerms

# A score that is a weighted sum of skills can fall a rounding error short of its true value.
_ROUNDING = 1e-13


class MinScore(Rule):
    """Nobody leads, or helps with, a task for which their unweighted score is too poor."""

    lead: float | None = Field(default=None, description="The worst score for a lead.")
    helper: float | None = Field(default=None, description="The worst score for a helper.")
    task: str | None = Field(default=None, description="The task. Default: every task.")

    @model_validator(mode="after")
    def _has_a_score(self) -> Self:
        if self.lead is None and self.helper is None:
            raise ValueError("Give `lead`, `helper` or both")
        return self

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        sign, side = (1, "below") if team.better == "higher" else (-1, "above")
        for task in team.tasks if self.task is None else [self.task]:
            for count, least in ((team.leads, self.lead), (team.helpers, self.helper)):
                if least is not None:
                    too_low = team.scores(task) < sign * least - _ROUNDING * abs(least)
                    weak = team.candidates.having(too_low, f"who score {side} {least:.12g}")
                    yield count(task, weak) == 0
