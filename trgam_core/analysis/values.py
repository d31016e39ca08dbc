"""Comparing the values of teams, without mistaking rounding noise for a difference."""

import math

from trgam_core.model.problem import Problem
from trgam_core.model.values.role import Team

# Relative to the size of the scores that were added up.
_ROUNDING = 1e-14


def gain(problem: Problem, team: Team, over: Team, valued_by: Problem | None = None) -> float:
    """How much more `team` is worth than `over`, which another problem may value: 0 for a tie."""
    value, other = problem.value(team), (valued_by or problem).value(over)
    sizes = _magnitude(problem, team), _magnitude(problem, over)
    difference, noise = value - other, _ROUNDING * sum(map(max, sizes, (abs(value), abs(other))))
    if abs(difference) <= noise:
        return 0.0
    # A subtraction turns the values' last digits into visible ones: 0.06000000000000227.
    return round(difference, -math.floor(math.log10(noise))) if noise else difference


def _magnitude(problem: Problem, team: Team) -> float:
    parts = (
        abs(float(problem.team_weights[role.team, task] * problem.scores[role.candidate, task]))
        for role in team
        for task in (*role.lead_tasks, *role.helps)
    )
    return sum(part for part in parts if not math.isnan(part))
