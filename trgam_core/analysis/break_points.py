"""Exact break points by parametric search.

Along a dial each team's value is a straight line, so the best value is convex: a team that is best
at two positions is best between them. This is Newton's method on that curve (Eisner and Severance,
1976). Solve at the far end; while a rival wins there, move to where the two teams' lines cross.
"""

from typing import NamedTuple

from trgam_core.analysis.dials import Dial
from trgam_core.analysis.inquiry import Answer, Inquiry
from trgam_core.analysis.values import gain


class BreakPoint(NamedTuple):
    """Where the recommended team stops being best, and the team that is best just past there."""

    setting: float
    rival: Answer


def break_point(inquiry: Inquiry, dial: Dial, end: float, topic: str) -> BreakPoint:
    """Follow a dial from the user's setting towards one of its ends, 0 or 1."""
    problem, ours = inquiry.problem, inquiry.best.team
    position, rival, proven = end, Answer().team, inquiry.best.status == "optimal"
    while position != dial.position:
        if inquiry.is_over():
            proven = False
            break
        question = dial.problem_at(position)
        team, is_best = inquiry.ask(question, topic)
        # A rule whose test reads values or shares allows other teams as the dial turns.
        steady = bool(team) and question.allows(ours) and problem.allows(team)
        proven = proven and is_best and steady
        if not steady or team == ours:
            break
        ahead, behind = gain(question, team, ours), max(0.0, gain(problem, ours, team))
        crossing = dial.position + (position - dial.position) * behind / (behind + ahead)
        rival, moved, position = team, crossing != position, crossing
        if not moved:
            break
    return BreakPoint(dial.setting_at(position), Answer(rival, proven))
