"""Several groupings of the same people, side by side, and one round of swaps in all of them."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from trgam_core import GroupEvaluator, Problem
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.teams.swaps.parameters import SwapParameters

# A gain below this share of the temperature is rounding, and its swap is a tie.
_TIE = 1e-6
# Weights are cut off at e to the minus this, since denormal numbers are slow.
_STEEPEST = 60.0
_REMEMBERED_TESTS = 100_000
_SIDES = np.array([[0], [1]])


class _Options(NamedTuple):
    """The swaps within some pairs of groups. A *side* is the first or second group of a pair.

    Attributes:
        groups: By side and pair, the group.
        seats: The seats whose members may leave.
        values: By leaver, entrant, side and pair, the group's value after that swap. Both the
            leaver and the entrant are positions among the `seats`.
        misses: The same for its misses.
    """

    groups: Indices
    seats: Indices
    values: Floats
    misses: Floats


class Replicas:
    """Groupings that start at random. Team t of replica r is the group `r * team_count + t`.

    Attributes:
        count: How many replicas there are.
        work_per_round: What one call of `swap` takes.
    """

    def __init__(
        self,
        problem: Problem,
        evaluator: GroupEvaluator,
        rng: np.random.Generator,
        parameters: SwapParameters,
    ) -> None:
        self._evaluator = evaluator
        self._rng = rng
        self._nobody = len(problem.scores)
        self._team_count = len(problem.sizes)
        self._size = problem.sizes[0]
        self._seats_tried = min(self._size.max, parameters.most_seats)
        self._test: Callable[[int, tuple[int, ...]], tuple[int, float]] | None = None

        work_per_pair = self._seats_tried**2 * (2 * evaluator.work + parameters.work_per_swap)
        work_per_pair += 2 * self._size.max * evaluator.work  # for adding up the members
        if problem.rule_tests:
            self._test = lru_cache(_REMEMBERED_TESTS)(evaluator.tested)
            work_per_pair += 2 * parameters.work_per_test
        affordable_pairs = max(1, int(parameters.most_batch_work / work_per_pair))
        self._pair_count = min(self._team_count // 2, affordable_pairs)
        work_per_replica = self._pair_count * work_per_pair
        self.count = max(1, int(parameters.batch_work / work_per_replica))
        self.work_per_round = parameters.work_per_round + self.count * work_per_replica

        # By seat and group, the member. Then each group's standing, with the tests kept apart.
        self._members = np.hstack([self._dealt() for _ in range(self.count)])
        self._has_empty_seats = self._size.max * self._team_count > self._nobody
        self._teams = np.tile(np.arange(self._team_count), self.count)
        self._values, self._misses = evaluator.judge(self._teams, self._members)
        self._refusals, self._fines = self._tested(self._teams, self._members)

    @property
    def values(self) -> Floats:
        """By replica, the sum of its groups' values."""
        totals: Floats = (self._values - self._fines).reshape(self.count, -1).sum(axis=1)
        return totals

    @property
    def misses(self) -> Floats:
        """By replica, how far it misses the hard rules. It is 0 for a valid grouping."""
        totals: Floats = (self._misses + self._refusals).reshape(self.count, -1).sum(axis=1)
        return totals

    def members(self, replica: int) -> Indices:
        """A copy of one grouping, by seat and team."""
        first = replica * self._team_count
        return self._members[:, first : first + self._team_count].copy()

    def typical_gain(self) -> float:
        """The mean size of what a swap does to the value, or else 1."""
        options = self._options()
        gains = _of_both_sides(options.values - self._values[options.groups])
        return float(abs(gains).mean()) or float(self._fines.mean()) or 1.0

    def cull(self, penalty: float) -> None:
        """Let the poorer half of the replicas become copies of the better half."""
        # Single precision makes ties of values that differ only by rounding.
        worth = self.values - penalty * self.misses
        ranks = (worth / (abs(worth).max() or 1)).astype(np.float32).argsort(kind="stable")
        groups = ranks[:, None] * self._team_count + np.arange(self._team_count)
        half = self.count // 2
        for array in (self._members, self._values, self._misses, self._refusals, self._fines):
            array[..., groups[:half]] = array[..., groups[self.count - half :]]

    def swap(self, temperature: float, penalty: float) -> float:
        """Pair the groups, and take one swap or none in each pair.

        Args:
            temperature: A swap that gains this much more is e times as likely.
            penalty: What a miss of 1 takes from the value.

        Returns:
            The share of the pairs that were expected to take a swap for the worse.
        """
        options = self._options()
        groups = options.groups
        before = (self._values[groups] - penalty * self._misses[groups]).sum(axis=0)
        after = _of_both_sides(options.values - penalty * options.misses)
        # The axes are swap and pair, and the last row is for no swap. Single precision is quicker.
        gains = np.zeros((len(after) + 1, len(before)), np.float32)
        gains[:-1] = (after - before) / temperature
        if self._has_empty_seats:
            gains[:-1][~self._keeps_sizes(options)] = -np.inf

        exponents = gains - gains.max(axis=0)
        weights = np.exp(np.maximum(exponents, -_STEEPEST)) * (exponents > -_STEEPEST)
        cumulative = weights.cumsum(axis=0)
        draws = self._rng.random(len(before)) * cumulative[-1]
        choices = (cumulative <= draws).sum(axis=0)
        pairs = np.flatnonzero(choices < len(after))
        self._take(options, choices[pairs], pairs, temperature, penalty)

        worsening = (weights * (gains < -_TIE)).sum(axis=0) / cumulative[-1]
        return float(worsening.sum()) / len(before)

    def _dealt(self) -> Indices:
        """A random grouping by seat and team, with sizes that differ by at most one."""
        seats = np.full(self._size.max * self._team_count, self._nobody)
        seats[: self._nobody] = self._rng.permutation(self._nobody)
        return seats.reshape(-1, self._team_count)

    def _options(self) -> _Options:
        """Pair some groups at random, and judge the swaps within each pair."""
        pairing = self._rng.permutation(self._team_count)[: 2 * self._pair_count]
        firsts = np.arange(self.count)[:, None] * self._team_count
        groups = (pairing.reshape(2, 1, -1) + firsts).reshape(2, -1)
        seats = np.arange(self._size.max)
        if self._seats_tried < len(seats):
            seats = self._rng.permutation(seats)[: self._seats_tried]

        members = self._members.take(groups.ravel(), axis=1)
        leavers = members[seats]
        pair_count = groups.shape[1]
        entrants = np.hstack([leavers[:, pair_count:], leavers[:, :pair_count]])
        teams = self._teams[groups.ravel()]
        values, misses = self._evaluator.preview(teams, members, leavers, entrants)
        shape = (len(seats), len(seats), *groups.shape)
        return _Options(groups, seats, values.reshape(shape), misses.reshape(shape))

    def _keeps_sizes(self, options: _Options) -> Mask:
        """By swap and pair, whether the swap moves anyone and leaves both groups large enough."""
        is_filled = self._members[:, options.groups] != self._nobody  # by seat, side and pair
        can_spare = is_filled.sum(axis=0) > self._size.min
        first = is_filled[options.seats, None, 0]
        second = is_filled[None, options.seats, 1]
        is_allowed: Mask = first & (second | can_spare[0]) | second & can_spare[1]
        return is_allowed.reshape(-1, options.groups.shape[1])

    def _take(
        self, options: _Options, swaps: Indices, pairs: Indices, temperature: float, penalty: float
    ) -> None:
        """Make one swap in each of some pairs, unless the Python tests speak against it."""
        groups = options.groups[:, pairs]
        leavers = np.array(np.divmod(swaps, len(options.seats)))  # by side and pair
        seats = options.seats[leavers]
        self._exchange(seats, groups)
        if self._test:
            is_kept = self._passes_tests(groups, temperature, penalty)
            self._exchange(seats[:, ~is_kept], groups[:, ~is_kept])
            groups = groups[:, is_kept]
            leavers = leavers[:, is_kept]
            pairs = pairs[is_kept]
        taken = (leavers, leavers[::-1], _SIDES, pairs)
        self._values[groups] = options.values[taken]
        self._misses[groups] = options.misses[taken]

    def _exchange(self, seats: Indices, groups: Indices) -> None:
        """Let the members in these seats change places. The axes of both are side and pair."""
        self._members[seats, groups] = self._members[seats, groups][::-1]

    def _passes_tests(self, groups: Indices, temperature: float, penalty: float) -> Mask:
        """For pairs that have just swapped, Metropolis's verdict on what the tests now say.

        Tests are too slow for every swap, so they see only the one that was drawn.
        """
        flat = groups.ravel()
        refusals, fines = self._tested(self._teams[flat], self._members[:, flat]).reshape(2, 2, -1)
        losses = fines - self._fines[groups] + penalty * (refusals - self._refusals[groups])
        allowance = temperature * self._rng.exponential(size=groups.shape[1])
        is_kept: Mask = losses.sum(axis=0) <= allowance
        self._refusals[groups[:, is_kept]] = refusals[:, is_kept]
        self._fines[groups[:, is_kept]] = fines[:, is_kept]
        return is_kept

    def _tested(self, teams: Indices, members: Indices) -> Floats:
        """For each of some groups, the tests' refusals (row 0) and their penalties (row 1)."""
        results = np.zeros((2, len(teams)))
        if self._test:
            for index, group in enumerate(np.sort(members, axis=0).T.tolist()):
                results[:, index] = self._test(int(teams[index]), tuple(group))
        return results


def _of_both_sides(amounts: Floats) -> Floats:
    """Amounts by leaver, entrant, side and pair, added up by swap and pair."""
    # The second group's entrant is the first's leaver.
    totals: Floats = amounts[:, :, 0] + amounts[:, :, 1].swapaxes(0, 1)
    return totals.reshape(-1, amounts.shape[3])
