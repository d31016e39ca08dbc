"""Choosing which improving roles enter the restricted master."""

import numpy as np

from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.formulation.roles import Roles
from trgam_plugins.searches.milp.relaxation.pricing import Block, ReducedProfits
from trgam_plugins.searches.milp.relaxation.ranking import scatter


def improving_roles(block: Block, duals: Floats, candidate_duals: Floats, least: float) -> Roles:
    """Roles whose reduced profit exceeds their candidate's dual by more than `least`.

    Taking the best for each task, and not only the best overall, moves every dual in each round.
    """
    found = [Roles.none(block.model.width)]
    for profits in block.profits(duals):
        surplus = profits.by_lead - candidate_duals
        people = np.flatnonzero(surplus.max(axis=0) > least)
        if not people.size:
            continue
        surplus = surplus[:, people]
        surplus += (
            least * scatter(np.arange(surplus.size)).reshape(surplus.shape) * (surplus > least)
        )
        leads, person = np.nonzero(_best_cells(surplus) & (surplus > least))
        found.append(_completed(block, profits, people[person], leads))
    return Roles.joined(found)


def _best_cells(surplus: Floats) -> Mask:
    tasks = len(surplus)
    chosen = np.zeros(surplus.shape, np.bool_)
    chosen[np.arange(tasks), surplus.argmax(axis=1)] = True
    best = np.argsort(-surplus.max(axis=0))[:tasks]
    chosen[surplus[:, best].argmax(axis=0), best] = True
    return chosen


def _completed(block: Block, profits: ReducedProfits, people: Indices, leads: Indices) -> Roles:
    """These people leading these tasks, each helping where it is most profitable."""
    helping = profits.help.T[people]
    helping[np.arange(len(people)), leads] = -np.inf
    helps = np.argsort(-helping, axis=1)[:, : profits.load.helps]
    return Roles.padded(block.candidates[people], leads, helps, block.model.width)
