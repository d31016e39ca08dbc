"""One step of the local search: judge a batch of moves, and make all that pass and fit together."""

import math

import numpy as np

from trgam_core import Team
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.teams.annealing.black_box import BlackBoxRules
from trgam_plugins.searches.milp.teams.annealing.move_sampler import Neighbourhood
from trgam_plugins.searches.milp.teams.annealing.moves import Effects, Moves
from trgam_plugins.searches.milp.teams.annealing.penalties import Level, Penalties
from trgam_plugins.searches.milp.teams.annealing.smooth_goal import SmoothGoal
from trgam_plugins.searches.milp.teams.seating import Seating

_MOVES_PER_PERSON, _FEWEST_MOVES, _MOST_CELLS = 25, 300, 100_000
# The rules are not asked about a move that loses more than this many times the dearest wish.
_HOPE = 1.5
# Work is counted in about microseconds.
_PER_STEP, _PER_CELL, _PER_SUM, _PER_CONSTRAINT, _PER_MEMBER_TESTED = 1200, 0.05, 0.03, 0.03, 120


class LocalSearch:
    """Head counts and hard rules may be broken on the way, at a penalty.

    Attributes:
        dearest_wish: The largest typical reward or penalty, in the goal's units.
    """

    def __init__(self, linking: LinkingRows, pool: Indices, rng: np.random.Generator) -> None:
        problem, self._rng = linking.problem, rng
        self.seating, self._evaluator = Seating(linking, ()), problem.move_evaluator()
        self._neighbourhood = Neighbourhood(self.seating, pool, rng)
        self._goal = goal = SmoothGoal(problem, pool, self._evaluator.prices)
        self.dearest_wish = float(self._evaluator.prices.max(initial=0)) / goal.unit
        self._counts = Penalties(self.seating.counts.shape, goal.unit)
        self._rules = Penalties(len(self._evaluator.misses), goal.unit)
        self._has_rules, self._has_tests = bool(problem.rules), bool(problem.rule_tests)
        self._tests = BlackBoxRules(
            self._evaluator, self.seating, goal.unit, self._evaluator.has_shared_tests
        )
        width = len(self.seating.roles)
        self._batch = max(_FEWEST_MOVES, min(_MOVES_PER_PERSON * len(pool), _MOST_CELLS // width))
        self._steps, self._level = 0, Level()
        self._per_step = _PER_STEP + _PER_CELL * width * (self._batch + len(pool))
        self._per_step += _PER_CONSTRAINT * len(self._evaluator.misses)

    @property
    def work(self) -> float:
        of_rules = _PER_SUM * self._evaluator.work + _PER_MEMBER_TESTED * self._tests.work
        return self._steps * self._per_step + of_rules

    @property
    def value(self) -> float:
        """What the current teams are worth, or minus infinity if they are not allowed."""
        if (
            self.seating.miscounts.any()
            or self._evaluator.misses.any()
            or self._tests.refusals.any()
        ):
            return -math.inf
        added = self._evaluator.value - float(self._tests.prices.sum())
        return self._goal.value(self.seating.values) + added

    def take(self, team: Team) -> None:
        self.seating.take(team)
        self._level = Level()
        self._evaluator.reset(*self.seating.filled())
        if self._has_tests:
            self._tests.reset()

    def step(self, heat: float, softness: float, keeps_total: bool) -> None:
        """Accept by Metropolis's rule, at a temperature of `heat` times the goal's unit."""
        seating, unit = self.seating, self._goal.unit
        moves = self._neighbourhood.draw(self._batch)
        effects = moves.effects(seating, self._counts.weights)
        gains = self._goal.gains(seating.values, effects, softness)
        gains += effects.repairs.sum(axis=0)
        luck = heat * unit * self._rng.standard_exponential(len(gains))
        if self._has_tests:
            luck += self._tests.at_stake(effects.teams)
        is_hopeful = gains + luck + self._most_from_rules() > 0
        is_hopeful &= effects.keeps_size.all(axis=0)
        if keeps_total:
            is_hopeful &= abs(effects.gains.sum(axis=0)) < 1e-9 * unit
        kept = np.flatnonzero(is_hopeful)
        moves, effects = moves.only(kept), Effects._make(array[:, kept] for array in effects)
        of_rules, is_shared = self._rule_gains(moves)
        gains = gains[kept] + of_rules
        margins = gains + luck[kept]
        self._neighbourhood.credit(moves.kind[(margins > 0) & (abs(gains) > 1e-9 * unit)])
        self._make(moves, self._chosen(moves, effects, margins, is_shared))

    def _most_from_rules(self) -> float:
        repair = float((self._rules.weights * self._evaluator.misses).max(initial=0))
        return _HOPE * self.dearest_wish * self._goal.unit + repair

    def _rule_gains(self, moves: Moves) -> tuple[Floats, Mask]:
        if not self._has_rules:
            return np.zeros(len(moves.kind)), np.zeros(len(moves.kind), np.bool_)
        return self._evaluator.preview(*moves.slot_changes(self.seating), self._rules.weights)

    def _chosen(self, moves: Moves, effects: Effects, margins: Floats, is_shared: Mask) -> Mask:
        """Best first, the moves that share no team, nobody on the bench, and no rule over all."""
        bench, passed = self.seating.bench, np.flatnonzero(margins > 0)
        passed = passed[np.argsort(-margins[passed], kind="stable")][: 4 * bench + 20]
        needs = np.where(moves.old_team == bench, bench + moves.people, moves.old_team)[:, passed]
        needs = np.vstack([needs, np.where(is_shared[passed], -1, needs[0])])
        taken, is_chosen = set[int](), np.zeros(len(margins), np.bool_)
        tested_at_most = self._tests.work + _MOST_CELLS // _PER_MEMBER_TESTED
        for move, needed in zip(passed.tolist(), needs.T.tolist(), strict=True):
            if taken.isdisjoint(needed) and self._tests.work < tested_at_most:
                is_chosen[move] = not self._has_tests or self._tests.passes(
                    moves.only(np.array([move])), effects.teams[:, [move]], margins.item(move)
                )
                taken.update(needed * bool(is_chosen[move]))
        return is_chosen

    def _make(self, moves: Moves, is_chosen: Mask) -> None:
        if self._has_rules:
            self._evaluator.commit(is_chosen)
        self.seating.seat(*moves.only(np.flatnonzero(is_chosen)).placements())
        misses = self.seating.miscounts, self._evaluator.misses, self._tests.refusals
        self._level.adapt(is_allowed=not any(each.any() for each in misses))
        penalties = self._counts, self._rules, self._tests.penalties
        for own, missed in zip(penalties, misses, strict=True):
            own.adapt(missed > 0, self._level.factor * self._goal.unit)
        self._steps += 1
