"""The private rule with which an analysis keeps people on or off the team."""

from collections.abc import Iterable, Iterator

import numpy as np

from trgam_core.model.rules.expressions import Constraint
from trgam_core.model.rules.rule import Rule
from trgam_core.model.rules.terms import TeamTerms


class Presence(Rule):
    """Either all of these candidates are on the team, or at least one of them is not."""

    rows: tuple[int, ...]
    together: bool

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        chosen = np.zeros(len(team.candidates), np.bool_)
        chosen[list(self.rows)] = True
        present = team.members(team.candidates.having(chosen))
        yield present >= len(self.rows) if self.together else present <= len(self.rows) - 1


def all_of(rows: Iterable[int]) -> Rule:
    return Presence(rows=tuple(rows), together=True, label="with the given people")


def not_all_of(rows: Iterable[int]) -> Rule:
    return Presence(rows=tuple(rows), together=False, label="not with all of the given people")
