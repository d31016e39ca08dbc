"""The Lagrangian bound of the compact model, in which every candidate picks their best role alone.

See `lagrangian/bound.py` for the idea. A block is one candidate in one team at one load. Say that
the best roles in someone's two blocks have reduced profits of 3 and 1, and in someone else's -2
and -5. The bound counts the first person's 3, and leaves the second out:

    >>> profits = np.array([[[3.0, 1.0]], [[-2.0, -5.0]]])
    >>> BlockBound(profits, bound=20.0).losses.tolist()
    [[[0.0, 2.0]], [[2.0, 5.0]]]

So beside an incumbent that is worth 17, the last block can be dropped.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from trgam_plugins.arrays import Floats
from trgam_plugins.searches.lagrangian.bound import active_limits, lagrangian_bound, usable_duals
from trgam_plugins.searches.milp.shared.linking import LinkingRows

# Small enough that the working arrays stay in the processor's cache.
_CELLS_AT_ONCE = 100_000


@dataclass(frozen=True, eq=False)
class Duals:
    """What counts towards a reduced profit.

    Attributes:
        rows: The dual of each linking row.
        teams: The factor on each team's value. Under the goal `weakest` they sum to 1.
        rewards: The factor on rewards and penalties. In phase 1, all factors are 0.
    """

    rows: Floats
    teams: Floats
    rewards: float

    def usable(self, linking: LinkingRows) -> "Duals":
        """The same, with 0 for each row that lacks the limit which its dual would guard."""
        return replace(self, rows=usable_duals(self.rows, linking.lower, linking.upper))

    def charges(self, linking: LinkingRows, people: slice) -> Floats:
        """By team, slot and person: what these people pay for the slot, less their rewards."""
        rules = linking.problem.rule_rows
        count = people.stop - people.start
        entries = slice(*rules.candidate.searchsorted([people.start, people.stop]))
        paid = linking.rule_charges(entries, self.rows, self.rewards)
        cells = rules.slot[entries] * count + rules.candidate[entries] - people.start
        for_rules = np.bincount(cells, paid, linking.slots * count).reshape(-1, count)
        for_head_counts = self.rows[: linking.slots, None]
        return (for_rules + for_head_counts).reshape(linking.teams, -1, count)

    def bound(self, linking: LinkingRows, profits: Floats, relative_error: float = 1e-14) -> float:
        """The bound at these usable duals, from the reduced profit of each person's best choice."""
        terms = np.append(profits, linking.auxiliary_terms(self.rows, self.rewards))
        limits = active_limits(self.rows, linking.lower, linking.upper)
        return lagrangian_bound(terms, self.rows, limits, relative_error).value


@dataclass(frozen=True, eq=False)
class BlockBound:
    """A bound, and what reduced-cost fixing needs to drop blocks.

    Attributes:
        profits: By candidate, team and load: the reduced profit of the block's best role.
        bound: No team is worth more than this, less the `losses` of the blocks that it uses.
    """

    profits: Floats
    bound: float

    @property
    def losses(self) -> Floats:
        """By candidate, team and load: how far the block is below what the bound counted."""
        counted = self.profits.max(axis=(1, 2), keepdims=True).clip(0)
        losses: Floats = counted - self.profits
        return losses


def block_bound(linking: LinkingRows, duals: Duals, checkpoint: Callable[[], None]) -> BlockBound:
    """Price every block of the pool at these duals, which may be any."""
    duals = duals.usable(linking)
    profits = np.empty((linking.people, linking.teams, len(linking.loads)))
    states = (linking.most_leads + 1) * (int(linking.loads.max()) + 1)
    width = max(200, _CELLS_AT_ONCE // max(linking.slots, states))
    for first in range(0, linking.people, width):
        checkpoint()
        people = slice(first, min(first + width, linking.people))
        profits[people] = _block_profits(linking, people, duals)
    best = profits.max(axis=(1, 2))
    return BlockBound(profits, duals.bound(linking, best[best > 0]))


def _block_profits(linking: LinkingRows, people: slice, duals: Duals) -> Floats:
    """`BlockBound.profits` for some of the pool."""
    problem = linking.problem
    layout = linking.layout
    charges = duals.charges(linking, people)
    lead_scores = problem.lead_scores[people].T
    help_scores = problem.help_scores[people].T
    profits = np.empty((charges.shape[-1], linking.teams, len(linking.loads)))
    for team, load in np.ndindex(profits.shape[1:]):
        weights = duals.teams[team] * problem.team_weights[team, :, None]
        lead_share, help_share = linking.shares[load]

        leading = lead_share * weights * lead_scores - charges[team, layout.leads]
        leading = np.fmax(leading, -np.inf)
        leading[~linking.may_lead[team, load]] = -np.inf
        helping = help_share * weights * help_scores - charges[team, layout.helps]
        helping = np.fmax(helping, -np.inf)
        helping[~linking.may_help[team, load]] = -np.inf

        by_leads = _best_roles(leading, helping, linking.most_leads, linking.loads.item(load))
        best = by_leads[linking.fewest_leads.item(load) :].max(axis=0, initial=-np.inf)
        profits[:, team, load] = best - charges[team, layout.member]
    return profits


def _best_roles(leading: Floats, helping: Floats, most_leads: int, helps: int) -> Floats:
    """By number of leads and person: the best profit with so many helps, by dynamic programming.

    `leading` and `helping` have the profit of each slot, by task and person.
    """
    # best[a, b] is the most that a leads and b helps add, among the tasks so far.
    best = np.full((most_leads + 1, helps + 1, leading.shape[1]), -np.inf)
    best[0, 0] = 0
    for of_leading, of_helping in zip(leading, helping, strict=True):
        as_lead = best[:-1] + of_leading
        as_helper = best[:, :-1] + of_helping
        np.maximum(best[1:], as_lead, out=best[1:])
        np.maximum(best[:, 1:], as_helper, out=best[:, 1:])
    return best[:, helps]
