"""Checking a finished team against the head counts, in words that a manager can read."""

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from trgam_core.common.wording import counted, listed
from trgam_core.model.values.instance import Instance
from trgam_core.model.values.role import Role, Team


def shape_faults(instance: Instance, team: Team) -> Iterator[str]:
    """Wrong head counts, and roles that the model does not allow."""
    names, placed = instance.candidates.names, Counter(role.candidate for role in team)
    for candidate, times in placed.items():
        if times > 1:
            yield f"{names[candidate]} is on the team {times} times."
    for role in team:
        yield from _role_faults(instance, role)
    yield from _task_faults(instance, team)
    yield from _size_faults(instance, team)
    if instance.shape.everyone:
        scored = np.flatnonzero(~np.isnan(instance.scores).all(axis=1)).tolist()
        if missing := [names[row] for row in scored if row not in placed]:
            yield f"Everyone is to be placed, but there is no role for {listed(missing)}."


def _role_faults(instance: Instance, role: Role) -> Iterator[str]:
    name, shape = instance.candidates.names[role.candidate], instance.shape
    led, helped, tasks = role.lead_tasks, role.helps, instance.tasks
    for task in sorted(set(led).intersection(helped)):
        yield f"{name} both leads and helps with {tasks[task].name}."
    for verb, held in (("leads", led), ("helps with", helped)):
        if len(set(held)) < len(held):
            yield f"{name} {verb} one task twice."
    if not led and not helped:
        yield f"{name} has no role: a member leads a task or helps with one."
        return
    if not shape.leads_each.admits(len(led)):
        yield f"{name} leads {counted(len(led), 'task')}, not {shape.leads_each}."
    for loads in dict.fromkeys([tasks[task].lead_helps for task in led] or [shape.helps]):
        if not loads.admits(len(helped)):
            yield f"{name} helps with {counted(len(helped), 'task')}, not {loads}."
    yield from _task_mismatches(instance, role)


def _task_mismatches(instance: Instance, role: Role) -> Iterator[str]:
    name, shape, tasks = instance.candidates.names[role.candidate], instance.shape, instance.tasks
    for task in dict.fromkeys((*role.lead_tasks, *role.helps)):
        if math.isnan(instance.scores[role.candidate, task]):
            yield f"{name} has no score for {tasks[task].name}, so cannot do it."
        if not instance.has_task[role.team, task]:
            yield f"{name} is on team {shape.teams[role.team]}, which has no {tasks[task].name}."


def _task_faults(instance: Instance, team: Team) -> Iterator[str]:
    leads = Counter((role.team, task) for role in team for task in role.lead_tasks)
    helpers = Counter((role.team, task) for role in team for task in role.helps)
    for index, task in enumerate(instance.tasks):
        for place in ((number, index) for number in task.teams):
            if task.optional and not leads[place] and not helpers[place]:
                continue
            name = (
                f"{task.name} of team {of}" if (of := instance.team_name(place[0])) else task.name
            )
            if not task.lead_count.admits(leads[place]):
                yield f"{name} has {counted(leads[place], 'lead')}, and needs {task.lead_count}."
            if not task.helpers.admits(helpers[place]):
                yield f"{name} has {counted(helpers[place], 'helper')}, and needs {task.helpers}."


def _size_faults(instance: Instance, team: Team) -> Iterator[str]:
    members, size = Counter(role.team for role in team), instance.shape.size
    for number in range(len(instance.shape.teams)):
        name = f"Team {of}" if (of := instance.team_name(number)) else "The team"
        if not members[number]:
            yield f"{name} has no members."
        elif size and not size.admits(members[number]):
            yield f"{name} has {counted(members[number], 'member')}, and needs {size}."
