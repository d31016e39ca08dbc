"""Choosing what to branch on: someone's place on the team, a head count or an auxiliary.

A place is one person in one slot, and its level is the sum of their roles that fill the slot.
Branching on it splits the teams far more evenly than branching on one role does.

A variable's pseudo-cost is the value that branching on it has cost before, for each unit that it
was moved. If forcing a place from 0.75 up to 1 lowered the bound by 2, its upward pseudo-cost is 8.
"""

from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.branch_and_price.parameters import BranchingParameters
from trgam_plugins.searches.milp.branch_and_price.roles import NO_SLOT
from trgam_plugins.searches.milp.branch_and_price.tree.program import IntegerProgram
from trgam_plugins.searches.milp.shared.highs import INTEGRAL


class Branch(NamedTuple):
    """A whole-number variable to branch on. It has either a `person` or a `counter`.

    Attributes:
        variable: Its position among the places and then the counters.
        level: Its fractional level in the linear program.
        person: For a place, its position in `IntegerProgram.people`.
        counter: A row, whose sum it is; or, numbered on from the last row, an auxiliary.
    """

    variable: int
    level: float
    person: int | None = None
    counter: int | None = None


class PseudoCostBranching:
    """Prefers the variable whose two branches should cost the most value.

    Its pseudo-costs are the best guide. Until it has any, a place counts for more the fewer other
    roles could take it.
    """

    def __init__(self, program: IntegerProgram, parameters: BranchingParameters) -> None:
        layout = program.model.layout
        roles = program.roles
        self._parameters = parameters
        # Role `_filler[i]` fills `_slot[i]`, for every lead and help.
        self._filler, position = np.nonzero(roles.slots != NO_SLOT)
        self._slot = roles.slots[self._filler, position]

        # The padding of short roles becomes one more slot, whose places get no weight.
        padding = layout.count
        slots = np.where(roles.slots == NO_SLOT, padding, roles.slots)
        slots = np.column_stack([np.full(len(roles), layout.member), slots])
        keys = program.owner[:, None] * (padding + 1) + slots
        places, place_of_key = np.unique(keys, return_inverse=True)
        self._places_of_role = place_of_key.reshape(slots.shape)
        self._person, slot = np.divmod(places, padding + 1)

        is_ruled = program.is_ruled[self._person]
        as_member = np.where(is_ruled, parameters.ruled_member, parameters.member)
        self._weight = np.where(slot == layout.member, as_member, 1.0)
        self._weight[slot == padding] = 0

        has_range = program.lower < program.upper
        head_counts = np.flatnonzero(has_range[: layout.count])
        auxiliaries = np.flatnonzero(program.model.linking.auxiliary_is_whole)
        self._counters = np.append(head_counts, len(program.lower) + auxiliaries)

        # By direction, down and then up, and by variable.
        variables = len(places) + len(self._counters)
        self._drops = np.zeros((2, variables))
        self._tries = np.zeros((2, variables))

    @property
    def has_counters(self) -> bool:
        """Whether there is anything but places to branch on."""
        return bool(self._counters.size)

    def choose(self, primal: Floats, readiness: Floats, counters: Floats) -> Branch | None:
        """The best fractional variable, or `None` if the solution is whole.

        Args:
            primal: The level of each role.
            readiness: How cheaply each role can enter the solution, from 0 to 1.
            counters: The sum of each row, and then the level of each auxiliary.
        """
        used = np.flatnonzero(primal)
        level = self._by_place(used, primal[used])
        scarcity = self._by_place(used, primal[used] * self._scarcity(readiness)[used])
        places = len(level)

        guess_for_places = self._weight * scarcity / np.maximum(level, 1e-9)
        guess_for_counters = np.full(len(self._counters), self._parameters.count * scarcity.max())
        guess = np.append(guess_for_places, guess_for_counters)
        level = np.append(level, counters[self._counters])
        is_fractional = abs(level % 1 - 0.5) < INTEGRAL - 0.5
        variables = np.flatnonzero(is_fractional & (guess > 0))
        if not variables.size:
            return None

        down, up = self._pseudo_costs(variables, guess[variables])
        fraction = level[variables] % 1
        merit = np.sqrt(down * up) * fraction * (1 - fraction)
        best = int(variables[merit.argmax()])
        if best < places:
            return Branch(best, level.item(best), person=self._person.item(best))
        return Branch(best, level.item(best), counter=self._counters.item(best - places))

    def roles_with(self, branch: Branch) -> Mask:
        """Whether each role fills the branch's place."""
        fills: Mask = (self._places_of_role == branch.variable).any(axis=1)
        return fills

    def update(self, branch: Branch, is_up: bool, drop: float) -> None:
        """Record by how much one child of a branch lowered the bound."""
        fraction = branch.level % 1
        distance = 1 - fraction if is_up else fraction
        direction = int(is_up)
        self._drops[direction, branch.variable] += max(drop, 0) / max(distance, 1e-6)
        self._tries[direction, branch.variable] += 1

    def _pseudo_costs(self, variables: Indices, guess: Floats) -> Floats:
        """By direction and variable: the mean drop so far, with the guess counted as one try."""
        usual = (self._drops.sum(axis=1) + 1e-9) / (self._tries.sum(axis=1) + 1)
        drops = self._drops[:, variables] + usual[:, None] * guess / guess.mean()
        costs: Floats = drops / (self._tries[:, variables] + 1)
        return costs

    def _by_place(self, roles: Indices, amounts: Floats) -> Floats:
        """For each place, the sum of the amounts of those of these roles that fill it."""
        places = self._places_of_role[roles]
        sums = np.bincount(places.ravel(), np.repeat(amounts, places.shape[1]), len(self._weight))
        return sums.astype(np.float64, copy=False)

    def _scarcity(self, readiness: Floats) -> Floats:
        """For each role, how short of ready roles the slots that it fills are."""
        ready = np.maximum(np.bincount(self._slot, readiness[self._filler]), 1)
        return np.bincount(self._filler, 1 / ready[self._slot]).astype(np.float64)
