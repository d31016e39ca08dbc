"""Choosing which improving roles to add to the linear program."""

import numpy as np

from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.pricing import Block, Gains
from trgam_plugins.searches.milp.ranking import scatter
from trgam_plugins.searches.milp.roles import Roles


def improving_roles(block: Block, prices: Floats, owed: Floats, least: float) -> Roles:
    """Roles that gain at least `least` more than their candidate is `owed` already.

    Taking the best for each task, and not only the best overall, moves every price in each round.
    """
    found = [Roles.none(block.model.width)]
    for gains in block.gains(prices):
        surplus = gains.by_lead - owed
        people = np.flatnonzero(surplus.max(axis=0) > least)
        if not people.size:
            continue
        surplus = surplus[:, people]
        surplus += (
            least * scatter(np.arange(surplus.size)).reshape(surplus.shape) * (surplus > least)
        )
        leads, person = np.nonzero(_best_cells(surplus) & (surplus > least))
        found.append(_completed(block, gains, people[person], leads))
    return Roles.joined(found)


def _best_cells(surplus: Floats) -> Mask:
    tasks = len(surplus)
    chosen = np.zeros(surplus.shape, np.bool_)
    chosen[np.arange(tasks), surplus.argmax(axis=1)] = True
    best = np.argsort(-surplus.max(axis=0))[:tasks]
    chosen[surplus[:, best].argmax(axis=0), best] = True
    return chosen


def _completed(block: Block, gains: Gains, people: Indices, leads: Indices) -> Roles:
    """These people leading these tasks, each helping where they gain most."""
    helping = gains.help.T[people]
    helping[np.arange(len(people)), leads] = -np.inf
    helps = np.argsort(-helping, axis=1)[:, : gains.load.helps]
    return Roles.padded(block.candidates[people], leads, helps, block.model.width)
