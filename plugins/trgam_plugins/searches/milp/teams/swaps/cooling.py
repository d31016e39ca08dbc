"""One run of annealing by swaps.

A temperature that suits one set of rules is wrong for the next, so none is fixed. The schedule sets
the share of pairs that are to take a swap for the worse, and the temperature is steered to give it.
The penalty on missed hard rules is steered too: up while most replicas miss one, and else down.
"""

import math
import time

import numpy as np

from trgam_core import GroupEvaluator, Role
from trgam_plugins.arrays import Indices
from trgam_plugins.searches.incumbent import Incumbent, StoppedError
from trgam_plugins.searches.milp.teams.swaps.parameters import Schedule, SwapParameters
from trgam_plugins.searches.milp.teams.swaps.replicas import Replicas

# Values that differ by less than this share of a typical gain differ only by rounding.
_ROUNDING = 1e-12


def anneal_by_swaps(
    evaluator: GroupEvaluator, incumbent: Incumbent, schedule: Schedule, parameters: SwapParameters
) -> None:
    """Cool some random groupings, and offer the best. It cools faster if time would run out.

    Raises:
        StoppedError: The pipeline asked for a stop. The best grouping has been offered.
    """
    replicas = Replicas(incumbent.problem, evaluator, incumbent.context.rng, parameters)
    rounds = math.ceil(schedule.work / replicas.work_per_round)
    thermostat = _Thermostat(replicas.typical_gain(), rounds, parameters)
    best = _Best(evaluator, incumbent, _ROUNDING * thermostat.temperature)
    started = time.monotonic()
    seconds = incumbent.time_left()

    progress = 0.0
    done = 0
    while progress < 1:
        best.look_at(replicas)
        if best.is_proven:
            return
        try:
            incumbent.checkpoint()
        except StoppedError:
            best.offer()
            raise
        rate = replicas.swap(thermostat.temperature, thermostat.penalty)
        is_mostly_valid = 2 * int(np.count_nonzero(replicas.misses)) <= replicas.count
        wanted_rate = schedule.first_rate ** (1 - progress) * schedule.last_rate**progress
        thermostat.steer(rate, wanted_rate, is_mostly_valid)

        done += 1
        before = progress
        progress = done / rounds
        if seconds > 0:
            progress = max(progress, (time.monotonic() - started) / seconds)
        if int(progress * parameters.culls) > int(before * parameters.culls):
            replicas.cull(thermostat.penalty)
        if int(progress * parameters.reports) > int(before * parameters.reports):
            best.offer()
    best.look_at(replicas)
    best.offer()


def as_roles(members: Indices, nobody: int) -> list[Role]:
    """A grouping by seat and team, as roles."""
    roles = []
    for team, group in enumerate(members.T.tolist()):
        roles += [Role(person, 0, team=team) for person in sorted(group) if person != nobody]
    return roles


class _Thermostat:
    """Steers the temperature, and the penalty on a miss of 1."""

    def __init__(self, typical_gain: float, rounds: int, parameters: SwapParameters) -> None:
        self._parameters = parameters
        self._lowest = typical_gain / parameters.widest_ratio
        self._highest = typical_gain * parameters.widest_ratio
        self._step = min(1, parameters.cooling_step * max(1, parameters.least_rounds / rounds))
        self.temperature = typical_gain
        self.penalty = typical_gain

    def steer(self, rate: float, wanted_rate: float, is_mostly_valid: bool) -> None:
        """Adjust both after a round in which `rate` of the pairs were to swap for the worse."""
        shortfall = (wanted_rate - rate) / (wanted_rate + rate)
        self.temperature = self._limited(self.temperature * math.exp(self._step * shortfall))
        penalty_step = self._step * self._parameters.penalty_step
        if is_mostly_valid:
            penalty_step = -penalty_step
        self.penalty = self._limited(max(self.penalty * math.exp(penalty_step), self.temperature))

    def _limited(self, amount: float) -> float:
        return min(max(amount, self._lowest), self._highest)


class _Best:
    """The best valid grouping that a run has passed through. Checking one is slow, so it waits.

    Attributes:
        is_proven: Whether the incumbent has reached the evaluator's ceiling.
    """

    def __init__(self, evaluator: GroupEvaluator, incumbent: Incumbent, rounding: float) -> None:
        self._evaluator = evaluator
        self._incumbent = incumbent
        self._rounding = rounding
        self._value = incumbent.value - evaluator.offset
        self._waiting: Indices | None = None
        self.is_proven = False

    def look_at(self, replicas: Replicas) -> None:
        """Keep the best of the replicas if it is the best yet."""
        values = np.where(replicas.misses == 0, replicas.values, -np.inf)
        top = float(values.max())
        if top <= self._value + self._rounding:
            return
        self._value = top
        self._waiting = replicas.members(int(np.argmax(values >= top - self._rounding)))
        if not self._incumbent.team or self._is_at_ceiling(top + self._evaluator.offset):
            self.offer()

    def offer(self) -> None:
        """Hand over the grouping that is waiting, if there is one."""
        if self._waiting is None:
            return
        incumbent = self._incumbent
        if not incumbent.offer(as_roles(self._waiting, len(incumbent.problem.scores))):
            self._value = incumbent.value - self._evaluator.offset
        self._waiting = None
        if incumbent.team:
            self.is_proven = self._is_at_ceiling(incumbent.value)
            incumbent.tighten_bound(incumbent.value if self.is_proven else self._evaluator.ceiling)

    def _is_at_ceiling(self, value: float) -> bool:
        ceiling = self._evaluator.ceiling
        return value >= ceiling - self._rounding - _ROUNDING * abs(ceiling)
