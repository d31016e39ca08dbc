"""Patterns of helping that meet the head counts, whoever the members are.

With two tasks that each take one lead and one helper, each lead must help with the other task:

    >>> helping_pattern(Problem.from_scores([[1, 1], [1, 1]]))
    [Seat(led=0, helps=(1,)), Seat(led=1, helps=(0,))]

A pattern is a flow, of one unit for each help, from the leads' seats to the tasks. Loads and
helper counts have minimums, and the usual reduction turns those into a maximum flow: each minimum
becomes a supply at one end of its arc and a demand at the other.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from trgam_core import Problem


class Seat(NamedTuple):
    """What one member does: the task that they lead, and the tasks that they help with."""

    led: int
    helps: tuple[int, ...]


def helping_pattern(
    problem: Problem, first_loads: Sequence[int] = (), rng: np.random.Generator | None = None
) -> list[Seat] | None:
    """A seat for each member, in the order of the led tasks. `None` if the counts cannot be met.

    Args:
        problem: A problem in which every member leads exactly one task.
        first_loads: The loads that the first seats must have.
        rng: If given, it varies which pattern is found.
    """
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    if not all(problem.loads):
        return None
    size = problem.team_size
    task_count = len(problem.tasks)
    led = np.repeat(np.arange(task_count), [task.leads for task in problem.tasks])
    loads = np.array([(problem.loads[task][0], problem.loads[task][-1]) for task in led])
    loads[: len(first_loads)] = np.reshape(first_loads, (-1, 1))
    least_load, most_load = loads.T
    helpers = np.minimum([task.helpers for task in problem.tasks], size + 1)
    fewest_helpers, most_helpers = helpers.T

    # The nodes. Help beyond the minimums circulates from `giver` to `taker` and back.
    seats = np.arange(size)
    tasks = size + np.arange(task_count)
    if rng:
        seats = rng.permutation(seats)
        tasks = rng.permutation(tasks)
    giver, taker, source, sink = range(size + task_count, size + task_count + 4)

    capacity = np.zeros((sink + 1, sink + 1), np.int32)
    capacity[np.ix_(seats, tasks)] = led[:, None] != np.arange(task_count)
    capacity[giver, seats] = most_load - least_load
    capacity[tasks, taker] = most_helpers - fewest_helpers
    capacity[taker, giver] = size * task_count
    # The minimums, which the flow must fill.
    capacity[source, seats] = least_load
    capacity[giver, sink] = least_load.sum()
    capacity[tasks, sink] = fewest_helpers
    capacity[source, taker] = fewest_helpers.sum()

    result = maximum_flow(csr_array(capacity), source, sink)
    if result.flow_value < capacity[source].sum():
        return None
    is_helping = result.flow.toarray()[np.ix_(seats, tasks)] > 0
    pattern = []
    for task, row in zip(led.tolist(), is_helping, strict=True):
        helps = np.flatnonzero(row).tolist()
        pattern.append(Seat(task, tuple(helps)))
    return pattern
