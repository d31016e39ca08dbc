"""The `min-score` rule."""

from collections.abc import Iterator
from typing import Self

from pydantic import Field, model_validator

from trgam_core import Constraint, People, Rule, TeamTerms
from trgam_plugins.rules.options import TaskName

# A score that is a weighted sum of skills can fall a rounding error short of its true value.
_ROUNDING = 1e-13


class MinScore(Rule):
    """Nobody leads, or helps with, a task for which their unweighted score is too poor."""

    lead: float | None = Field(default=None, description="The worst score for a lead.")
    helper: float | None = Field(default=None, description="The worst score for a helper.")
    task: TaskName | None = Field(default=None, description="The task. Default: every task.")

    @model_validator(mode="after")
    def _has_a_score(self) -> Self:
        if self.lead is None and self.helper is None:
            raise ValueError("Give `lead`, `helper` or both")
        return self

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        tasks = team.tasks if self.task is None else [self.task]
        for task in tasks:
            if self.lead is not None:
                yield team.leads(task, _worse_than(team, task, self.lead)) == 0
            if self.helper is not None:
                yield team.helpers(task, _worse_than(team, task, self.helper)) == 0


def _worse_than(team: TeamTerms, task: str, limit: float) -> People:
    """The people whose score for a task is worse than a limit in the table's own units."""
    if team.better == "higher":
        least = limit
        side = "below"
    else:  # `team.scores` are then negated, so that higher is always better
        least = -limit
        side = "above"
    is_worse = team.scores(task) < least - _ROUNDING * abs(limit)
    return team.candidates.having(is_worse, f"who score {side} {limit:.12g}")
