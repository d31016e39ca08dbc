"""What one more place would gain in every task at once, by longest paths in the residual graph.

A plain assignment is a best flow. One more place in a task improves it by one *chain* at most:
someone moves into that task, someone else into the place that they left, and so on. Here a second
place in T1 lets the second person move up from their 2nd choice:

    >>> from trgam_core import assign
    >>> solution = assign([[1, 3], [1, 2]], places=1, better="lower")
    >>> best_chains(Seating(solution.problem, solution.team), lambda: False)[0]
    Chain(gained=[(1, 0)], lost=[(1, 1)])

Only a chain's far end changes how many people are placed, or places filled. So the ends are tried
in the order of those goals, and Bellman and Ford's method need only add up scores.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from trgam_core.analysis.assignment.seating import Pair, Seating
from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.model.problem import Problem, goals_of, instance_of

# Relative to the largest score: a smaller gain is only rounding.
_ROUNDING = 1e-12
_START = -1


class Chain(NamedTuple):
    """The places that are filled, and those that are given up. Both are empty for no gain."""

    gained: list[Pair]
    lost: list[Pair]


def is_plain(problem: Problem) -> bool:
    """Whether the problem is a flow, in which only people and places count before the total."""
    names = [goal.name for goal in goals_of(problem)]
    names = names[1:] if names[0] == "most-people" else names
    has_gaps = any(task.optional and task.lead_count.min > 1 for task in problem.tasks)
    is_flow = not problem.rules and not has_gaps and problem.shape.leads_each.min == 1
    return is_flow and names[:2] == ["most-places", "total"]


def best_chains(seating: Seating, is_over: Callable[[], bool]) -> dict[int, Chain]:
    """For each full task, the best use of one more place. Any that time ran out for is missing.

    Args:
        seating: A best assignment for a problem that `is_plain`.
        is_over: Says when to give up.
    """
    graph = _Residual(seating)
    chains: dict[int, Chain] = {}
    waiting = set(np.flatnonzero(seating.is_full).tolist())
    for people, tasks in _far_ends(seating):
        if not waiting:
            return chains
        paths = graph.longest_paths(people, tasks, is_over)
        if paths is None:
            return chains
        for task in sorted(waiting):
            if paths.is_reached[task]:
                chains[task] = paths.chain_to(task)
                waiting.remove(task)
    return chains | {task: Chain([], []) for task in waiting}


def _far_ends(seating: Seating) -> Iterator[tuple[Mask, Mask]]:
    """The people, and the tasks, at which chains may start, from the best kind to the poorest."""
    problem = seating.problem
    nobody = np.zeros(len(seating.loads), np.bool_)
    no_task = np.zeros(len(seating.taken), np.bool_)
    if goals_of(problem)[0].name == "most-people":
        yield seating.loads == 0, no_task
    yield seating.loads < problem.shape.leads_each.max, no_task
    floors = instance_of(problem).places[0, 0, :, 0]
    yield nobody, seating.taken > floors


class _Paths(NamedTuple):
    """A tree of longest paths.

    Attributes:
        is_reached: (tasks,). Whether some chain ends there with a gain, or with no move at all.
        entrant: (tasks,). Who moves into each task, or `_START`.
        vacated: (people,). The task that each person leaves, or `_START`.
    """

    is_reached: Mask
    entrant: Indices
    vacated: Indices

    def chain_to(self, task: int) -> Chain:
        chain = Chain([], [])
        # No task comes twice, unless rounding has closed a cycle.
        for _ in self.entrant:
            person = int(self.entrant[task])
            if person == _START:
                break
            chain.gained.append((person, task))
            task = int(self.vacated[person])
            if task == _START:
                break
            chain.lost.append((person, task))
        return chain


class _Residual:
    """The moves that are open: a person may enter a task that they chose, or leave their own."""

    def __init__(self, seating: Seating) -> None:
        values = seating.problem.scores * seating.problem.weights
        self._entering: Floats = np.where(seating.chose & ~seating.holds, values, -np.inf)
        self._holders, self._held = np.nonzero(seating.holds)
        self._held_values = values[self._holders, self._held]
        self._noise = _ROUNDING * float(np.nanmax(np.abs(values)))

    def longest_paths(
        self, people: Mask, tasks: Mask, is_over: Callable[[], bool]
    ) -> _Paths | None:
        """The best chains that start at these people or tasks, or `None` if the time runs out."""
        to_person = np.where(people, 0.0, -np.inf)
        to_task = np.where(tasks, 0.0, -np.inf)
        vacated = np.full(len(people), _START)
        entrant = np.full(len(tasks), _START)
        is_fresh = people.copy()

        # A longest path has each task once, so it is found in so many rounds.
        for _ in range(len(tasks) + 2):
            after_leaving = to_task[self._held] - self._held_values
            better = np.flatnonzero(after_leaving > to_person[self._holders] + self._noise)
            for place in better[np.argsort(after_leaving[better])].tolist():  # the best comes last
                person = self._holders[place]
                to_person[person] = after_leaving[place]
                vacated[person] = self._held[place]
                is_fresh[person] = True

            movers = np.flatnonzero(is_fresh)
            if not len(movers):
                return _Paths(np.isfinite(to_task), entrant, vacated)
            if is_over():
                break
            is_fresh[:] = False
            after_entering = self._entering[movers] + to_person[movers, None]
            longest = after_entering.max(axis=0)
            improved = np.flatnonzero(longest > to_task + self._noise)
            to_task[improved] = longest[improved]
            entrant[improved] = movers[after_entering[:, improved].argmax(axis=0)]
        return None
