"""One step of annealing: judge a batch of moves, and make all that pass and fit together.

Metropolis's rule lets a move that loses d pass with the chance exp(-d / T). The same rule suits a
batch better in another form: give each move some *luck*, drawn from an exponential distribution
with the mean T, and let it pass if its *margin*, the gain plus the luck, is above 0.

    move   teams   gain   luck   margin
    A      0, 1     2.0    0.1     2.1    made
    B      1, 2     0.5    0.4     0.9    passes, but A has changed team 1
    C      2, 3    -0.2    0.3     0.1    made
    D      4, 5    -0.6    0.2    -0.4    fails
"""

import math

import numpy as np

from trgam_core import Team
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.teams.annealing.black_box import BlackBoxRules
from trgam_plugins.searches.milp.teams.annealing.move_sampler import MoveSampler
from trgam_plugins.searches.milp.teams.annealing.moves import Effects, Moves
from trgam_plugins.searches.milp.teams.annealing.parameters import AnnealingParameters
from trgam_plugins.searches.milp.teams.annealing.penalties import Penalties, PenaltyLevel
from trgam_plugins.searches.milp.teams.annealing.smooth_goal import SmoothGoal
from trgam_plugins.searches.milp.teams.seating import Seating
from trgam_plugins.searches.milp.teams.staffing import Staffing

# A gain of fewer units than this is only rounding.
_NO_GAIN = 1e-9
# What a move claims, beside its teams, if it bears on a rule that spans several teams.
_SHARED_RULES = -1


class MetropolisWalk:
    """A random walk over splits. Head counts and hard rules may be broken, at a penalty.

    Args:
        linking: The problem.
        pool: The people whom it may move.
        rng: The source of all its random draws.
        parameters: The tuning values.

    Attributes:
        seating: The current split.
        dearest_wish: The largest typical reward or penalty, in the goal's units.
    """

    def __init__(
        self,
        linking: LinkingRows,
        pool: Indices,
        rng: np.random.Generator,
        parameters: AnnealingParameters,
    ) -> None:
        problem = linking.problem
        self._rng = rng
        self._parameters = parameters
        self._has_rules = bool(problem.rules)
        self._has_tests = bool(problem.rule_tests)

        self.seating = Seating(Staffing(linking))
        self._rules = problem.move_evaluator()
        self._sampler = MoveSampler(self.seating, pool, rng, parameters.sampler)
        self._goal = SmoothGoal(problem, pool, self._rules.prices, parameters.smoothing)
        unit = self._goal.unit
        self.dearest_wish = float(self._rules.prices.max(initial=0)) / unit

        constraints = len(self._rules.misses)
        self._count_penalties = Penalties(self.seating.counts.shape, unit, parameters.penalties)
        self._rule_penalties = Penalties(constraints, unit, parameters.penalties)
        self._tests = BlackBoxRules(self._rules, self.seating, unit, parameters.penalties)
        self._level = PenaltyLevel(parameters.penalties)

        batch = parameters.batch
        slots = self.seating.staffing.layout.per_team
        moves = min(batch.moves_per_person * len(pool), batch.most_cells // slots)
        self._batch_size = max(batch.fewest_moves, moves)

        costs = parameters.work_costs
        self._work_per_step = costs.step + costs.cell * slots * (self._batch_size + len(pool))
        self._work_per_step += costs.constraint * constraints
        self._steps = 0

    @property
    def work(self) -> float:
        """The work of all the steps so far: a measure of time that is the same in every run."""
        costs = self._parameters.work_costs
        on_sums = costs.rule_sum * self._rules.work
        on_tests = costs.member_tested * self._tests.members_tested
        return self._steps * self._work_per_step + (on_sums + on_tests)

    @property
    def value(self) -> float:
        """What the current split is worth, or minus infinity if it is not valid."""
        if self.seating.miscounts.any() or self._rules.misses.any() or self._tests.refusals.any():
            return -math.inf
        from_wishes = self._rules.value - float(self._tests.prices.sum())
        return self._goal.value(self.seating.team_values) + from_wishes

    def restart_from(self, roles: Team) -> None:
        """Go to the split that has these roles. Each constraint keeps its own weight."""
        self.seating.reset(roles)
        self._level = PenaltyLevel(self._parameters.penalties)
        self._rules.reset(*self.seating.filled_slots())
        if self._has_tests:
            self._tests.test_every_team()

    def step(self, heat: float, softness: float, keeps_total: bool) -> None:
        """Draw a batch of moves, and make those that pass and fit together.

        Args:
            heat: The temperature, in the goal's units.
            softness: How far the minimum over the teams is blurred.
            keeps_total: Whether to make only moves that keep the sum of the teams' values.
        """
        unit = self._goal.unit
        moves = self._sampler.draw(self._batch_size)
        effects = moves.effects(self.seating, self._count_penalties.weights)
        gains = self._goal.gains(self.seating.team_values, effects, softness)
        gains += effects.repairs.sum(axis=0)
        luck = heat * unit * self._rng.standard_exponential(len(gains))
        if self._has_tests:
            # Tests are slow, so they are taken to be met until a move is about to be made.
            luck += self._tests.at_stake(effects.teams)

        # The rules are dear too, so they are asked only about the moves that could pass.
        is_hopeful = gains + luck + self._hope_from_rules() > 0
        is_hopeful &= effects.keeps_size.all(axis=0)
        if keeps_total:
            is_hopeful &= abs(effects.gains.sum(axis=0)) < _NO_GAIN * unit
        hopeful = np.flatnonzero(is_hopeful)
        moves = moves.only(hopeful)
        effects = effects.only(hopeful)
        from_rules, is_shared = self._preview_rules(moves)
        gains = gains[hopeful] + from_rules
        margins = gains + luck[hopeful]

        is_useful = (margins > 0) & (abs(gains) > _NO_GAIN * unit)
        self._sampler.credit(moves.kind[is_useful])
        is_chosen = self._choose(moves, effects, margins, is_shared)
        self._make(moves, is_chosen)
        self._adapt_penalties()
        self._steps += 1

    def _hope_from_rules(self) -> float:
        """About the most that one move can gain from wishes, and from repairing a hard rule."""
        from_wishes = self._parameters.batch.wish_hope * self.dearest_wish * self._goal.unit
        penalties = self._rule_penalties.weights * self._rules.misses
        return from_wishes + float(penalties.max(initial=0))

    def _preview_rules(self, moves: Moves) -> tuple[Floats, Mask]:
        """By move: its gain from the rules, and whether it bears on one that spans teams."""
        if not self._has_rules:
            count = len(moves.kind)
            return np.zeros(count), np.zeros(count, np.bool_)
        changes = moves.slot_changes(self.seating)
        return self._rules.preview(*changes, self._rule_penalties.weights)

    def _choose(self, moves: Moves, effects: Effects, margins: Floats, is_shared: Mask) -> Mask:
        """By move, whether to make it: best first, those that pass and clash with no other."""
        batch = self._parameters.batch
        most_tried = batch.tried_per_team * self.seating.staffing.bench + batch.tried_besides
        passed = np.flatnonzero(margins > 0)
        ranking = np.argsort(-margins[passed], kind="stable")
        best_first = passed[ranking[:most_tried]]
        claims = self._claims(moves, is_shared, best_first)

        is_chosen = np.zeros(len(margins), np.bool_)
        taken: set[int] = set()
        test_limit = self._tests.members_tested + batch.most_members_tested
        for move, claimed in zip(best_first.tolist(), claims, strict=True):
            if not taken.isdisjoint(claimed):
                continue
            if self._has_tests:
                if self._tests.members_tested >= test_limit:
                    break
                seats = moves.only(np.array([move])).new_seats()
                if not self._tests.try_move(seats, effects.teams[:, move], margins.item(move)):
                    continue
            is_chosen[move] = True
            taken.update(claimed)
        return is_chosen

    def _claims(self, moves: Moves, is_shared: Mask, among: Indices) -> list[list[int]]:
        """For some moves, three numbers that stand for what each must have to itself.

        Each move was judged alone, so its gain holds only if no other touches the same team, the
        same person on the bench, or a rule that spans several teams.
        """
        bench = self.seating.staffing.bench
        old_team = moves.old_team[:, among]
        of_people = np.where(old_team == bench, bench + moves.people[:, among], old_team)
        of_rules = np.where(is_shared[among], _SHARED_RULES, of_people[0])
        claims: list[list[int]] = np.vstack([of_people, of_rules]).T.tolist()
        return claims

    def _make(self, moves: Moves, is_chosen: Mask) -> None:
        if self._has_rules:
            self._rules.commit(is_chosen)
        self.seating.reseat(moves.only(np.flatnonzero(is_chosen)).new_seats())

    def _adapt_penalties(self) -> None:
        is_miscounted = self.seating.miscounts > 0
        is_missed = self._rules.misses > 0
        is_refused = self._tests.refusals > 0
        is_broken = is_miscounted.any() or is_missed.any() or is_refused.any()
        self._level.adapt(is_valid=not is_broken)
        scale = self._level.factor * self._goal.unit
        self._count_penalties.adapt(is_miscounted, scale)
        self._rule_penalties.adapt(is_missed, scale)
        self._tests.penalties.adapt(is_refused, scale)
