"""The block bound of `shared/block_bound.py`, with the loss of every role and not only the best.

Say that at some duals a person's roles have reduced profits of 5, 3 and -1. The bound counts the 5,
so the roles lose 0, 2 and 6. With a gap of 4, the third is in no split that beats the incumbent.

The duals come from the merged relaxation, perhaps of a shortlist. But they price the real rows and
the whole pool here, and any duals give a valid bound. So poor ones can only make the lists longer.
"""

from collections.abc import Iterator
from itertools import combinations, islice
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Mask
from trgam_plugins.searches.milp.shared.block_bound import Duals
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.teams.partitioning.parameters import PartitioningParameters
from trgam_plugins.searches.milp.teams.staffing import Seats, Staffing

# The losses of many roles are added up later, so this allows for more rounding than usual.
_RELATIVE_ERROR = 1e-12


class RoleLosses(NamedTuple):
    """The reduced cost of every role, for every person in every team.

    Attributes:
        bound: No split is worth more than this, less the losses of all its roles.
        roles: By slot and role: whether the role fills the slot.
        losses: By team, person and role; infinite where the role is not open.
    """

    bound: float
    roles: Mask
    losses: Floats


def role_losses(
    linking: LinkingRows, staffing: Staffing, duals: Duals, parameters: PartitioningParameters
) -> RoleLosses | None:
    """The losses at these duals, which may be any. `None` if there are too many roles to list."""
    cells_per_role = linking.people * linking.teams
    most_roles = min(parameters.most_roles, parameters.most_losses // cells_per_role)
    listed = list(islice(_every_role(linking), most_roles + 1))
    if len(listed) > most_roles:
        return None
    roles = np.array(listed).T

    # With the linking rows priced by the duals, each person takes their best role alone.
    duals = duals.usable(linking)
    profits = _reduced_profits(linking, staffing, duals, roles)
    of_sitting_out = np.where(staffing.may_sit_out, 0, -np.inf)
    best_by_person = np.maximum(profits.max(axis=(0, 2)), of_sitting_out)
    bound = duals.bound(linking, best_by_person, _RELATIVE_ERROR)
    losses = best_by_person[None, :, None] - profits
    return RoleLosses(bound, roles, losses)


def _reduced_profits(linking: LinkingRows, staffing: Staffing, duals: Duals, roles: Mask) -> Floats:
    """By team, person and role: its worth less its slots' charges, or minus infinity if shut."""
    charges = duals.charges(linking, slice(0, linking.people))
    profits: Floats = -np.einsum("tsp,sr->tpr", charges, roles)
    # Every pair of a person and a role, person by person.
    _, role_count = roles.shape
    person, role = np.divmod(np.arange(linking.people * role_count), role_count)
    for team, factor in enumerate(duals.teams):
        seats = Seats(person, np.full(len(person), team), roles[:, role])
        values = factor * staffing.worth_of(seats)
        values = np.where(staffing.is_valid(seats), values, -np.inf)
        profits[team] += values.reshape(linking.people, role_count)
    return profits


def _every_role(linking: LinkingRows) -> Iterator[Mask]:
    """The slots of each role that has an allowed load and number of leads."""
    layout = linking.layout
    tasks = range(layout.tasks)
    for load, fewest in zip(linking.loads.tolist(), linking.fewest_leads.tolist(), strict=True):
        most = min(linking.most_leads, layout.tasks - load)
        for count in range(fewest, most + 1):
            for led in combinations(tasks, count):
                others = [layout.help_slot(task) for task in tasks if task not in led]
                for helped in combinations(others, load):
                    role = np.zeros(layout.per_team, np.bool_)
                    role[[*led, *helped, layout.member]] = True
                    yield role
