"""The Lagrangian bound whose subproblem is a line-up, and the subgradient steps that lower it.

With multipliers on the helpers' head counts and on the rules, each lead picks their help alone.
What remains is to assign people to the leads' seats; see `lagrangian/bound.py` for the idea.

Say that two tasks take one helper each, at multipliers of 2 and 1, and that the best assignment has
profits of 6 and 5 after those penalties. Then no team is worth more than 6 + 5 + 2 + 1 = 14.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.enumeration.evaluator import LineUpEvaluator
from trgam_plugins.searches.lagrangian import DualizedRows, Shortlist, share_of

# Allowances for rounding: in the bound's own sums, and in what the rules forgive.
_SUM_ERROR = 1e-15
_RULE_ERROR = 2e-13


@dataclass(frozen=True)
class DescentParameters:
    """How subgradient descent moves its target, which lies below the best bound so far.

    Attributes:
        patience: After this many steps without a better bound, the target comes nearer.
        retreat: The factor on the distance to the target when that happens.
        advance: The factor on that distance after a step that covers over half of it.
    """

    patience: int = 5
    retreat: float = 0.5
    advance: float = 1.5


class LineUpBound:
    """The best line-up of a shortlist at some multipliers, whether or not its helpers add up.

    Attributes:
        people: The shortlist.
        multipliers: One for each of the `DualizedRows`.
        loads: The loads that any lead can have.
        profits: By load, person and led task: the value of their best role, less penalties.
        by_seat: By seat and person: their best profit there, at any load.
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
        self.people = people
        self.multipliers = multipliers
        self._seats = evaluator.seats

        self.loads = []
        tables = []
        for load, table in people.profits(multipliers):
            evaluator.spend(0)
            self.loads.append(load)
            tables.append(table)
        self.profits = np.reshape(tables, (len(tables), *people.lead_values.shape))
        by_task = self.profits.max(axis=0, initial=-np.inf).T
        self.by_seat = by_task[self._seats]
        self.chosen = _best_people(self.by_seat, evaluator.context.assign)

        tasks = len(people.problem.tasks)
        limits = dualized.active_limits(multipliers)
        sizes = abs(multipliers) * (abs(limits) + dualized.unit * len(self._seats))
        error = _SUM_ERROR * sizes[:tasks].sum() + _RULE_ERROR * sizes[tasks:].sum()
        self.constant = float(math.fsum(multipliers * limits) + error)

    @property
    def value(self) -> float:
        """No team from the shortlist is worth more."""
        if self.chosen is None:
            return -math.inf
        seats = range(len(self.chosen))
        return self.constant + math.fsum(self.by_seat[seats, self.chosen])

    def person_duals(self) -> Floats:
        """The lowest dual for each person at which no seat prefers another seat's holder."""
        duals = np.zeros(len(self.people))
        chosen = self.chosen
        if chosen is None:
            return duals
        # envy[s, t] is what seat s would gain with the holder of seat t. The duals are the longest
        # paths in that graph, by Bellman and Ford's method.
        rivalry = self.by_seat[:, chosen]
        envy = rivalry - rivalry.diagonal()[:, None]
        for _ in chosen:
            before = duals[chosen]
            duals[chosen] = (envy + before[:, None]).max(axis=0)
            if (duals[chosen] == before).all():
                break
        return duals

    def sums(self, chosen: Indices) -> Floats:
        """What the best roles of these people, one for each seat, add to each dualized row."""
        problem = self.people.problem
        _, help_penalties = self.people.penalties(self.multipliers)
        helpers = np.zeros(len(problem.tasks))
        roles = []
        for person, task in zip(chosen.tolist(), self._seats, strict=True):
            load = self.loads[self.profits[:, person, task].argmax()]
            _, help_share = problem.shares(load)
            profits = share_of(self.people.help_values[person], help_share) - help_penalties[person]
            profits[task] = -np.inf
            helps = np.argsort(-profits)[:load]
            helpers[helps] += 1
            roles.append(Role(int(self.people.rows[person]), task, tuple(helps.tolist())))
        if not len(problem.rule_rows):
            return helpers
        return np.append(helpers, problem.rule_rows.sums(roles))


def subgradient_descent(
    start: LineUpBound,
    dualized: DualizedRows,
    evaluator: LineUpEvaluator,
    steps: int,
    aims_at_incumbent: bool,
    parameters: DescentParameters = DescentParameters(),
) -> Floats:
    """Multipliers with a lower bound, by subgradient steps towards a target below the best so far.

    The target comes nearer whenever the steps stall, unless they aim at the incumbent's value. If
    that is the least bound, such steps close in on it to the last digit, which rules out its ties.
    """
    incumbent = evaluator.incumbent
    best = current = start
    target_gap = _first_target_gap(start, evaluator)
    stalled = 0
    direction = np.zeros(len(start.multipliers))
    for _ in range(steps):
        if current.chosen is None or best.value <= incumbent.cutoff:
            break
        sums = current.sums(current.chosen)
        subgradient = dualized.subgradient(current.multipliers, sums) / dualized.unit
        if not subgradient.any():
            return current.multipliers
        direction = _deflected(subgradient, direction)

        lowest = incumbent.cutoff - target_gap if incumbent.team is None else incumbent.value
        target = max(best.value - target_gap, lowest)
        length = (current.value - target) / (direction @ direction)
        moved = dualized.moved(current.multipliers, length * direction / dualized.unit)
        current = LineUpBound(start.people, dualized, moved, evaluator)

        if current.value < best.value:
            if best.value - current.value > target_gap / 2:
                target_gap *= parameters.advance
            best = current
            stalled = 0
        elif not aims_at_incumbent:
            stalled += 1
        if stalled == parameters.patience:
            current = best
            target_gap *= parameters.retreat
            stalled = 0
            direction = np.zeros_like(direction)
    if incumbent.team is None:
        best = _along_ray(best, dualized, evaluator)
    return best.multipliers


def _deflected(subgradient: Floats, last_direction: Floats) -> Floats:
    """The subgradient, less any part that undoes the last step (Camerini et al., 1975).

    That damps zigzags. It is left whole if next to nothing would remain of it.
    """
    overlap = subgradient @ last_direction
    if overlap >= 0:
        return subgradient
    deflected: Floats = subgradient - overlap / (last_direction @ last_direction) * last_direction
    if deflected @ deflected > 1e-3 * (subgradient @ subgradient):
        return deflected
    return subgradient


def _along_ray(
    best: LineUpBound, dualized: DualizedRows, evaluator: LineUpEvaluator
) -> LineUpBound:
    """Double the multipliers while that lowers the bound. With no team, it falls without end."""
    while best.value > evaluator.incumbent.cutoff:
        doubled = LineUpBound(best.people, dualized, 2 * best.multipliers, evaluator)
        if doubled.value >= best.value:
            break
        best = doubled
    return best


def _first_target_gap(start: LineUpBound, evaluator: LineUpEvaluator) -> float:
    """The gap to the incumbent or, without one, how far the best leads are above middling ones."""
    incumbent = evaluator.incumbent
    if incumbent.team is not None:
        return start.value - incumbent.value
    able = [profits[profits > -np.inf] for profits in start.by_seat]
    spread = sum(float(profits.max() - np.median(profits)) for profits in able if profits.size)
    return spread or start.value - incumbent.cutoff


def _best_people(profits: Floats, assign: Callable[[Floats], Indices | None]) -> Indices | None:
    """The best person for each seat, nobody twice, from the profits by seat and person."""
    if not profits.size or np.isneginf(profits.max(axis=1)).any():
        return None
    favourites: Indices = profits.argmax(axis=1)
    if len(set(favourites.tolist())) == len(profits):
        return favourites
    return assign(profits)
