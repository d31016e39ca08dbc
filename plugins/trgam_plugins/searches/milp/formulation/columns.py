"""The 0/1 variables of an integer program."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.formulation.model import Entries, Model
from trgam_plugins.searches.milp.formulation.roles import Roles


@dataclass(frozen=True, eq=False)
class Columns:
    """Choices of 0 or 1, each about one candidate.

    Attributes:
        entries: Their cells in the model's rows.
        is_member: Whether choosing the column puts its candidate on the team.
        team: Turns the chosen columns into roles.
        links: Their cells in further rows, each of which must sum to 0.
        caps: Their cells in further rows, each of which must sum to at most 0.
    """

    candidate: Indices
    values: Floats
    entries: Entries
    is_member: Indices
    team: Callable[[Indices], list[Role]]
    links: Entries
    caps: Entries

    @classmethod
    def of_roles(cls, model: Model, roles: Roles) -> "Columns":
        return cls(
            roles.candidate,
            model.values(roles),
            model.role_entries(roles),
            np.arange(len(roles)),
            lambda chosen: roles[chosen].team(),
            Entries.none(),
            Entries.none(),
        )
