"""All that a report says differently for each measure of the value: the total, or the weakest."""

from dataclasses import dataclass, replace

from trgam_core.reports.view import View


@dataclass(frozen=True)
class GoalWords:
    """What an answer's value measures, and the phrases for that.

    Attributes:
        value_of_scores: The answer's value without rewards and penalties.
        is_sum: Whether that is the sum over all members, so that it can be split into parts.
        headline: The name of the value at the top of a page.
        is_worth: Stands before the value, as in "The weakest team is worth".
        measured: The subject of "... is within 5% of the best possible".
        beats: The end of "It is proven best: no team ...".
        aim: The object of "The goal is to make ... as good as possible", for several teams.
        gap_caveat: Follows "... of the best possible".
        bounded_part: Stands between "No set of teams" and "is worth more than 9".
        subject_in: A template that turns "best valid team" into the subject of "is worth 9".
    """

    value_of_scores: float
    is_sum: bool
    headline: str
    is_worth: str
    measured: str
    beats: str
    aim: str = ""
    gap_caveat: str = ""
    bounded_part: str = ""
    subject_in: str = "The {}"


def goal_words(view: View) -> GoalWords:
    """The words for the measure of a result's value. With one team, both are the same."""
    if not view.has_teams:
        return _one_team(view)
    if view.problem.shape.goal == "weakest":
        return _weakest_team(view)
    return _all_teams(view)


def _one_team(view: View) -> GoalWords:
    units = view.units
    value = view.subject.value or 0.0
    from_wishes = view.subject.wish_value or 0.0
    return GoalWords(
        value_of_scores=value - from_wishes,
        is_sum=True,
        headline=units.heading if units.is_lower else "Team value",
        is_worth=f"It {units.verb}",
        measured="It",
        beats="does better" if units.is_lower else "is worth more",
    )


def _all_teams(view: View) -> GoalWords:
    return replace(
        _one_team(view),
        headline="All teams together",
        is_worth=f"Together, the teams {view.units.plural_verb}",
        measured="The result",
        aim="the sum over all teams",
    )


def _weakest_team(view: View) -> GoalWords:
    words = replace(
        _one_team(view),
        value_of_scores=min((team.value for team in view.subject.teams), default=0.0),
        is_sum=False,
        headline="Weakest team",
        is_worth=f"The weakest team {view.units.verb}",
        measured="The weakest team",
        aim="the weakest team",
    )
    if view.subject.wishes:
        # Wishes are priced on top, so proofs and bounds are not about the weakest team alone.
        return replace(words, gap_caveat=", counting wishes")
    return replace(
        words,
        beats="has a stronger weakest team",
        bounded_part=" has a weakest team that",
        subject_in="In the {}, the weakest",
    )
