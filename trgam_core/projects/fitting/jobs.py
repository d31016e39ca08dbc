"""What each job asks for before any count is fitted."""

from dataclasses import replace
from typing import Literal

from trgam_core.common.errors import InputError
from trgam_core.model.problem import Problem, instance_of
from trgam_core.model.values.task import Range

Job = Literal["pick", "share", "split"]


def posed(problem: Problem, job: Job) -> Problem:
    """The problem with the job's own demands, and with no more teams than people."""
    people, shape = instance_of(problem).scored, problem.shape
    if job != "pick":
        shape = replace(shape, everyone=True)
    if job == "split" and len(shape.teams) == 1 and shape.size:
        count = _teams_of(people, shape.size)
        shape = replace(shape, teams=tuple(map(str, range(1, count + 1))), size=None)
    tasks = problem.tasks
    if all(len(task.teams) == len(problem.shape.teams) for task in tasks):
        shape = replace(shape, teams=shape.teams[:people])
        tasks = tuple(replace(task, teams=tuple(range(len(shape.teams)))) for task in tasks)
    if job == "split":
        shape = replace(shape, size=_even_sizes(people, len(shape.teams)), goal="weakest")
    elif job not in ("pick", "share"):
        raise InputError(f"The job is {job!r}. The choices are 'pick', 'share' and 'split'.")
    return replace(problem, shape=shape, tasks=tasks)


def _even_sizes(people: int, teams: int) -> Range:
    return Range(max(people // teams, 1), -(-people // teams))


def _teams_of(people: int, size: Range) -> int:
    """The number of teams whose sizes stray least from this, and then whose mean is nearest."""
    middle = (size.min + min(size.max, people)) / 2

    def miss(teams: int) -> tuple[int, float]:
        least, most = _even_sizes(people, teams)
        return max(size.min - least, most - size.max, 0), abs(people / teams - middle)

    near = int(people / middle)
    return min(range(max(near - 1, 1), min(near + 2, people) + 1), key=miss)
