"""The goal `weakest`."""

from collections.abc import Iterable

from trgam_core import Expression, GoalStrategy, TeamTerms


class Weakest(GoalStrategy):
    """The value of the weakest team is as high as possible, with rewards and penalties."""

    measure = "weakest"

    def stages(self, team: TeamTerms) -> Iterable[Expression]:
        """There are none beside the measure, but someone with one team may mean another goal."""
        if len(team.each_team()) == 1:
            team.note(
                "With nobody split into groups, the goal weakest is the same as total. To make the "
                "poorest score as good as possible, use the goal worst-off."
            )
        return ()
