"""A Lagrangian bound, and what each person loses against it in each role of each team."""

import math
from collections.abc import Iterator
from itertools import combinations, islice
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Mask
from trgam_plugins.searches.milp.shared.block_bound import Duals
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.teams.seating import Seating

_MOST_ROLES, _MOST_CELLS = 2_000, 5_000_000


class RoleLosses(NamedTuple):
    """No teams are worth more than `bound` less the losses of all their roles.

    Attributes:
        roles: The slots of every role, with a column for each.
        losses: By team, person and role; infinite where the role is not open.
    """

    bound: float
    roles: Mask
    losses: Floats


def role_losses(linking: LinkingRows, seating: Seating, duals: Duals) -> RoleLosses | None:
    """Any duals give a true bound. `None` if there are too many roles to list."""
    listed = list(islice(_every_role(linking), _MOST_ROLES + 1))
    if len(listed) > min(_MOST_ROLES, _MOST_CELLS // (linking.people * linking.teams)):
        return None
    limits = np.where(duals.rows > 0, linking.upper, linking.lower)
    prices = np.where(np.isfinite(limits), duals.rows, 0)
    rules, roles = linking.problem.rule_rows, np.array(listed).T
    paid = linking.rule_charges(slice(None), prices)
    cells = rules.candidate * linking.slots + rules.slot
    charges = np.bincount(cells, paid, linking.people * linking.slots)
    charges = charges + np.tile(prices[: linking.slots], linking.people)

    people, role = np.divmod(np.arange(linking.people * len(listed)), len(listed))
    gains = -np.einsum("pts,sr->tpr", charges.reshape(linking.people, linking.teams, -1), roles)
    for team, factor in enumerate(duals.teams):
        placements = people, np.full(len(people), team), roles[:, role]
        worth = factor * seating.worth_of(*placements)
        gains[team] += np.where(seating.is_valid(*placements), worth, -np.inf).reshape(
            -1, len(listed)
        )
    best = np.maximum(gains.max(axis=(0, 2)), np.where(seating.may_sit_out, 0, -np.inf))
    of_rows = prices[prices != 0] * limits[prices != 0]
    terms = np.concatenate([best, of_rows, linking.auxiliary_terms(prices)])
    rounding = 1e-12 * float(abs(terms).sum() + abs(prices).sum())
    return RoleLosses(math.fsum(terms) + rounding, roles, best[:, None] - gains)


def _every_role(linking: LinkingRows) -> Iterator[Mask]:
    tasks = range(linking.tasks)
    for load, fewest in zip(linking.loads.tolist(), linking.fewest_leads.tolist(), strict=True):
        for count in range(fewest, min(linking.most_leads, len(tasks) - load) + 1):
            for led in combinations(tasks, count):
                for helped in combinations([task for task in tasks if task not in led], load):
                    role = np.zeros(2 * len(tasks) + 1, np.bool_)
                    role[[*led, *(len(tasks) + task for task in helped), -1]] = True
                    yield role
