"""A plugin for trgam."""

from collections.abc import Iterator

from trgam_core import Constraint, Rule, TeamTerms, hookimpl


class Certified(Rule):
    """Every task has enough certified people among its leads and helpers."""

    # A project file asks for the rule by this name.
    name = "sample"

    # Each typed field is an option in the project file.
    column: str = "Certified"
    min: int = 1

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        certified = team.candidates.where(self.column, "yes")
        for task in team.tasks:
            yield team.leads(task, certified) + team.helpers(task, certified) >= self.min


@hookimpl
def trgam_rules() -> list[type[Rule]]:
    return [Certified]
