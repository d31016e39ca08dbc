"""Exact break points by parametric search.

Each team's value is linear in a parameter, so the best value is convex: a team that is best at two
positions is best between them. Step outwards until a rival wins. Then use Newton's method: solve
where the two teams' lines cross, and again with each new rival, until none wins there.

For example, the recommended team leads a rival by 3 at today's position, 0.5, and trails it by 1 at
0.9. Their lines cross three quarters of the way, so the next solve is at 0.8:

    >>> round(_crossing(0.5, 0.9, lead=3, deficit=1), 6)
    0.8
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from trgam_core.analysis.judging import differ_before_value
from trgam_core.analysis.parameters import Parameter
from trgam_core.analysis.scenarios import Answer, Scenarios
from trgam_core.model.ranking.values import gain
from trgam_core.model.values.role import Role

# Most ranges end nearby. At the far end most roles are worth nothing, and proofs are slow.
_STEPS = (0.15, 0.4)


class BreakPoint(NamedTuple):
    """Where the recommended team stops being best.

    Attributes:
        setting: The break point, in the user's units.
        rival: The team that is best just past it, if any, and whether the point is proven.
    """

    setting: float
    rival: Answer


def break_point(scenarios: Scenarios, parameter: Parameter, end: float, topic: str) -> BreakPoint:
    """Follow a parameter from the user's setting until another team is better.

    Args:
        scenarios: Has the recommended team, and solves the problem at each position.
        parameter: What to move.
        end: The position to move towards: 0 or 1.
        topic: Names the question in the progress line.
    """
    problem = scenarios.problem
    recommended = scenarios.best.team
    start = parameter.position
    outwards = _outwards(start, end)

    position = next(outwards)
    limit = end
    rival: tuple[Role, ...] = ()
    proven = scenarios.best.status == "optimal"
    while position != start:
        if scenarios.is_over():
            proven = False
            break
        question = parameter.problem_at(position)
        team, is_best = scenarios.ask(question, topic)
        proven = proven and is_best
        # A rule whose test reads values or shares allows other teams as the parameter moves.
        if not (team and question.allows(recommended) and problem.allows(team)):
            break
        # Only a recommendation that is not proven can lose on an earlier goal. No lines cross then.
        if differ_before_value(problem, team, recommended):
            proven = False
            break
        if team != recommended:
            rival = team
            lead = max(0.0, gain(problem, recommended, rival))
            deficit = gain(question, rival, recommended)
            limit = _crossing(start, position, lead, deficit)
        if position == limit:
            break
        position = limit if rival else next(outwards)
    return BreakPoint(parameter.setting_at(limit), Answer(rival, proven))


def _crossing(start: float, position: float, lead: float, deficit: float) -> float:
    """Where two teams tie, if one has this lead at `start` and this deficit at `position`."""
    return start + (position - start) * lead / (lead + deficit)


def _outwards(start: float, end: float) -> Iterator[float]:
    """The positions at which to look for a first rival, nearest first."""
    for step in _STEPS:
        if step < abs(end - start):
            yield start + math.copysign(step, end - start)
    yield end
