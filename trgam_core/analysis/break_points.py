"""Exact break points by parametric search.

Each team's value is linear in a parameter, so the best value is convex: a team that is best at two
positions is best between them. Step outwards until a rival wins. Then use Newton's method: solve
where the two teams' lines cross, and again with each new rival, until none wins there.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from trgam_core.analysis.parameters import Parameter
from trgam_core.analysis.scenarios import Answer, Scenarios
from trgam_core.analysis.values import gain

# Most ranges end nearby. At the far end most roles are worth nothing, and proofs are slow.
_STEPS = (0.15, 0.4)


class BreakPoint(NamedTuple):
    """Where the recommended team stops being best, and the team that is best just past there."""

    setting: float
    rival: Answer


def break_point(scenarios: Scenarios, parameter: Parameter, end: float, topic: str) -> BreakPoint:
    """Follow a parameter from the user's setting towards one of its ends, 0 or 1."""
    problem, ours, now = scenarios.problem, scenarios.best.team, parameter.position
    outwards = _outwards(now, end)
    position, limit, rival = next(outwards), end, Answer().team
    proven = scenarios.best.status == "optimal"
    while position != now:
        if scenarios.is_over():
            proven = False
            break
        question = parameter.problem_at(position)
        team, is_best = scenarios.ask(question, topic)
        # A rule whose test reads values or shares allows other teams as the parameter moves.
        is_steady = bool(team) and question.allows(ours) and problem.allows(team)
        proven = proven and is_best
        if is_steady and team != ours:
            ahead, behind = gain(question, team, ours), max(0.0, gain(problem, ours, team))
            limit, rival = now + (position - now) * behind / (behind + ahead), team
        if position == limit or not is_steady:
            break
        position = limit if rival else next(outwards)
    return BreakPoint(parameter.setting_at(limit), Answer(rival, proven))


def _outwards(now: float, end: float) -> Iterator[float]:
    yield from (now + math.copysign(step, end - now) for step in _STEPS if step < abs(end - now))
    yield end
