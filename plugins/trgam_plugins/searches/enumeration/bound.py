"""A Lagrangian bound: with the head counts and rules dualized, each lead picks their help alone.

Any multipliers give a valid bound, so neither their tuning nor the solver can spoil the proof.
"""

import math
from collections.abc import Callable

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.enumeration.evaluator import LineUpEvaluator
from trgam_plugins.searches.lagrangian import DualizedRows, Shortlist, share_of

# Allowances for rounding: in the bound's own sums, and in what the rules forgive.
_SUM_ERROR, _RULE_ERROR = 1e-15, 2e-13
_PATIENCE = 5


class LagrangianRelaxation:
    """The best line-up of a shortlist at some multipliers, whether or not its helpers add up.

    Attributes:
        loads: The loads that any lead can have.
        profits: By load, person and task: the value of their best role, less penalties.
        chosen: The person in each seat, or `None` if the seats cannot be filled.
        constant: What the penalties on an allowed team can come to, at most.
    """

    def __init__(
        self,
        people: Shortlist,
        dualized: DualizedRows,
        multipliers: Floats,
        evaluator: LineUpEvaluator,
    ) -> None:
        self.people, self.multipliers, self._seats = people, multipliers, evaluator.seats
        self.loads, tables = [], []
        for load, table in people.profits(multipliers):
            evaluator.spend(0)
            self.loads.append(load)
            tables.append(table)
        self.profits = np.reshape(tables, (len(tables), *people.lead_values.shape))
        self.by_seat = self.profits.max(axis=0, initial=-np.inf).T[evaluator.seats]
        self.chosen = _best_people(self.by_seat, evaluator.context.assign)
        active_limits, tasks = dualized.active_limits(multipliers), len(people.problem.tasks)
        sizes = abs(multipliers) * (abs(active_limits) + dualized.unit * len(evaluator.seats))
        error = _SUM_ERROR * sizes[:tasks].sum() + _RULE_ERROR * sizes[tasks:].sum()
        self.constant = float(math.fsum(multipliers * active_limits) + error)

    @property
    def value(self) -> float:
        if self.chosen is None:
            return -math.inf
        return self.constant + math.fsum(self.by_seat[range(len(self.chosen)), self.chosen])

    def person_duals(self) -> Floats:
        """The lowest dual for each person at which no seat prefers another seat's holder."""
        person_duals = np.zeros(len(self.people))
        if (chosen := self.chosen) is not None:
            rivalry = self.by_seat[:, chosen]
            envy = rivalry - rivalry.diagonal()[:, None]
            for _ in chosen:
                before = person_duals[chosen]
                person_duals[chosen] = (envy + before[:, None]).max(axis=0)
                if (person_duals[chosen] == before).all():
                    break
        return person_duals

    def sums(self, chosen: Indices) -> Floats:
        """What the roles that these people pick add to each limit."""
        problem = self.people.problem
        penalties = self.people.penalties(self.multipliers)[1]
        helpers, roles = np.zeros(len(problem.tasks)), []
        for person, task in zip(chosen.tolist(), self._seats, strict=True):
            load = self.loads[self.profits[:, person, task].argmax()]
            profits = share_of(self.people.help_values[person], problem.shares(load)[1])
            profits = profits - penalties[person]
            profits[task] = -np.inf
            helps = np.argsort(-profits)[:load]
            helpers[helps] += 1
            roles.append(Role(int(self.people.rows[person]), task, tuple(helps.tolist())))
        return np.append(helpers, problem.rule_rows.sums(roles) if len(problem.rule_rows) else [])


def subgradient_descent(
    start: LagrangianRelaxation,
    dualized: DualizedRows,
    evaluator: LineUpEvaluator,
    steps: int,
    aims_at_incumbent: bool,
) -> Floats:
    """Multipliers with a lower bound, by subgradient steps towards a target below the best so far.

    The target comes nearer whenever the steps stall, unless they aim at the incumbent's value. If
    that is the least bound, such steps close in on it to the last digit, which rules out its ties.
    """
    incumbent = evaluator.incumbent
    best = now = start
    target_gap, stalled = _first_target_gap(start, evaluator), 0
    direction = np.zeros(len(start.multipliers))
    for _ in range(steps):
        if now.chosen is None or best.value <= incumbent.cutoff:
            break
        subgradient = dualized.subgradient(now.multipliers, now.sums(now.chosen)) / dualized.unit
        if not subgradient.any():
            return now.multipliers
        # Deflecting a subgradient that undoes the last step damps zigzags (Camerini et al., 1975).
        if (overlap := subgradient @ direction) < 0:
            deflected = subgradient - overlap / (direction @ direction) * direction
            if deflected @ deflected > 1e-3 * (subgradient @ subgradient):
                subgradient = deflected
        direction = subgradient
        lowest = incumbent.cutoff - target_gap if incumbent.team is None else incumbent.value
        target = max(best.value - target_gap, lowest)
        step = (now.value - target) / (subgradient @ subgradient) * subgradient / dualized.unit
        moved = dualized.moved(now.multipliers, step)
        now = LagrangianRelaxation(start.people, dualized, moved, evaluator)
        if now.value < best.value:
            target_gap *= 1.5 if best.value - now.value > target_gap / 2 else 1
            best, stalled = now, 0
        elif not aims_at_incumbent and (stalled := stalled + 1) == _PATIENCE:
            now, target_gap, stalled, direction = best, target_gap / 2, 0, direction * 0
    if incumbent.team is None:
        best = _along_ray(best, dualized, evaluator)
    return best.multipliers


def _along_ray(
    best: LagrangianRelaxation, dualized: DualizedRows, evaluator: LineUpEvaluator
) -> LagrangianRelaxation:
    """Where no team exists the bound falls without end, and fast if the multipliers double."""
    while best.value > evaluator.incumbent.cutoff:
        doubled = LagrangianRelaxation(best.people, dualized, 2 * best.multipliers, evaluator)
        if doubled.value >= best.value:
            break
        best = doubled
    return best


def _first_target_gap(start: LagrangianRelaxation, evaluator: LineUpEvaluator) -> float:
    if evaluator.incumbent.team is not None:
        return start.value - evaluator.incumbent.value
    able = [profits[profits > -np.inf] for profits in start.by_seat]
    spread = sum(float(profits.max() - np.median(profits)) for profits in able if profits.size)
    return spread or start.value - evaluator.incumbent.cutoff


def _best_people(profits: Floats, assign: Callable[[Floats], Indices | None]) -> Indices | None:
    if not profits.size or np.isneginf(profits.max(axis=1)).any():
        return None
    favourites = profits.argmax(axis=1)
    return favourites if len(set(favourites.tolist())) == len(profits) else assign(profits)
