"""The `in-common` rule."""

import re
from collections.abc import Iterator

import numpy as np
from pydantic import Field

from trgam_core import Constraint, Expression, InputError, Rule, TeamTerms
from trgam_plugins.rules.cells import holders_among
from trgam_plugins.rules.options import OneOrMoreColumns, each_of
from trgam_plugins.rules.wording import some_of


class InCommon(Rule):
    """The members all list some of the same values, such as free times.

    Someone whose cell is blank has nothing in common with anyone. As a wish, a unit is each value
    short.
    """

    column: OneOrMoreColumns = Field(
        description="A column with a semicolon or a comma between the values. With several, the "
        "rule holds for each."
    )
    min: int = Field(default=1, ge=1, description="The fewest values that all the members list.")

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        entries = "an entry" if self.min == 1 else f"{self.min} entries"
        common = f"{entries} under {some_of(each_of(self.column))} in common"
        team.reads_as(f"has {common}", f"have {common}")
        for column in each_of(self.column):
            shared = self._shared(team, column)
            yield shared.called(f"the number of values of {column} that all share") >= self.min

    def _shared(self, team: TeamTerms, column: str) -> Expression:
        """How many values no member lacks. Where there are no members, it is at least `min`."""
        cells = team.candidates.texts(column)
        holders = holders_among([re.split("[;,\n]", cell) for cell in cells])
        if not holders:
            raise InputError(f"The column {column!r} is blank for everyone.")
        blank_rows = np.flatnonzero(~np.any(list(holders.values()), axis=0)).tolist()
        if blank_rows:
            names = some_of(team.candidates.names[row] for row in blank_rows)
            team.note(f"{column} is blank for {names}, so a team with them shares no value.")

        shared = team.how_many(team.members(by=~has_it) <= 0 for has_it in holders.values())
        if len(holders) < self.min:
            is_empty = team.how_many([team.members() <= 0])
            shared += self.min * is_empty
        return shared
