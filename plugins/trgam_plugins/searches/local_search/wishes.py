"""A perturbation that picks people for the tasks they would like to help with, at a price.

Fixed roles hide anyone whose best help is with another task. Here each seat takes whoever gains
most from a free choice, and the price of a task's helper places follows the demand for them.
"""

import numpy as np

from trgam_core import Role, SearchContext
from trgam_plugins.arrays import Floats
from trgam_plugins.searches.local_search.board import Board
from trgam_plugins.searches.prices import best_others


def wishful(
    team: list[Role], board: Board, prices: Floats, context: SearchContext
) -> tuple[list[Role], Floats]:
    """The same roles with new people, and how many of these would like to help with each task."""
    tasks = board.tasks
    table = np.empty((len(team), len(board.people)))
    gains = {}
    for load in {len(role.helps) for role in team}:
        seats = [seat for seat, role in enumerate(team) if len(role.helps) == load]
        worth = board.values * board.shares[load].repeat(tasks) - board.charges
        gains[load] = worth[:, tasks:] - prices
        worth = worth[:, :tasks] + (best_others(gains[load], load) if load else 0)
        table[seats] = worth.T[[team[seat].leads for seat in seats]]
    demand = np.zeros(tasks)
    if (people := context.assign(table)) is None:
        return team, demand
    team = [Role(person, *role[1:]) for person, role in zip(people.tolist(), team, strict=True)]
    for person, leads, helps in team:
        liked = np.argsort(-gains[len(helps)][person], kind="stable")
        demand[liked[liked != leads][: len(helps)]] += 1
    return team, demand
