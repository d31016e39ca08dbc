"""Every set of roles that meets a problem's head counts, before people are put in them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations

from trgam_core.model.problem import Problem
from trgam_core.model.values.role import Role

Pattern = tuple[Role, ...]


def patterns(problem: Problem, people: int) -> Iterator[Pattern]:
    """Like roles stand next to each other."""

    def extended(pattern: Pattern, team: int) -> Iterator[Pattern]:
        if team < len(by_team):
            for own in by_team[team]:
                if len(pattern) + len(own) <= people:
                    yield from extended(pattern + own, team + 1)
        elif len(pattern) == people or not problem.shape.everyone:
            yield pattern

    teams = range(len(problem.shape.teams))
    by_team = [list(_of_team(problem, team, people - len(teams) + 1)) for team in teams]
    return extended((), 0)


def _of_team(problem: Problem, team: int, most: int) -> Iterator[Pattern]:
    tasks = {index: task for index, task in enumerate(problem.tasks) if team in task.teams}

    def extended(pattern: Pattern, choices: Sequence[Role]) -> Iterator[Pattern]:
        leads = Counter(task for role in pattern for task in role.lead_tasks)
        helpers = Counter(task for role in pattern for task in role.helps)
        adds_up = all(
            (task.optional and not leads[index] and not helpers[index])
            or (task.lead_count.admits(leads[index]) and task.helpers.admits(helpers[index]))
            for index, task in tasks.items()
        )
        if pattern and adds_up and (not size or size.admits(len(pattern))):
            yield pattern
        fitting = [
            role
            for role in (choices if len(pattern) < most else ())
            if all(leads[task] < tasks[task].lead_count.max for task in role.lead_tasks)
            and all(helpers[task] < tasks[task].helpers.max for task in role.helps)
        ]
        for place, role in enumerate(fitting):
            yield from extended((*pattern, role), fitting[place:])

    size = problem.shape.size
    return extended((), list(_roles(problem, team, list(tasks))))


def _roles(problem: Problem, team: int, tasks: list[int]) -> Iterator[Role]:
    for led in _subsets(tasks):
        if problem.shape.leads_each.admits(len(led)):
            loads = [problem.tasks[task].lead_helps for task in led] or [problem.shape.helps]
            for helped in _subsets([task for task in tasks if task not in led]):
                if (led or helped) and all(each.admits(len(helped)) for each in loads):
                    yield Role(0, led, helped, team=team)


def _subsets(tasks: list[int]) -> Iterator[tuple[int, ...]]:
    return (some for size in range(len(tasks) + 1) for some in combinations(tasks, size))
