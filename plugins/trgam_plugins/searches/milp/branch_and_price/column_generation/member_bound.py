"""The Lagrangian bound: from any duals at all, a value that no team exceeds.

A team's value is the sum of its roles' reduced profits plus the dual value of its rows. The first
part is at most the sum of the pool's best reduced profits, and the second at most the dual value of
the rows' limits. So the bound needs no trust in the solver that suggested the duals.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.branch_and_price.column_generation.pricing import blocks
from trgam_plugins.searches.milp.branch_and_price.role_model import Model
from trgam_plugins.searches.milp.shared.ranking import largest

ALWAYS_PRICED = 10_000


@dataclass(frozen=True, eq=False)
class Certificate:
    """Duals, the bound that they prove, and what reduced-cost fixing needs of them.

    Attributes:
        best_profits: Each candidate's best reduced profit or a number that it does not exceed.
        threshold: A profit that parts the candidates whom the bound counts from the others.
        rounding: How far floating-point arithmetic may have moved the bound, which allows
            for it, or a reduced cost.
    """

    duals: Floats
    best_profits: Floats
    threshold: float
    bound: float
    rounding: float

    def par_profit(self, candidates: Indices) -> Floats:
        """The reduced profit at which a role's reduced cost is zero.

        A role's reduced cost is its shortfall from this. A team with that role is worth at most
        the bound less that cost.
        """
        return np.maximum(self.best_profits[candidates], self.threshold)

    def gap(self, cutoff: float) -> float:
        """The largest reduced cost of a role in a team that beats the cutoff."""
        return self.bound - cutoff + self.rounding

    def row_duals(self, model: Model) -> Floats:
        """The duals, with the threshold carried by the row that counts the members."""
        duals = self.duals.copy()
        duals[model.member] += self.threshold
        return duals


def certify(
    model: Model, duals: Floats, earlier: Certificate | None, checkpoint: Callable[[], None]
) -> Certificate:
    """Price the pool. In a large one, a quick bound does for whoever cannot have a profit."""
    limits = np.where(duals > 0, model.upper, model.lower)
    is_limited = np.isfinite(limits)
    duals = np.where(is_limited, duals, 0)
    best_profits, hopeful = np.empty(model.pool_size), np.arange(model.pool_size)
    if model.pool_size > ALWAYS_PRICED:
        if earlier:
            best_profits = earlier.best_profits + _most_saved(model, earlier.duals - duals)
        else:
            for block in blocks(model, hopeful, checkpoint):
                best_profits[block.candidates] = block.ceilings(duals)
        is_hopeful = best_profits > 1e-14 * abs(duals).max()
        is_hopeful[largest(best_profits, ALWAYS_PRICED)] = True
        hopeful = np.flatnonzero(is_hopeful)
    for block in blocks(model, hopeful, checkpoint):
        best_profits[block.candidates] = block.best_profits(duals)
    counted, threshold = _best_members(model, best_profits, -duals[model.member])
    limits[model.member] = len(counted)
    by_auxiliaries = model.linking.auxiliary_terms(duals, entries=model.auxiliary_entries)
    terms = np.concatenate([counted, duals[is_limited] * limits[is_limited], by_auxiliaries])
    rounding = 1e-14 * float(abs(terms[np.isfinite(terms)]).sum() + abs(duals).sum())
    return Certificate(duals, best_profits, threshold, math.fsum(terms) + rounding, rounding)


def _best_members(model: Model, profits: Floats, even: float) -> tuple[Floats, float]:
    """The profits that the bound counts, and the threshold. At `even`, a member adds nothing."""
    least, most = model.size
    best = np.sort(np.partition(profits, -most)[-most:])[::-1]
    count = max(least, np.count_nonzero(best > even))
    return best[:count], float(np.clip(even, best[-1], best[least - 1]))


def _most_saved(model: Model, drops: Floats) -> Floats:
    """For each candidate, the most that any role saves when the duals drop by these amounts."""
    tasks, rules = model.tasks, model.problem.rule_rows
    by_role = max(
        np.sort(by_slot[:tasks])[::-1][: pattern.leads].sum()
        + np.sort(by_slot[tasks:-1])[::-1][: pattern.helps].sum()
        + by_slot[-1]
        for pattern in model.patterns
        for by_slot in [model.slot_duals(drops, pattern.number)]
    )
    by_entry = model.linking.rule_charges(slice(None), drops, rewards=0)
    # A member pays for being one in every role, but may avoid any other entry.
    by_entry = np.where(rules.slot == model.member, by_entry, np.maximum(by_entry, 0))
    saved: Floats = by_role + np.bincount(rules.candidate, by_entry, model.pool_size)
    return saved
