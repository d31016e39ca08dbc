"""Where the search starts: a bound, the people who matter, and teams that may break some rules."""

import math
from itertools import cycle
from typing import NamedTuple

import numpy as np

from trgam_core import Role, Team
from trgam_plugins.arrays import Indices, Mask
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.shared.sifting import sift
from trgam_plugins.searches.milp.teams.merged_bound.like_teams import LikeTeams
from trgam_plugins.searches.milp.teams.merged_bound.parameters import MergedBoundParameters
from trgam_plugins.searches.milp.teams.merged_bound.relaxation import MergedRelaxation


class Start(NamedTuple):
    """What the later phases take from this one.

    Attributes:
        pool: The people among whom annealing searches.
        roles: A split to start from, which may break head counts and rules. It is empty if the
            pool can form no teams.
        relaxation: The source of the duals for set partitioning.
    """

    pool: Indices
    roles: list[Role]
    relaxation: MergedRelaxation


def find_start(
    linking: LinkingRows, incumbent: Incumbent, parameters: MergedBoundParameters
) -> Start:
    """Solve the merged relaxation, tighten the bound with it, and deal its roles to the teams."""
    pool, bound_with_others = _shortlist(linking, incumbent, parameters)
    relaxation = MergedRelaxation(linking, pool, parameters)
    merged = relaxation.solve(incumbent)
    incumbent.tighten_bound(max(merged.bound, bound_with_others))
    return Start(np.flatnonzero(pool), _deal(merged.roles, relaxation.like_teams), relaxation)


def _shortlist(
    linking: LinkingRows, incumbent: Incumbent, parameters: MergedBoundParameters
) -> tuple[Mask, float]:
    """Cut a large pool to the people with the best reduced costs in the unmerged linear program.

    Returns:
        By person, whether they are kept; and a bound on every split that uses anyone else.
    """
    members = sum(size.max for size in linking.problem.sizes)
    length = max(parameters.shortlist_per_member * members, parameters.shortest_list)
    is_kept = np.ones(linking.people, np.bool_)
    if linking.people <= length:
        return is_kept, -math.inf

    relaxation = sift(linking, incumbent)
    if relaxation is None:
        # There is no valid split at all, so any short list will do.
        is_kept[length:] = False
        return is_kept, -math.inf

    least_losses = relaxation.pricing.losses.min(axis=(1, 2))
    losses = np.where(relaxation.used, 0, least_losses)
    best_first = np.lexsort((~relaxation.used, losses))
    others = best_first[length:]
    is_kept[others] = False
    return is_kept, relaxation.pricing.bound - float(losses[others].min())


def _deal(merged_roles: Team, like_teams: LikeTeams) -> list[Role]:
    """Deal each merged team's roles to its real teams in turn, like cards.

    Like roles come one after another, so that the head counts come out nearly even.
    """
    turns = {first: cycle(teams) for first, teams in like_teams.groups.items()}
    in_order = sorted(merged_roles, key=lambda role: (role.lead_tasks, role.helps, role.candidate))
    return [role._replace(team=next(turns[role.team])) for role in in_order]
