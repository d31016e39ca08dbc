"""Choosing what to branch on: someone's place on the team, a head count or an auxiliary."""

from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Mask
from trgam_plugins.searches.milp.branch_and_price.roles import NO_SLOT
from trgam_plugins.searches.milp.branch_and_price.tree.program import IntegerProgram
from trgam_plugins.searches.milp.shared.highs import INTEGRAL

_COUNT_WEIGHT = 6


class Branch(NamedTuple):
    """A whole-number variable to branch on, and its level in the linear program.

    It is either whether a `person` fills some slot, or a `counter`: a row's sum or, numbered on
    from the last row, an auxiliary.
    """

    variable: int
    level: float
    person: int | None = None
    counter: int | None = None


class PseudoCostBranching:
    """Prefers the variable whose two branches should cost the most value.

    What a branch on it has cost before (its pseudo-cost) is the best guide. Until then, a place
    counts for more the fewer other roles could take it.
    """

    def __init__(self, program: IntegerProgram) -> None:
        model, roles = program.model, program.roles
        member, padding = model.member, model.member + 1
        slots = np.where(roles.slots == NO_SLOT, padding, roles.slots)
        self._filler, position = np.nonzero(slots != padding)
        self._slot = slots[self._filler, position]
        slots = np.column_stack([np.full(len(roles), member), slots])
        places, of_role = np.unique(
            program.owner[:, None] * (padding + 1) + slots, return_inverse=True
        )
        self._of_role = of_role.reshape(slots.shape)
        self._person, slot = np.divmod(places, padding + 1)
        # Under a rule such as a budget, who is on the team matters far more than in which role.
        as_member = np.where(program.is_ruled[self._person], 6, 1.2)
        self._weight = np.where(slot == member, as_member, slot != padding)
        self._counts = np.append(
            np.flatnonzero((program.lower < program.upper)[:padding]),
            len(program.lower) + np.flatnonzero(model.linking.auxiliary_is_whole),
        )
        self._drops, self._tries = np.zeros((2, 2, len(places) + len(self._counts)))

    @property
    def has_counts(self) -> bool:
        return bool(self._counts.size)

    def choose(self, primal: Floats, readiness: Floats, counts: Floats) -> Branch | None:
        """A fractional variable, if any. `readiness` is how cheaply each role can enter, 0 to 1."""
        used, places = np.flatnonzero(primal), len(self._weight)
        held = self._of_role[used]
        level, scarcity = (
            np.bincount(held.ravel(), np.repeat(amounts, held.shape[1]), places)
            for amounts in (primal[used], primal[used] * self._scarcity(readiness)[used])
        )
        guess = self._weight * scarcity / np.maximum(level, 1e-9)
        guess = np.append(guess, np.full(len(self._counts), _COUNT_WEIGHT * scarcity.max()))
        level = np.append(level, counts[self._counts])
        variables = np.flatnonzero((abs(level % 1 - 0.5) < INTEGRAL - 0.5) & (guess > 0))
        if not variables.size:
            return None
        part, guess = level[variables] % 1, guess[variables]
        usual = (self._drops.sum(axis=1) + 1e-9) / (self._tries.sum(axis=1) + 1)
        drops = self._drops[:, variables] + usual[:, None] * guess / guess.mean()
        down, up = drops / (self._tries[:, variables] + 1)
        best = int(variables[(np.sqrt(down * up) * part * (1 - part)).argmax()])
        if best < places:
            return Branch(best, level.item(best), person=self._person.item(best))
        return Branch(best, level.item(best), counter=self._counts.item(best - places))

    def roles_with(self, branch: Branch) -> Mask:
        holds: Mask = (self._of_role == branch.variable).any(axis=1)
        return holds

    def update(self, branch: Branch, is_up: bool, drop: float) -> None:
        distance = max(abs(is_up - branch.level % 1), 1e-6)
        self._drops[int(is_up), branch.variable] += max(drop, 0) / distance
        self._tries[int(is_up), branch.variable] += 1

    def _scarcity(self, readiness: Floats) -> Floats:
        """For each role, how short of ready roles the slots that it fills are."""
        ready = np.maximum(np.bincount(self._slot, readiness[self._filler]), 1)
        return np.bincount(self._filler, 1 / ready[self._slot]).astype(np.float64)
