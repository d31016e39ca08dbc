"""What picking, sharing and splitting each ask for before any count is fitted."""

import math
from dataclasses import replace

from trgam_core.model.job import Purpose
from trgam_core.model.problem import Problem, instance_of
from trgam_core.model.values.task import Range


def posed(problem: Problem, purpose: Purpose) -> Problem:
    """The problem with the purpose's own demands, and with no more teams than people.

    A split of one team that has a size becomes as many teams as have about that size.
    """
    people = instance_of(problem).scored
    shape = problem.shape
    if purpose != "pick":
        shape = replace(shape, everyone=True)
    if purpose == "split" and len(shape.teams) == 1 and shape.size:
        numbers = range(1, team_count(people, shape.size) + 1)
        shape = replace(shape, teams=tuple(map(str, numbers)))

    tasks = problem.tasks
    # Teams that differ in their tasks were each asked for, so none of them can be dropped.
    teams_are_alike = all(len(task.teams) == len(problem.shape.teams) for task in tasks)
    if teams_are_alike:
        shape = replace(shape, teams=shape.teams[:people])
        all_teams = tuple(range(len(shape.teams)))
        tasks = tuple(replace(task, teams=all_teams) for task in tasks)

    if purpose == "split":
        shape = replace(shape, size=even_sizes(people, len(shape.teams)), goal="weakest")
    return replace(problem, shape=shape, tasks=tasks)


def team_count(people: int, size: Range) -> int:
    """The number of even teams whose sizes stray least from `size`, and then whose mean is nearest.

    Seven teams of 26 people have a mean of 3.7, and six have 4.3:

    >>> team_count(26, Range(4, 4))
    7
    """
    middle = (size.min + min(size.max, people)) / 2

    def miss(teams: int) -> tuple[int, float]:
        sizes = even_sizes(people, teams)
        stray = max(size.min - sizes.min, sizes.max - size.max, 0)
        return stray, abs(people / teams - middle)

    estimate = int(people / middle)
    fewest = max(estimate - 1, 1)
    most = min(estimate + 2, people)
    return min(range(fewest, most + 1), key=miss)


def even_sizes(people: int, teams: int) -> Range:
    """The sizes of teams that hold everyone and are within one of each other."""
    return Range(max(people // teams, 1), math.ceil(people / teams))
