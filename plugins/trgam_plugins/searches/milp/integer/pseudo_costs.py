"""Choosing what to branch on: whether someone is on the team, leads a task, or helps with one."""

from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Mask
from trgam_plugins.searches.milp.formulation.highs import INTEGRAL
from trgam_plugins.searches.milp.formulation.roles import NO_TASK, Roles
from trgam_plugins.searches.milp.integer.program import IntegerProgram


class Branch(NamedTuple):
    """A 0/1 statement about one person to branch on, and its level in the linear program."""

    variable: int
    person: int
    level: float


class PseudoCostBranching:
    """Prefers the variable whose two branches should cost the most value.

    What a branch on it has cost before (its pseudo-cost) is the best guide. Until then, a variable
    counts for more the fewer other roles could take its place.
    """

    def __init__(self, program: IntegerProgram, roles: Roles, tasks: int) -> None:
        member, padding = 2 * tasks, 2 * tasks + 1
        helps = np.where(roles.helps == NO_TASK, padding, tasks + roles.helps)
        slots = np.column_stack([np.full(len(roles), member), roles.leads, helps])
        variables = program.owner[:, None] * (padding + 1) + slots
        variables, of_role = np.unique(variables, return_inverse=True)
        self._of_role = of_role.reshape(slots.shape)
        self._person, slot = np.divmod(variables, padding + 1)
        entries = program.role_entries
        is_count = entries.row < 2 * tasks
        self._place, self._filler = entries.row[is_count], entries.column[is_count]
        # Under a rule such as a budget, who is on the team matters far more than in which role.
        is_ruled = np.isin(self._person, program.owner[entries.column[~is_count]])
        self._weight = np.where(slot == member, np.where(is_ruled, 6, 1.2), slot != padding)
        self._drops, self._tries = np.zeros((2, 2, len(variables)))

    def choose(self, primal: Floats, readiness: Floats) -> Branch | None:
        """A fractional variable, if any. `readiness` is how cheaply each role can enter, 0 to 1."""
        used = np.flatnonzero(primal)
        held = self._of_role[used]
        level, scarcity = (
            np.bincount(held.ravel(), np.repeat(amounts, held.size // len(used)))
            for amounts in (primal[used], primal[used] * self._scarcity(readiness)[used])
        )
        variables = np.flatnonzero(
            (level > 0) & (level < INTEGRAL) & (self._weight[: len(level)] > 0)
        )
        if not variables.size:
            return None
        level = level[variables]
        guess = self._weight[variables] * scarcity[variables] / level
        usual = (self._drops.sum(axis=1) + 1e-9) / (self._tries.sum(axis=1) + 1)
        drops = self._drops[:, variables] + usual[:, None] * guess / guess.mean()
        down, up = drops / (self._tries[:, variables] + 1)
        best = (np.sqrt(down * up) * level * (1 - level)).argmax()
        return Branch(int(variables[best]), int(self._person[variables[best]]), float(level[best]))

    def roles_with(self, branch: Branch) -> Mask:
        holds: Mask = (self._of_role == branch.variable).any(axis=1)
        return holds

    def update(self, branch: Branch, holds: bool, drop: float) -> None:
        self._drops[int(holds), branch.variable] += max(drop, 0) / max(
            abs(holds - branch.level), 1e-6
        )
        self._tries[int(holds), branch.variable] += 1

    def _scarcity(self, readiness: Floats) -> Floats:
        """For each role, how short of ready roles the places that it fills are."""
        ready = np.maximum(np.bincount(self._place, readiness[self._filler]), 1)
        return np.bincount(self._filler, 1 / ready[self._place]).astype(np.float64)
