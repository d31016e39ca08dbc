"""Listing the roles that lose least against a certificate."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.certificate import Certificate
from trgam_plugins.searches.milp.model import Model
from trgam_plugins.searches.milp.pricing import Block, Gains, blocks
from trgam_plugins.searches.milp.ranking import scatter
from trgam_plugins.searches.milp.roles import Roles


class Listing(NamedTuple):
    """Some roles and their losses. Every role that loses less than `reach` is among them."""

    roles: Roles
    losses: Floats
    reach: float


class _Sieve:
    """Lets through the least losses, `limit` at a time, and knows the least it held back."""

    def __init__(self, gap: float, limit: int) -> None:
        self._gap, self._limit, self.reach = gap, limit, np.inf

    def __call__(self, losses: Floats) -> Indices:
        kept = np.flatnonzero(losses <= min(self._gap, self.reach))
        if len(kept) <= self._limit:
            return kept
        near = losses.ravel()[kept]
        edge = float(np.partition(near, self._limit)[self._limit])
        self.reach = min(self.reach, edge)
        order = np.where(near < edge, -1, np.where(near > edge, 2, scatter(kept)))
        return kept[np.sort(np.argpartition(order, self._limit)[: self._limit])]


def list_roles(
    model: Model, certificate: Certificate, gap: float, limit: int, checkpoint: Callable[[], None]
) -> Listing:
    """The roles that lose no more than `gap` or, if they are over `limit`, the best of them."""
    sieve = _Sieve(gap, limit)
    roles, losses = Roles.none(model.width), np.empty(0)
    for block in blocks(model, sieve(np.maximum(certificate.cut - certificate.best_gains, 0))):
        for gains in block.gains(certificate.prices):
            checkpoint()
            more, their_losses = _list_load(block, gains, certificate.par(block.candidates), sieve)
            roles, losses = Roles.joined([roles, more]), np.concatenate([losses, their_losses])
            kept = sieve(losses)
            roles, losses = roles[kept], losses[kept]
    return Listing(roles, losses, min(sieve.reach, gap))


def _list_load(block: Block, gains: Gains, par: Floats, sieve: _Sieve) -> tuple[Roles, Floats]:
    """Start from each lead, and add helped tasks one at a time, from the most gainful down."""
    leads, people = np.divmod(sieve(par - gains.by_lead), len(par))
    losses = par[people] - gains.lead[leads, people]
    ranked_tasks = np.argsort(-gains.help.T, axis=1, kind="stable")
    ranked = np.take_along_axis(gains.help.T, ranked_tasks, axis=1)
    # best_runs[n][person, rank] is the most that n + 1 helped tasks gain, from that rank on.
    best_runs = [ranked]
    for length in range(1, gains.load.helps):
        best_runs.append(best_runs[-1][:, :-1] + ranked[:, length:])
    ranks = np.full((len(people), 1), -1)
    for best_run in reversed(best_runs[: gains.load.helps]):
        width = best_run.shape[1]
        is_open = (np.arange(width) > ranks[:, -1:]) & (
            ranked_tasks[people, :width] != leads[:, None]
        )
        least_losses = np.where(is_open, losses[:, None] - best_run[people], np.inf)
        parent, rank = np.divmod(sieve(least_losses), width)
        leads, people = leads[parent], people[parent]
        losses = losses[parent] - ranked[people, rank]
        ranks = np.column_stack([ranks[parent], rank])
    helps = ranked_tasks[people[:, None], ranks[:, 1:]]
    return Roles.padded(block.candidates[people], leads, helps, block.model.width), losses
