"""How many line-ups there are, and the listing of them all."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from trgam_core import Problem


class LineUp(NamedTuple):
    """For each seat, in the order of the tasks: the candidate who leads, and their load."""

    candidates: tuple[int, ...]
    loads: tuple[int, ...]


def seats(problem: Problem) -> list[int]:
    """The task of each lead's seat."""
    return [index for index, task in enumerate(problem.tasks) for _ in range(task.leads)]


def total_loads(problem: Problem) -> range:
    """What the members' loads can add up to."""
    least, most = map(sum, zip(*(task.helpers for task in problem.tasks), strict=True))
    return range(least, most + 1)


def count_line_ups(problem: Problem) -> int:
    """The number of line-ups. With blanks it is an upper estimate."""
    able = ~np.isnan(problem.lead_scores)
    leads = [task.leads for task in problem.tasks]
    in_order = math.perm(int(able.any(axis=1).sum()), problem.team_size)
    people = min(
        in_order // math.prod(map(math.factorial, leads)),
        math.prod(map(math.comb, able.sum(axis=0).tolist(), leads)),
    )
    ways = Counter({0: 1})
    for task in seats(problem):
        before, ways = ways, Counter()
        for (total, count), load in product(before.items(), problem.loads[task]):
            ways[total + load] += count
    totals = total_loads(problem)
    return people * sum(count for total, count in ways.items() if total in totals)


def every_line_up(problem: Problem) -> Iterator[LineUp | None]:
    """Each line-up once, and `None` for each dead end, so that the caller can watch the clock."""
    able = [np.flatnonzero(~np.isnan(column)).tolist() for column in problem.lead_scores.T]
    choices, totals = [problem.loads[task] for task in seats(problem)], total_loads(problem)
    stack: list[Iterator[tuple[int, ...]]] = [iter([()])]
    while stack:
        chosen, task = next(stack[-1], None), len(stack) - 1
        if chosen is None:
            stack.pop()
            yield None
        elif task < len(able):
            stack.append(_with_leads(chosen, able[task], problem.tasks[task].leads))
        else:
            for loads in product(*choices):
                yield LineUp(chosen, loads) if sum(loads) in totals else None


def _with_leads(
    chosen: tuple[int, ...], able: Sequence[int], count: int
) -> Iterator[tuple[int, ...]]:
    taken = set(chosen)
    return (chosen + more for more in combinations((i for i in able if i not in taken), count))
