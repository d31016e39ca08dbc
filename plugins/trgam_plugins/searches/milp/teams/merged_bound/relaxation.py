"""The merged relaxation: teams that have the same tasks pool their places and add up their rows.

It has no symmetry, and is as small as one team's model. Any teams, taken together, are one of its
solutions, so its optimum bounds their total, and its mean team bounds their weakest.
"""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from trgam_core import Problem, Role
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.incumbent import Incumbent, roles_magnitude
from trgam_plugins.searches.milp.shared.block_bound import Duals
from trgam_plugins.searches.milp.shared.compact_model import CompactModel
from trgam_plugins.searches.milp.shared.compact_objective import Objective
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.highs import LinearProgram, checked
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.shared.mip import NodeLimitError, run_mip
from trgam_plugins.searches.milp.shared.objective_step import common_divisor
from trgam_plugins.searches.milp.teams.merged_bound.like_rows import like_rows


class Merged(NamedTuple):
    """A bound, and the best roles found, all of which are in the first team of their kind."""

    bound: float
    roles: list[Role]


def first_alike(problem: Problem) -> Indices:
    """For each team, the first team that has the same tasks."""
    firsts = dict[tuple[bool, ...], int]()
    tasks = (tuple(team in t.teams for t in problem.tasks) for team in range(len(problem.sizes)))
    return np.array([firsts.setdefault(own, team) for team, own in enumerate(tasks)], np.intp)


class MergedRelaxation:
    """The relaxation over some of the people.

    Attributes:
        firsts: For each team, the first that has the same tasks.
        group: For each linking row, the row into which it is added.
        is_kept: Whether each linking row stands for such a sum.
    """

    def __init__(self, linking: LinkingRows, pool: Mask) -> None:
        self.firsts = first_alike(linking.problem)
        self.group, self.is_kept = like_rows(linking, self.firsts)
        self._copies = np.bincount(self.firsts, minlength=linking.teams)
        self._model = _merged_model(linking, pool, self.firsts, self.group, self.is_kept)
        self._objective = Objective(self._model)

    def solve(self, incumbent: Incumbent) -> Merged:
        """The bound is minus infinity if there is no solution."""
        merged, problem = self._solve_at_scale(incumbent), incumbent.problem
        while merged.roles:
            magnitude = max(abs(merged.bound), roles_magnitude(problem, merged.roles))
            # A penalty may cancel a huge reward, so a bound must count the solutions with both.
            if not (finer := self._objective.finer(magnitude)) or finer.shuts_columns:
                break
            self._objective = finer
            closer = self._solve_at_scale(incumbent)
            merged = closer._replace(bound=min(closer.bound, merged.bound))
        return merged

    def _solve_at_scale(self, incumbent: Incumbent) -> Merged:
        objective, found, bounds = self._objective, list[Floats](), [math.inf]
        slack = 0.49 if objective.step else 1e-6
        # The weakest team seldom meets this bound, so the last bit of it is not worth the time.
        gap, nodes = (
            (0.002 * np.count_nonzero(self._copies), 20) if objective.is_weakest else (0.0, 1000)
        )
        mip = self._program(
            True, mip_rel_gap=gap, mip_abs_gap=slack, mip_feasibility_tolerance=1e-7
        )
        while not found:
            mip.set(mip_max_nodes=min(nodes, 10**9))
            with suppress(NodeLimitError):
                primal = run_mip(mip, -math.inf, incumbent, found.append, bounds.append)
                if primal is None:
                    return Merged(-math.inf, [])
                found.append(primal)
                bounds.append(-mip.highs.getInfo().mip_dual_bound if gap else mip.value)
            nodes *= 10
            mip.highs.clearSolver()
        bound = float(np.floor(bounds[-1] + 1e-3)) if objective.step else bounds[-1] + slack
        return Merged(
            objective.unscaled(bound) + objective.overlooked, self._model.roles(found[-1])
        )

    def duals(self, incumbent: Incumbent) -> Duals | None:
        """The duals of the linear program, for the rows and the teams of the real problem."""
        program, objective = self._program(False), self._objective
        if program.solve(incumbent.checkpoint) != "kOptimal":
            return None
        duals, factors = program.duals * objective.unit, np.ones(len(self.firsts))
        if objective.is_weakest:
            # The weakest team is worth no more than any weighted mean of the teams.
            pull = (-duals[objective.floor_rows]).clip(0)[self.firsts]
            factors = pull / pull.sum() if pull.any() else factors / len(factors)
        return Duals((duals[: len(self.group)] * self.is_kept)[self.group], factors, 1)

    def _program(self, is_integer: bool, **options: object) -> LinearProgram:
        program = self._objective.program(is_integer, **options)
        if self._objective.is_weakest:
            _share_floor(program, self._model, self._objective, self._copies)
        return program


def _merged_model(
    linking: LinkingRows, pool: Mask, firsts: Indices, group: Indices, is_kept: Mask
) -> CompactModel:
    is_first = firsts == np.arange(linking.teams)
    shape = linking.people, linking.teams, len(linking.loads)
    model = CompactModel(linking, np.broadcast_to(pool[:, None, None] & is_first[:, None], shape))
    own_rows = np.arange(len(group), len(model.lower))
    group, is_kept = np.append(group, own_rows), np.append(is_kept, np.ones(len(own_rows), bool))
    model.lower = np.where(is_kept, np.bincount(group, model.lower, len(group)), -np.inf)
    model.upper = np.where(is_kept, np.bincount(group, model.upper, len(group)), np.inf)
    cells = model.entries
    kept = is_kept[group[cells.row]]
    model.entries = Entries(group[cells.row[kept]], cells.column[kept], cells.value[kept])
    model.rewards[: model.places] = _best_rewards(linking, model, firsts)
    return model


def _best_rewards(linking: LinkingRows, model: CompactModel, firsts: Indices) -> Floats:
    """What each place earns in whichever of the like teams pays most for it."""
    rules, width = linking.problem.rule_rows, 2 * linking.tasks + 1
    paid = rules.row == rules.value_row
    if not paid.any():
        return np.zeros(model.places)
    cells = rules.slot[paid] * linking.people + rules.candidate[paid]
    rewards = np.bincount(cells, rules.coefficient[paid], linking.slots * linking.people)
    rewards = rewards.reshape(linking.teams, width * linking.people)
    for first in np.unique(firsts):
        rewards[first] = rewards[firsts == first].max(axis=0)
    return np.asarray(rewards.take(slots_of(model) * linking.people + model.candidate), np.float64)


def slots_of(model: CompactModel) -> Indices:
    """The slot that each place fills. The rows of the head counts are numbered like the slots."""
    is_counted, slots = model.entries.row < model.linking.slots, np.empty(model.places, np.intp)
    slots[model.entries.column[is_counted]] = model.entries.row[is_counted]
    return slots


def _share_floor(
    mip: LinearProgram, model: CompactModel, objective: Objective, copies: Indices
) -> None:
    """A merged team must reach the floor once for each team in it."""
    floor = len(model.rewards)
    # A team's own value may move in larger steps than the wishes do.
    step = common_divisor(abs(objective.scores)) if objective.step else 0
    stride = round(step / objective.step) if step else 1
    for row, count in zip(objective.floor_rows.tolist(), copies.tolist(), strict=True):
        checked(mip.highs.changeCoeff(row, floor, -count * stride), "merge teams")
    worth = stride * objective.floor_unit / objective.unit
    checked(mip.highs.changeColCost(floor, -worth), "merge teams")
