"""Choosing what to branch on: whether someone is on the team, leads a task, or helps with one."""

from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Mask
from trgam_plugins.searches.milp.roles import NO_TASK, Roles
from trgam_plugins.searches.milp.selection import Selection

WHOLE = 1 - 1e-6


class Split(NamedTuple):
    """A fact about one of the selection's people, and how true the linear program makes it."""

    fact: int
    person: int
    truth: float


class Splitter:
    """Prefers the fact whose two branches should cost the most value.

    What a branch on it has cost before (its pseudo-cost) is the best guide. Until then, a fact
    counts for more the fewer other roles could take its place.
    """

    def __init__(self, selection: Selection, roles: Roles, tasks: int) -> None:
        member, padding = 2 * tasks, 2 * tasks + 1
        helps = np.where(roles.helps == NO_TASK, padding, tasks + roles.helps)
        slots = np.column_stack([np.full(len(roles), member), roles.leads, helps])
        facts = selection.owner[:, None] * (padding + 1) + slots
        facts, of_role = np.unique(facts, return_inverse=True)
        self._of_role = of_role.reshape(slots.shape)
        self._person, slot = np.divmod(facts, padding + 1)
        entries = selection.columns.entries
        is_count = entries.row < 2 * tasks
        self._place, self._filler = entries.row[is_count], entries.column[is_count]
        # Under a rule such as a budget, who is on the team matters far more than in which role.
        is_ruled = np.isin(self._person, selection.owner[entries.column[~is_count]])
        self._weight = np.where(slot == member, np.where(is_ruled, 6, 1.2), slot != padding)
        self._drops, self._tries = np.zeros((2, 2, len(facts)))

    def choose(self, use: Floats, readiness: Floats) -> Split | None:
        """A fact in doubt, if any. `readiness` is how cheaply each role could be used, 0 to 1."""
        used = np.flatnonzero(use)
        held = self._of_role[used]
        truth, scarcity = (
            np.bincount(held.ravel(), np.repeat(amounts, held.size // len(used)))
            for amounts in (use[used], use[used] * self._scarcity(readiness)[used])
        )
        facts = np.flatnonzero((truth > 0) & (truth < WHOLE) & (self._weight[: len(truth)] > 0))
        if not facts.size:
            return None
        truth = truth[facts]
        guess = self._weight[facts] * scarcity[facts] / truth
        usual = (self._drops.sum(axis=1) + 1e-9) / (self._tries.sum(axis=1) + 1)
        drops = self._drops[:, facts] + usual[:, None] * guess / guess.mean()
        down, up = drops / (self._tries[:, facts] + 1)
        best = (np.sqrt(down * up) * truth * (1 - truth)).argmax()
        return Split(int(facts[best]), int(self._person[facts[best]]), float(truth[best]))

    def roles_with(self, split: Split) -> Mask:
        holds: Mask = (self._of_role == split.fact).any(axis=1)
        return holds

    def learn(self, split: Split, holds: bool, drop: float) -> None:
        self._drops[int(holds), split.fact] += max(drop, 0) / max(abs(holds - split.truth), 1e-6)
        self._tries[int(holds), split.fact] += 1

    def _scarcity(self, readiness: Floats) -> Floats:
        """For each role, how short of ready roles the places that it fills are."""
        ready = np.maximum(np.bincount(self._place, readiness[self._filler]), 1)
        return np.bincount(self._filler, 1 / ready[self._place]).astype(np.float64)
