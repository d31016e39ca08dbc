"""The `apart` rule."""

from collections.abc import Iterator

from trgam_core import Constraint, TeamTerms
from trgam_plugins.rules.options import AboutCompany, note_if_all_are_together


class Apart(AboutCompany):
    """Keeps people apart.

    With `who`, at most one of these people is on the team. With `column`, no member is with anyone
    who is named in their cell.
    """

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        note_if_all_are_together(team)
        if self.column is None:
            people = team.candidates.named(*self.who or ())
            yield team.members(people) <= 1
        else:
            team.reads_as("is apart from all whom they name", "are apart from all whom they name")
            _, named = team.pairs(self.column)
            yield named.is_member() <= 0
