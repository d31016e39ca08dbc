"""Where the search starts: a bound, the people who matter, and teams that may break some rules."""

import math
from collections import Counter
from typing import NamedTuple

import numpy as np

from trgam_core import Role, Team
from trgam_plugins.arrays import Indices, Mask
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.shared.sifting import sift
from trgam_plugins.searches.milp.teams.merged_bound.relaxation import MergedRelaxation

SHORTLIST_PER_MEMBER, SHORTEST_LIST = 5, 400


class Start(NamedTuple):
    """`roles` is empty if the people in `pool` can form no teams."""

    pool: Indices
    roles: list[Role]
    relaxation: MergedRelaxation


def find_start(linking: LinkingRows, incumbent: Incumbent) -> Start:
    """Solve the merged relaxation, tighten the bound with it, and deal its roles to the teams."""
    pool, beyond = _shortlist(linking, incumbent)
    relaxation = MergedRelaxation(linking, pool)
    merged = relaxation.solve(incumbent)
    incumbent.tighten_bound(max(merged.bound, beyond))
    return Start(np.flatnonzero(pool), _dealt(merged.roles, relaxation.firsts), relaxation)


def _shortlist(linking: LinkingRows, incumbent: Incumbent) -> tuple[Mask, float]:
    """The people with the best reduced costs, and a bound on all teams that use anyone else."""
    members = sum(size.max for size in linking.problem.sizes)
    length, pool = max(SHORTLIST_PER_MEMBER * members, SHORTEST_LIST), np.ones(linking.people, bool)
    if linking.people <= length:
        return pool, -math.inf
    if not (relaxation := sift(linking, incumbent)):
        return np.arange(linking.people) < length, -math.inf
    losses = np.where(relaxation.used, 0, relaxation.pricing.losses.min(axis=(1, 2)))
    others = np.lexsort((~relaxation.used, losses))[length:]
    pool[others] = False
    return pool, relaxation.pricing.bound - float(losses[others].min())


def _dealt(merged: Team, firsts: Indices) -> list[Role]:
    """Like roles are dealt in turn, so that the head counts come out nearly even."""
    teams = {first: np.flatnonzero(firsts == first).tolist() for first in set(firsts.tolist())}
    turns, roles = Counter[int](), []
    for role in sorted(merged, key=lambda role: (role.lead_tasks, role.helps, role.candidate)):
        alike = teams[role.team]
        roles.append(role._replace(team=alike[turns[role.team] % len(alike)]))
        turns[role.team] += 1
    return roles
