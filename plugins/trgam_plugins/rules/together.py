"""The `together` rule."""

from collections.abc import Iterator
from itertools import combinations

from trgam_core import Constraint, TeamTerms
from trgam_plugins.rules.options import AboutCompany, note_if_all_are_together, one_by_one


class Together(AboutCompany):
    """Keeps people together.

    With `who`, all of these people are on the team or none is. With `column`, each member is with
    everyone who is named in their cell.
    """

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        note_if_all_are_together(team)
        if self.column is None:
            people = one_by_one(team, self.who or ())
            memberships = [team.members(person) for person in people]
            # Every pair, so that a wish is missed by the number of pairs that are parted.
            for one, other in combinations(memberships, 2):
                yield one == other
        else:
            _, named = team.pairs(self.column)
            yield named.is_member() >= 1
