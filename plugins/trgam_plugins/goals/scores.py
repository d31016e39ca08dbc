"""What the goals about the scores of single roles share. Higher is always better here."""

from collections.abc import Callable

import numpy as np

from trgam_core import Expression, Floats, InputError, Mask, TeamTerms

# A profile has a stage for each score, so it suits ranks and levels, and not measurements.
_MOST_IN_A_PROFILE = 30


def different_scores(team: TeamTerms) -> Floats:
    """Every score in the table, once, from the poorest to the best. Blanks alone give just 0."""
    scores = np.unique(np.concatenate([np.unique(team.scores(task)) for task in team.tasks]))
    scores = scores[~np.isnan(scores)]
    return scores if len(scores) else np.zeros(1)


def profile_scores(team: TeamTerms) -> Floats:
    """The same, for a goal that has a stage for each. Too many are an `InputError`."""
    scores = different_scores(team)
    if len(scores) > _MOST_IN_A_PROFILE:
        raise InputError(
            f"It counts the {team.role_noun}s at each score, and so takes up to "
            f"{_MOST_IN_A_PROFILE} different scores, but the table has {len(scores):,}. Use the "
            "goal worst-off, which takes any number, or round the scores."
        )
    return scores


def roles_where(team: TeamTerms, test: Callable[[Floats], Mask]) -> Expression:
    """How many roles have a score that passes a test, which gets all the scores for one task."""
    counts = []
    for task in team.tasks:
        who = team.candidates.having(test(team.scores(task)))
        counts.append(team.works_on(task, who))
    return team.sum(counts)


def roles_at(team: TeamTerms, score: float) -> Expression:
    """How many roles have exactly this score."""
    return roles_where(team, lambda scores: scores == score)


def as_written(team: TeamTerms, score: float) -> str:
    """A score in the sign of the user's table."""
    if team.better == "lower":
        score = -score
    return f"{score + 0.0:,.12g}"


def roles_have(team: TeamTerms, count: float) -> str:
    """Such as "1 role has", or "3 roles have"."""
    noun = team.role_noun
    return f"1 {noun} has" if count == 1 else f"{count:,.0f} {noun}s have"
