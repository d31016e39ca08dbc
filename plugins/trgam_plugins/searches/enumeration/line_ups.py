"""How many line-ups there are, and the listing of them all.

Three candidates can take two seats in six ways. Here each lead must help with the other task:

    >>> problem = Problem.from_scores([[1, 2], [3, 4], [5, 6]])
    >>> count_line_ups(problem)
    6
    >>> next(filter(None, every_line_up(problem)))
    LineUp(candidates=(0, 1), loads=(1, 1))
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from trgam_core import Problem


class LineUp(NamedTuple):
    """The leads of a team.

    Attributes:
        candidates: For each seat, in the order of the tasks: the candidate who takes it.
        loads: For each seat: how many tasks that candidate helps with.
    """

    candidates: tuple[int, ...]
    loads: tuple[int, ...]


def seats(problem: Problem) -> list[int]:
    """The task of each lead's seat."""
    return [index for index, task in enumerate(problem.tasks) for _ in range(task.leads)]


def total_loads(problem: Problem) -> range:
    """What the members' loads can add up to."""
    least = sum(task.helpers.min for task in problem.tasks)
    most = sum(task.helpers.max for task in problem.tasks)
    return range(least, most + 1)


def count_line_ups(problem: Problem) -> int:
    """The number of line-ups. With blanks it is an upper estimate."""
    return _ways_to_seat(problem) * _ways_to_load(problem)


def _ways_to_seat(problem: Problem) -> int:
    """The lower of two estimates: one ignores blanks, and one lets a person lead several tasks."""
    is_able = ~np.isnan(problem.lead_scores)
    leads = [task.leads for task in problem.tasks]

    people = int(is_able.any(axis=1).sum())
    orders_within_tasks = math.prod(map(math.factorial, leads))
    ignoring_blanks = math.perm(people, problem.team_size) // orders_within_tasks

    able_by_task = is_able.sum(axis=0).tolist()
    task_by_task = math.prod(map(math.comb, able_by_task, leads))
    return min(ignoring_blanks, task_by_task)


def _ways_to_load(problem: Problem) -> int:
    """How many choices of a load for each seat add up to what the tasks can take."""
    ways_by_total = Counter({0: 1})
    for task in seats(problem):
        before = ways_by_total
        ways_by_total = Counter()
        for total, ways in before.items():
            for load in problem.loads[task]:
                ways_by_total[total + load] += ways
    totals = total_loads(problem)
    return sum(ways for total, ways in ways_by_total.items() if total in totals)


def every_line_up(problem: Problem) -> Iterator[LineUp | None]:
    """Each line-up once, and `None` for each dead end, so that the caller can watch the clock."""
    is_able = ~np.isnan(problem.lead_scores)
    able_by_task = [np.flatnonzero(column).tolist() for column in is_able.T]
    load_choices = [problem.loads[task] for task in seats(problem)]
    totals = total_loads(problem)

    # Entry t runs through the ways to choose the leads of the first t tasks.
    stack: list[Iterator[tuple[int, ...]]] = [iter([()])]
    while stack:
        chosen = next(stack[-1], None)
        task = len(stack) - 1
        if chosen is None:
            stack.pop()
            yield None
        elif task < len(problem.tasks):
            stack.append(_with_leads(chosen, able_by_task[task], problem.tasks[task].leads))
        else:
            for loads in product(*load_choices):
                yield LineUp(chosen, loads) if sum(loads) in totals else None


def _with_leads(
    chosen: tuple[int, ...], able: Sequence[int], count: int
) -> Iterator[tuple[int, ...]]:
    """Each way to add `count` of the able candidates to those who are chosen already."""
    taken = set(chosen)
    free = [candidate for candidate in able if candidate not in taken]
    for leads in combinations(free, count):
        yield chosen + leads
