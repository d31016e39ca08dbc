"""Every set of roles that meets a problem's head counts, before people are put in them.

With two tasks that each need a lead and a helper, there is one pattern: each lead helps the other.

    >>> problem = Problem.from_scores([[1, 2], [3, 4], [5, 6]])
    >>> [pattern] = patterns(problem, people=3)
    >>> [(role.leads, role.helps) for role in pattern]
    [(0, (1,)), (1, (0,))]
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations

from trgam_core.model.problem import Problem
from trgam_core.model.values.role import Role
from trgam_core.model.values.task import Task

# Roles whose `candidate` means nothing yet.
Pattern = tuple[Role, ...]


def patterns(problem: Problem, people: int) -> Iterator[Pattern]:
    """Each pattern for all teams that this many people can fill. Like roles are adjacent."""
    team_count = len(problem.shape.teams)
    largest_team = people - (team_count - 1)
    by_team = [list(_of_team(problem, team, largest_team)) for team in range(team_count)]

    def extended(pattern: Pattern, team: int) -> Iterator[Pattern]:
        if team == team_count:
            if len(pattern) == people or not problem.shape.everyone:
                yield pattern
            return
        for roles in by_team[team]:
            if len(pattern) + len(roles) <= people:
                yield from extended(pattern + roles, team + 1)

    return extended((), 0)


def _of_team(problem: Problem, team: int, most: int) -> Iterator[Pattern]:
    """Each pattern for one team, with at most `most` roles."""
    tasks = {index: task for index, task in enumerate(problem.tasks) if team in task.teams}
    size = problem.shape.size

    def extended(pattern: Pattern, choices: Sequence[Role]) -> Iterator[Pattern]:
        leads: Counter[int] = Counter()
        helpers: Counter[int] = Counter()
        for role in pattern:
            leads.update(role.lead_tasks)
            helpers.update(role.helps)

        def fits(role: Role) -> bool:
            can_lead = all(leads[task] < tasks[task].lead_count.max for task in role.lead_tasks)
            return can_lead and all(helpers[task] < tasks[task].helpers.max for task in role.helps)

        adds_up = all(_admits(task, leads[index], helpers[index]) for index, task in tasks.items())
        has_its_size = not size or size.admits(len(pattern))
        if pattern and adds_up and has_its_size:
            yield pattern
        if len(pattern) < most:
            fitting = list(filter(fits, choices))
            # Roles are added in the order of the choices, so that each set comes once.
            for position, role in enumerate(fitting):
                yield from extended((*pattern, role), fitting[position:])

    return extended((), list(_roles(problem, team, list(tasks))))


def _admits(task: Task, leads: int, helpers: int) -> bool:
    """Whether a task may have this many leads and helpers."""
    if task.optional and not leads and not helpers:
        return True
    return task.lead_count.admits(leads) and task.helpers.admits(helpers)


def _roles(problem: Problem, team: int, tasks: list[int]) -> Iterator[Role]:
    """Each role that one member of the team could have."""
    for led in _subsets(tasks):
        if not problem.shape.leads_each.admits(len(led)):
            continue
        load_limits = [problem.tasks[task].lead_helps for task in led] or [problem.shape.helps]
        other_tasks = [task for task in tasks if task not in led]
        for helped in _subsets(other_tasks):
            if (led or helped) and all(limit.admits(len(helped)) for limit in load_limits):
                yield Role(0, led, helped, team=team)


def _subsets(tasks: list[int]) -> Iterator[tuple[int, ...]]:
    for size in range(len(tasks) + 1):
        yield from combinations(tasks, size)
