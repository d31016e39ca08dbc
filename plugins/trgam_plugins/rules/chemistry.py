"""The `chemistry` rule."""

from collections.abc import Iterator

from pydantic import Field

from trgam_core import Constraint, Rule, TeamTerms
from trgam_plugins.rules.named_files import File, read_once
from trgam_plugins.rules.options import note_if_all_are_together
from trgam_plugins.rules.pair_table import read_pair_table

# As for scores, sums and products must stay finite.
_LARGEST_FACTOR = 1e100


class Chemistry(Rule):
    """Each pair of members adds their number in a file, times a factor, to the team's value.

    Where both directions are given, a pair has their mean. Where neither is, it has 0.
    """

    file: File = Field(
        description="A square table with names along the top and down the side, or a list with two "
        "names and a number in each row."
    )
    factor: float = Field(
        default=1,
        ge=-_LARGEST_FACTOR,
        le=_LARGEST_FACTOR,
        description="What 1 in the file is worth. It may be below 0.",
    )

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        note_if_all_are_together(team)
        numbers = read_once(read_pair_table, self.file, team.candidates)
        chemistry = team.sum_over_pairs(numbers).called("the chemistry of the members")
        yield team.reward(self.factor * chemistry)
