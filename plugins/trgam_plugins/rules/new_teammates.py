"""The `new-teammates` rule."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import BeforeValidator, Field

from trgam_core import Constraint, Rule, TeamTerms
from trgam_plugins.rules.earlier_teams import read_history
from trgam_plugins.rules.named_files import File, read_once
from trgam_plugins.rules.options import as_several, note_if_all_are_together


class NewTeammates(Rule):
    """No two members shared a team in some earlier team files.

    People who have since left are passed over. As a wish, a unit is each pair, for each earlier
    time.
    """

    files: Annotated[tuple[File, ...], BeforeValidator(as_several)] = Field(
        min_length=1, description="Team files, with the headers name and team, or name and group."
    )

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        note_if_all_are_together(team)
        history = read_once(read_history, self.files, team.candidates)
        for note in history.notes:
            team.note(note)
        company = "no two people who were together before"
        team.reads_as(f"has {company}", f"have {company}")
        repeats = team.sum_over_pairs(history.times)
        yield repeats.called("the number of times that two members were together before") <= 0
