"""Listed teams as the columns of set partitioning: judged by the rules, and rid of duplicates.

Say that teams A, B and C have the same tasks, and that only C has a budget. They share one list.
The rules judge it alike for A and B, so those two own one set of columns, of which two are chosen.
C owns another, which lacks the teams that cost too much.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from trgam_core import MoveEvaluator, Role
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.teams.partitioning.listing import NOBODY, FilledSlots, ListedTeams
from trgam_plugins.searches.milp.teams.staffing import Staffing
from trgam_plugins.searches.slots import SlotLayout

# A relative miss of a hard rule that is only rounding.
_NO_MISS = 1e-10


class Columns(NamedTuple):
    """The ways to staff some real teams that are interchangeable.

    Attributes:
        owners: The positions of those teams. One column is chosen for each.
        listed: The members and roles of each column.
        values: By column, the team's own value.
        wishes: By column, the rewards less the penalties with it, minus those with an empty team.
    """

    owners: list[int]
    listed: ListedTeams
    values: Floats
    wishes: Floats

    def at(self, positions: Indices) -> "Columns":
        """The columns at these positions."""
        listed = self.listed.only(positions)
        return Columns(self.owners, listed, self.values[positions], self.wishes[positions])

    def only(self, is_kept: Mask) -> "Columns":
        """The columns that are marked."""
        return self.at(np.flatnonzero(is_kept))


def as_roles(chosen: list[Columns], layout: SlotLayout) -> list[Role]:
    """The split in which the first column goes to the first owner, and so on, in each set."""
    roles = []
    for columns in chosen:
        for column, owner in enumerate(columns.owners):
            seats = columns.listed.only(np.array([column])).seats(owner)
            for person, role in zip(seats.people.tolist(), seats.roles.T, strict=True):
                roles.append(layout.role(person, np.flatnonzero(role).tolist(), owner))
    return roles


class ColumnMaker:
    """Values listed teams, and applies the rules and wishes that hold within one team.

    Args:
        staffing: What roles are worth.
        rules: The problem's rules, with nobody in any team.
        keeps_all_roles: If not, only the best roles are kept for the same members and wishes.
        checkpoint: Called often, so that it can raise to stop the work.
    """

    def __init__(
        self,
        staffing: Staffing,
        rules: MoveEvaluator,
        keeps_all_roles: bool,
        checkpoint: Callable[[], None],
    ) -> None:
        self._staffing = staffing
        self._rules = rules
        self._keeps_all_roles = keeps_all_roles
        self._checkpoint = checkpoint

    def columns(self, listed: ListedTeams, like_teams: list[int]) -> list[Columns]:
        """The columns of some like teams. They share a set unless the rules tell them apart."""
        worth = self._staffing.worth_of(listed.seats(like_teams[0]))
        _, column = np.nonzero(listed.people != NOBODY)
        values = np.bincount(column, worth, len(listed.loss)).astype(np.float64)

        filled = listed.filled_slots()
        # A verdict is the bytes of `wishes`, as an array cannot be a key.
        owners_by_verdict: dict[bytes, list[int]] = {}
        for team in like_teams:
            wishes = self._judge(filled, len(values), team)
            owners_by_verdict.setdefault(wishes.tobytes(), []).append(team)

        lists = []
        for verdict, owners in owners_by_verdict.items():
            wishes = np.frombuffer(verdict)
            columns = Columns(owners, listed, values, wishes).only(wishes > -np.inf)
            lists.append(columns if self._keeps_all_roles else _with_best_roles(columns))
        return lists

    def _judge(self, filled: FilledSlots, count: int, team: int) -> Floats:
        """By listed team, its `wishes` as this real team, or minus infinity if it breaks a rule."""
        rules = self._rules
        # Each listed team is previewed as a move that fills the empty team.
        starts = filled.listed_team.searchsorted(np.arange(count + 1))
        slots = self._staffing.layout.in_team(team, filled.slot)
        moves = (starts, filled.person, slots, np.ones(len(slots)))

        # A preview with a penalty of 1 on the team's own constraints, less one with no penalty,
        # shows how the misses of those constraints change.
        own_weights = (rules.owners == team).astype(np.float64)
        self._checkpoint()
        wishes, _ = rules.preview(*moves, np.zeros_like(own_weights))
        self._checkpoint()
        penalized, _ = rules.preview(*moves, own_weights)
        missed_when_empty = own_weights @ rules.misses
        missed = missed_when_empty + wishes - penalized
        is_broken = missed > _NO_MISS * (1 + missed_when_empty + abs(wishes))
        return np.where(is_broken, -np.inf, wishes)


def _with_best_roles(columns: Columns) -> Columns:
    """Of the columns that have the same members and the same `wishes`, keep the most valuable."""
    members = np.sort(columns.listed.people, axis=0)
    keys = np.vstack([members, columns.wishes])  # By part of the key, and column.
    # `lexsort` sorts by its last key first, so equal keys end up together, most valuable first.
    order = np.lexsort((-columns.values, *keys))
    is_first_of_key = (np.diff(keys[:, order], prepend=np.nan) != 0).any(axis=0)
    return columns.at(order[is_first_of_key])
