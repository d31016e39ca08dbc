"""Choosing what to branch on: whether someone is on the team, leads a task, or helps with one."""

from typing import NamedTuple

import numpy as np

from trgam_plugins.searches.milp.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.roles import NO_TASK, Roles

WHOLE = 1 - 1e-6


class Split(NamedTuple):
    """A fact about one candidate, and how true the linear program makes it, from 0 to 1."""

    fact: int
    truth: float


class Splitter:
    """Prefers the facts whose two branches have cost the most value so far (pseudo-costs)."""

    def __init__(self, roles: Roles, owner: Indices, tasks: int) -> None:
        member = np.full(len(roles), 2 * tasks)
        helps = np.where(roles.helps == NO_TASK, 2 * tasks + 1, tasks + roles.helps)
        slots = np.column_stack([member, roles.leads, helps])
        facts, of_role = np.unique(owner[:, None] * (2 * tasks + 2) + slots, return_inverse=True)
        self._of_role = of_role.reshape(slots.shape)
        self.person, slot = np.divmod(facts, 2 * tasks + 2)
        # Until a fact has been tried, who is on the team is taken to matter most.
        self._guess = np.select([slot < tasks, slot < 2 * tasks, slot == 2 * tasks], [1, 0.7, 2])
        self._drops, self._tries = np.zeros((2, 2, len(facts)))

    def choose(self, use: Floats) -> Split:
        used = np.flatnonzero(use)
        width = self._of_role.shape[1]
        truth = np.bincount(self._of_role[used].ravel(), np.repeat(use[used], width))
        facts = np.flatnonzero(truth)
        truth, guess = np.minimum(truth[facts], 1), self._guess[facts]
        usual = (self._drops.sum(axis=1) + 1e-9) / (self._tries.sum(axis=1) + 1)
        drops = self._drops[:, facts] + usual[:, None] * guess / 2
        down, up = drops / (self._tries[:, facts] + 0.5)
        doubt = truth * (1 - truth) * (guess > 0)
        best = np.where(doubt > 1e-7, (down * up + 1e-18) * doubt, -1).argmax()
        return Split(int(facts[best]), float(truth[best]))

    def roles_with(self, fact: int) -> Mask:
        holds: Mask = (self._of_role == fact).any(axis=1)
        return holds

    def learn(self, split: Split, holds: bool, drop: float) -> None:
        self._drops[int(holds), split.fact] += max(drop, 0) / max(abs(holds - split.truth), 1e-6)
        self._tries[int(holds), split.fact] += 1
