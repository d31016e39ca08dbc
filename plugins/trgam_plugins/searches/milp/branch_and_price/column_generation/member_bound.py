"""The Lagrangian bound of the role model, whose subproblem takes the pool's best n candidates.

See `lagrangian/bound.py` for the idea. The row that counts the members stays in the subproblem.
Say that a team has two members, and that the best roles of four candidates have reduced profits of
6, 4, 1 and -2. The bound counts the 6 and the 4, so the threshold is 4:

    >>> profits = np.array([6.0, 4.0, 1.0, -2.0])
    >>> pricing = MemberBound(np.zeros(5), profits, threshold=4.0, bound=30.0, rounding=0.0)
    >>> (pricing.par_profit(np.arange(4)) - profits).tolist()
    [0.0, 0.0, 3.0, 6.0]

Those are the reduced costs of their best roles. A team with the third is worth at most 30 - 3.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.lagrangian.bound import active_limits, lagrangian_bound, usable_duals
from trgam_plugins.searches.milp.branch_and_price.column_generation.pricing import batches
from trgam_plugins.searches.milp.branch_and_price.role_model import Pattern, RoleModel
from trgam_plugins.searches.milp.shared.ranking import largest


@dataclass(frozen=True, eq=False)
class MemberBound:
    """Duals, the bound that they prove, and what reduced-cost fixing needs of them.

    Attributes:
        duals: The dual of each of the model's rows.
        best_profits: Each candidate's best reduced profit or a number that it does not exceed.
        threshold: A profit that parts the candidates whom the bound counts from the others.
        bound: No team is worth more than this, less the reduced costs of its roles.
        rounding: How far floating-point arithmetic may have moved the bound, which allows
            for it, or a reduced cost.
    """

    duals: Floats
    best_profits: Floats
    threshold: float
    bound: float
    rounding: float

    def par_profit(self, candidates: Indices) -> Floats:
        """For each candidate, the reduced profit at which a role's reduced cost is zero."""
        return np.maximum(self.best_profits[candidates], self.threshold)

    def gap(self, cutoff: float) -> float:
        """The largest reduced cost of a role in a team that beats the cutoff."""
        return self.bound - cutoff + self.rounding

    def row_duals(self, model: RoleModel) -> Floats:
        """The duals, with the threshold carried by the row that counts the members."""
        duals = self.duals.copy()
        duals[model.layout.member] += self.threshold
        return duals


def member_bound(
    model: RoleModel,
    duals: Floats,
    earlier: MemberBound | None,
    always_priced: int,
    checkpoint: Callable[[], None],
) -> MemberBound:
    """Price the pool. In a large one, a quick bound does for whoever cannot have a profit.

    Args:
        model: The model at one node.
        duals: Any dual for each of its rows.
        earlier: The last pass over the same model, which makes the quick bound quicker.
        always_priced: At least this many candidates are priced exactly.
        checkpoint: Called between batches.
    """
    duals = usable_duals(duals, model.lower, model.upper)
    if model.pool_size <= always_priced:
        best_profits: Floats = np.empty(model.pool_size)
        hopeful = np.arange(model.pool_size)
    else:
        best_profits = _ceilings(model, duals, earlier, checkpoint)
        is_hopeful = best_profits > 1e-14 * abs(duals).max()
        is_hopeful[largest(best_profits, always_priced)] = True
        hopeful = np.flatnonzero(is_hopeful)
    for batch in batches(model, hopeful, checkpoint):
        best_profits[batch.candidates] = batch.best_profits(duals)

    member_row = model.layout.member
    counted, threshold = _best_members(model, best_profits, break_even=-duals[member_row])
    limits = active_limits(duals, model.lower, model.upper)
    limits[member_row] = len(counted)
    of_auxiliaries = model.linking.auxiliary_terms(duals, entries=model.auxiliary_entries)
    bound = lagrangian_bound(np.append(counted, of_auxiliaries), duals, limits)
    return MemberBound(duals, best_profits, threshold, bound.value, bound.rounding)


def _best_members(model: RoleModel, profits: Floats, break_even: float) -> tuple[Floats, float]:
    """The profits that the bound counts, and the threshold.

    Beyond the team's least size, a member is counted only if their profit is above `break_even`.
    """
    fewest, most = model.size
    best = np.sort(np.partition(profits, -most)[-most:])[::-1]
    count = max(fewest, np.count_nonzero(best > break_even))
    threshold = float(np.clip(break_even, best[-1], best[fewest - 1]))
    return best[:count], threshold


def _ceilings(
    model: RoleModel, duals: Floats, earlier: MemberBound | None, checkpoint: Callable[[], None]
) -> Floats:
    """For each candidate, a number that their best reduced profit does not exceed."""
    if earlier:
        return earlier.best_profits + _most_saved(model, earlier.duals - duals)
    ceilings = np.empty(model.pool_size)
    for batch in batches(model, np.arange(model.pool_size), checkpoint):
        ceilings[batch.candidates] = batch.ceilings(duals)
    return ceilings


def _most_saved(model: RoleModel, drops: Floats) -> Floats:
    """For each candidate, the most that any role saves when the duals drop by these amounts."""
    rules = model.problem.rule_rows
    of_patterns = [_most_saved_on_slots(model, drops, pattern) for pattern in model.patterns]
    by_entry = model.linking.rule_charges(slice(None), drops, rewards=0)
    # A member pays for being one in every role, but may avoid any other entry.
    is_unavoidable = rules.slot == model.layout.member
    saved_by_entry = np.where(is_unavoidable, by_entry, np.maximum(by_entry, 0))
    on_rules = np.bincount(rules.candidate, saved_by_entry, model.pool_size)
    return max(of_patterns) + on_rules.astype(np.float64, copy=False)


def _most_saved_on_slots(model: RoleModel, drops: Floats, pattern: Pattern) -> float:
    layout = model.layout
    on_leads = np.sort(drops[layout.leads])[::-1][: pattern.leads].sum()
    on_helps = np.sort(drops[layout.helps])[::-1][: pattern.helps].sum()
    return float(on_leads + on_helps + drops[layout.member])
