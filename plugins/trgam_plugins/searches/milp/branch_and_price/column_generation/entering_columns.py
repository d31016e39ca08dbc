"""Choosing which improving roles enter the restricted master."""

import numpy as np

from trgam_plugins.arrays import Floats, Mask
from trgam_plugins.searches.milp.branch_and_price.column_generation.pricing import Block
from trgam_plugins.searches.milp.branch_and_price.roles import Roles
from trgam_plugins.searches.milp.shared.ranking import scatter


def improving_roles(block: Block, duals: Floats, candidate_duals: Floats, least: float) -> Roles:
    """Roles whose reduced profit exceeds their candidate's dual by more than `least`.

    Taking the best for each anchor, and not only the best overall, moves every dual in each round.
    """
    found = [Roles.none(block.model.width)]
    for profits in block.profits(duals):
        surplus = profits.by_anchor() - candidate_duals
        people = np.flatnonzero(surplus.max(axis=0) > least)
        if not people.size:
            continue
        surplus = surplus[:, people]
        surplus += (
            least * scatter(np.arange(surplus.size)).reshape(surplus.shape) * (surplus > least)
        )
        anchors, person = np.nonzero(_best_cells(surplus) & (surplus > least))
        slots = profits.best_slots(chosen := people[person], anchors)
        pattern, width = profits.pattern.number, block.model.width
        found.append(Roles.padded(block.candidates[chosen], pattern, slots, width))
    return Roles.joined(found)


def _best_cells(surplus: Floats) -> Mask:
    tasks = len(surplus)
    chosen = np.zeros(surplus.shape, np.bool_)
    chosen[np.arange(tasks), surplus.argmax(axis=1)] = True
    best = np.argsort(-surplus.max(axis=0))[:tasks]
    chosen[surplus[:, best].argmax(axis=0), best] = True
    return chosen
