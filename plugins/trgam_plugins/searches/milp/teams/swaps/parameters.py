"""The tuning values of annealing by swaps. A unit of work takes about a nanosecond."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np


class Schedule(NamedTuple):
    """How long a run is, and how it cools.

    Attributes:
        work: For the whole run.
        first_rate: At the start, the share of pairs that are to take a swap for the worse.
        last_rate: The same at the end.
    """

    work: float
    first_rate: float
    last_rate: float


@dataclass(frozen=True)
class SwapParameters:
    """How a run is laid out, and how it cools.

    Attributes:
        schedules: Those for some numbers of people. Many groups meet each other too seldom to
            make up for much heat, so they run colder.
        work_per_round: What a round takes, however small its batch is.
        work_per_swap: What weighing one swap takes, besides judging it.
        work_per_test: What the Python tests take for one group.
        batch_work: A small problem gets as many replicas as make a round take about this much,
            since calls to NumPy would otherwise take most of the time.
        most_batch_work: A large one pairs only as many of its groups, to stay within the cache.
        most_seats: In a larger group, only so many members may leave in one round.
        cooling_step: The temperature changes by at most about this share in a round.
        least_rounds: It takes larger steps in a run that has fewer rounds than this.
        penalty_step: The penalty on misses changes by this share of the temperature's step.
        widest_ratio: The temperature and the penalty stay within this factor of a typical gain.
        culls: How many times in a run the poorer half of the replicas copy the better half.
        reports: How many times in a run the best grouping so far is checked and handed over.
    """

    schedules: tuple[tuple[int, Schedule], ...] = (
        (10, Schedule(work=0.05e9, first_rate=0.15, last_rate=0.005)),
        (30, Schedule(work=0.27e9, first_rate=0.15, last_rate=0.005)),
        (90, Schedule(work=1e9, first_rate=0.08, last_rate=0.003)),
        (250, Schedule(work=0.7e9, first_rate=0.04, last_rate=0.0015)),
        (1000, Schedule(work=2.3e9, first_rate=0.02, last_rate=0.0007)),
        (10_000, Schedule(work=5e9, first_rate=0.01, last_rate=0.001)),
    )
    work_per_round: float = 200_000
    work_per_swap: float = 25
    work_per_test: float = 100_000
    batch_work: float = 300_000
    most_batch_work: float = 2_000_000
    most_seats: int = 12
    cooling_step: float = 0.05
    least_rounds: int = 1000
    penalty_step: float = 0.3
    widest_ratio: float = 1e12
    culls: int = 10
    reports: int = 2

    def schedule_for(self, people: int) -> Schedule:
        """The schedule of a run that has no time limit, interpolated on logarithmic scales."""
        known_people = np.log([count for count, _ in self.schedules])
        known_fields = np.log([schedule for _, schedule in self.schedules]).T
        logs = [np.interp(math.log(people), known_people, field) for field in known_fields]
        return Schedule._make(map(math.exp, logs))
