"""A perturbation that picks members afresh, with the helper counts relaxed.

Fixed roles hide anyone whose best help is with another task: with the scores 9, 1 and 9, a person
looks weak in the role "lead T1, help T2". Here each seat takes whoever profits most from a free
choice, and the multiplier of a task's helper places follows the demand for them.
"""

import numpy as np

from trgam_core import Role, SearchContext
from trgam_plugins.arrays import Floats
from trgam_plugins.searches.lagrangian import best_others
from trgam_plugins.searches.local_search.objective import PenalizedObjective
from trgam_plugins.searches.local_search.role_moves import given_to


def reselect_members(
    team: list[Role], objective: PenalizedObjective, multipliers: Floats, context: SearchContext
) -> tuple[list[Role], Floats]:
    """Give each seat to whoever profits most from it, at the load that it has now.

    Args:
        team: Gives each seat's task and load.
        objective: Values the people of the shortlist.
        multipliers: For each task, the price of a helper's place.
        context: Solves the assignment.

    Returns:
        The same roles with the new people, and for each task how many of them would choose to
        help with it.
    """
    layout = objective.layout
    by_seat_and_person = np.empty((len(team), len(objective.people)))
    # For each load: by person and task, the profit of helping with it.
    help_profits = {}
    for load in {len(role.helps) for role in team}:
        shares = objective.shares[load].repeat(layout.tasks)
        worth = objective.values * shares - objective.penalties
        help_profits[load] = worth[:, layout.helps] - multipliers
        role_profits = worth[:, layout.leads]
        if load:
            role_profits = role_profits + best_others(help_profits[load], load)
        for seat, role in enumerate(team):
            if len(role.helps) == load:
                by_seat_and_person[seat] = role_profits[:, role.leads]

    demand = np.zeros(layout.tasks)
    people = context.assign(by_seat_and_person)
    if people is None:
        return team, demand
    team = list(map(given_to, people.tolist(), team))
    for person, leads, helps in team:
        load = len(helps)
        ranking = np.argsort(-help_profits[load][person], kind="stable")
        other_tasks = ranking[ranking != leads]
        demand[other_tasks[:load]] += 1
    return team, demand
