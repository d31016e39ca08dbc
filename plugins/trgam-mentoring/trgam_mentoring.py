"""The `mentoring` rule for trgam."""

from collections.abc import Iterator
from typing import Annotated

from trgam_core import Constraint, RefersTo, Rule, TeamTerms, hookimpl


class Mentoring(Rule):
    """A task led by a junior has a senior among its helpers."""

    column: Annotated[str, RefersTo("column")] = "Level"

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        junior = team.candidates.where(self.column, "junior")
        senior = team.candidates.where(self.column, "senior")
        for task in team.tasks:
            yield team.helpers(task, senior) >= team.leads(task, junior)


@hookimpl
def trgam_rules() -> list[type[Rule]]:
    return [Mentoring]
