"""A Lagrangian bound: with a dual on each linking row, every candidate picks their best role alone.

Any duals give a true bound, so it needs no trust in the solver that suggested them.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from trgam_plugins.arrays import Floats
from trgam_plugins.searches.milp.shared.linking import LinkingRows

# Small enough that the working arrays stay in the processor's cache.
_CELLS_AT_ONCE = 100_000


@dataclass(frozen=True, eq=False)
class Duals:
    """What counts towards a reduced value.

    Attributes:
        rows: The price of each linking row.
        teams: The factor on each team's value. Under the goal `weakest` they sum to 1.
        rewards: The factor on rewards and penalties. In phase 1, all factors are 0.
    """

    rows: Floats
    teams: Floats
    rewards: float


@dataclass(frozen=True, eq=False)
class Pricing:
    """No team is worth more than `bound`, less the `losses` of the blocks that it uses."""

    gains: Floats
    bound: float

    @property
    def losses(self) -> Floats:
        losses: Floats = self.gains.max(axis=(1, 2), keepdims=True).clip(0) - self.gains
        return losses


def price(linking: LinkingRows, duals: Duals, checkpoint: Callable[[], None]) -> Pricing:
    limits = np.where(duals.rows > 0, linking.upper, linking.lower)
    prices = np.where(np.isfinite(limits), duals.rows, 0)
    gains = np.empty((linking.people, linking.teams, len(linking.loads)))
    states = (linking.most_leads + 1) * (int(linking.loads.max()) + 1)
    width = max(200, _CELLS_AT_ONCE // max(linking.slots, states))
    for first in range(0, linking.people, width):
        checkpoint()
        part = slice(first, min(first + width, linking.people))
        gains[part] = _block_gains(linking, part, prices, duals)
    best = gains.max(axis=(1, 2))
    terms = np.concatenate(
        [
            best[best > 0],
            prices[prices != 0] * limits[prices != 0],
            linking.auxiliary_terms(prices, duals.rewards),
        ]
    )
    rounding = 1e-14 * float(abs(terms).sum() + abs(prices).sum())
    return Pricing(gains, math.fsum(terms) + rounding)


def _block_gains(linking: LinkingRows, people: slice, prices: Floats, duals: Duals) -> Floats:
    problem, tasks = linking.problem, linking.tasks
    charges = _charges(linking, people, prices, duals.rewards)
    lead_scores, help_scores = problem.lead_scores[people].T, problem.help_scores[people].T
    gains = np.empty((charges.shape[-1], linking.teams, len(linking.loads)))
    for team, index in np.ndindex(gains.shape[1:]):
        weights = duals.teams[team] * problem.team_weights[team, :, None]
        lead_share, help_share = linking.shares[index]
        lead = np.fmax(lead_share * weights * lead_scores - charges[team, :tasks], -np.inf)
        help_ = np.fmax(help_share * weights * help_scores - charges[team, tasks:-1], -np.inf)
        lead[~linking.may_lead[team, index]] = help_[~linking.may_help[team, index]] = -np.inf
        by_leads = _best_roles(lead, help_, linking.most_leads, linking.loads.item(index))
        best = by_leads[linking.fewest_leads.item(index) :].max(axis=0, initial=-np.inf)
        gains[:, team, index] = best - charges[team, -1]
    return gains


def _charges(linking: LinkingRows, people: slice, prices: Floats, rewards: float) -> Floats:
    """What each of these people pays for each slot, by team, slot and person."""
    rules, count = linking.problem.rule_rows, people.stop - people.start
    own = slice(*rules.candidate.searchsorted([people.start, people.stop]))
    paid = linking.rule_charges(own, prices, rewards)
    cells = rules.slot[own] * count + rules.candidate[own] - people.start
    charges = np.bincount(cells, paid, linking.slots * count).reshape(-1, count)
    return (charges + prices[: linking.slots, None]).reshape(linking.teams, -1, count)


def _best_roles(lead: Floats, help_: Floats, most_leads: int, load: int) -> Floats:
    """Each person's best gain by number of leads, with `load` helps: a dynamic program."""
    best = np.full((most_leads + 1, load + 1, lead.shape[1]), -np.inf)
    best[0, 0] = 0
    for leading, helping in zip(lead, help_, strict=True):
        as_lead, as_helper = best[:-1] + leading, best[:, :-1] + helping
        np.maximum(best[1:], as_lead, out=best[1:])
        np.maximum(best[:, 1:], as_helper, out=best[:, 1:])
    return best[:, load]
