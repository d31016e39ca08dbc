"""Comparing the values of teams, without mistaking rounding noise for a difference."""

import math

from trgam_core.model.problem import Problem, value_by
from trgam_core.model.values.role import Team
from trgam_core.model.values.shape import Goal

# Relative to the size of the scores that were added up.
ROUNDING = 1e-14


def gain(
    problem: Problem,
    team: Team,
    over: Team,
    valued_by: Problem | None = None,
    measure: Goal | None = None,
) -> float:
    """How much more one team is worth than another. It is exactly 0 for a tie.

    Args:
        problem: Values the teams.
        team: The team whose value counts as positive.
        over: The team that it is set against.
        valued_by: Values `over`, in place of `problem`.
        measure: Combines the teams' values, in place of the problem's own.
    """
    measure = measure or problem.shape.goal
    value = value_by(problem, team, measure)
    other_value = value_by(valued_by or problem, over, measure)
    size = max(_magnitude(problem, team), abs(value))
    other_size = max(_magnitude(problem, over), abs(other_value))
    noise = ROUNDING * (size + other_size)

    difference = value - other_value
    if abs(difference) <= noise:
        return 0.0
    if not noise:
        return difference
    # A subtraction turns the values' last digits into visible ones: 0.06000000000000227.
    digits = -math.floor(math.log10(noise))
    return round(difference, digits)


def size_of_value(problem: Problem, team: Team) -> float:
    """The size of the numbers that make up a team's value, with which rounding errors scale."""
    return max(_magnitude(problem, team), abs(problem.value(team)))


def _magnitude(problem: Problem, team: Team) -> float:
    """The sum of the sizes of a team's weighted scores, with which rounding errors scale."""
    sizes = []
    for role in team:
        weights = problem.team_weights[role.team]
        scores = problem.scores[role.candidate]
        for task in (*role.lead_tasks, *role.helps):
            if not math.isnan(scores[task]):
                sizes.append(abs(float(weights[task] * scores[task])))
    return sum(sizes)
