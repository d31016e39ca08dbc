"""A perturbation that picks members afresh, with the helper counts relaxed.

Fixed roles hide anyone whose best help is with another task. Here each seat takes whoever profits
most from a free choice, and the multiplier of a task's helper places follows the demand for them.
"""

import numpy as np

from trgam_core import Role, SearchContext
from trgam_plugins.arrays import Floats
from trgam_plugins.searches.lagrangian import best_others
from trgam_plugins.searches.local_search.objective import PenalizedObjective


def reselect_members(
    team: list[Role], objective: PenalizedObjective, multipliers: Floats, context: SearchContext
) -> tuple[list[Role], Floats]:
    """The same roles with new people, and how many of these would best help with each task."""
    tasks = objective.tasks
    table = np.empty((len(team), len(objective.people)))
    profits = {}
    for load in {len(role.helps) for role in team}:
        seats = [seat for seat, role in enumerate(team) if len(role.helps) == load]
        value = objective.values * objective.shares[load].repeat(tasks) - objective.penalties
        profits[load] = value[:, tasks:] - multipliers
        value = value[:, :tasks] + (best_others(profits[load], load) if load else 0)
        table[seats] = value.T[[team[seat].leads for seat in seats]]
    demand = np.zeros(tasks)
    if (people := context.assign(table)) is None:
        return team, demand
    team = [Role(person, *role[1:]) for person, role in zip(people.tolist(), team, strict=True)]
    for person, leads, helps in team:
        preferred = np.argsort(-profits[len(helps)][person], kind="stable")
        demand[preferred[preferred != leads][: len(helps)]] += 1
    return team, demand
