"""Patterns of helping that meet the head counts, whoever the members are."""

from collections.abc import Sequence

import numpy as np

from trgam_core import Problem


def helping_pattern(
    problem: Problem, first_loads: Sequence[int] = (), rng: np.random.Generator | None = None
) -> list[tuple[int, tuple[int, ...]]] | None:
    """For each member, the task led and the tasks helped. `None` if the counts cannot be met.

    It is a flow from leads to tasks. Each minimum is a supply at one end and a demand at the other.
    `first_loads` fixes the loads of the first members, and `rng` varies which pattern is found.
    """
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    size, count = problem.team_size, len(problem.tasks)
    leads = np.repeat(np.arange(count), [task.leads for task in problem.tasks])
    if not all(problem.loads):
        return None
    loads = np.array([(problem.loads[task][0], problem.loads[task][-1]) for task in leads])
    helpers = np.minimum([task.helpers for task in problem.tasks], size + 1)
    loads[: len(first_loads)] = np.reshape(first_loads, (-1, 1))
    seats, tasks = np.arange(size), size + np.arange(count)
    if rng:
        seats, tasks = rng.permutation(seats), rng.permutation(tasks)
    giver, taker, source, sink = range(size + count, size + count + 4)

    capacity = np.zeros((sink + 1, sink + 1), np.int32)
    capacity[np.ix_(seats, tasks)] = leads[:, None] != np.arange(count)
    capacity[source, seats], capacity[giver, seats] = loads[:, 0], loads[:, 1] - loads[:, 0]
    capacity[tasks, sink], capacity[tasks, taker] = helpers[:, 0], helpers[:, 1] - helpers[:, 0]
    capacity[giver, sink], capacity[source, taker] = loads[:, 0].sum(), helpers[:, 0].sum()
    capacity[taker, giver] = size * count
    result = maximum_flow(csr_array(capacity), source, sink)
    if result.flow_value < capacity[source].sum():
        return None
    helping = result.flow.toarray()[np.ix_(seats, tasks)] > 0
    return [
        (task, tuple(np.flatnonzero(row).tolist()))
        for task, row in zip(leads.tolist(), helping, strict=True)
    ]
