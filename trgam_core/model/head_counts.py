"""Checking a finished team against the head counts, in words that a manager can read."""

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from trgam_core.common.wording import counted, listed
from trgam_core.model.values.instance import Instance
from trgam_core.model.values.role import Role, Team


def shape_faults(instance: Instance, team: Team) -> Iterator[str]:
    """A sentence for each wrong head count, and for each role that the model does not allow."""
    yield from _repeated_members(instance, team)
    for role in team:
        if not _is_sound_single_role(instance, role):
            yield from _role_faults(instance, role)
    if instance.words.has_tasks:  # or else the one task's counts are the sizes
        yield from _task_faults(instance, team)
    yield from _size_faults(instance, team)
    if instance.shape.everyone:
        yield from _missing_people(instance, team)


def _repeated_members(instance: Instance, team: Team) -> Iterator[str]:
    placed = Counter(role.candidate for role in team)
    for candidate, times in placed.items():
        if times > 1:
            yield f"{instance.candidates.names[candidate]} {instance.words.is_in} {times} times."


def _missing_people(instance: Instance, team: Team) -> Iterator[str]:
    placed = {role.candidate for role in team}
    has_a_score = ~np.isnan(instance.scores).all(axis=1)
    scored = np.flatnonzero(has_a_score).tolist()
    missing = [instance.candidates.names[row] for row in scored if row not in placed]
    if missing:
        role = instance.words.role
        yield f"Everyone is to be placed, but there is no {role} for {listed(missing)}."


def _is_sound_single_role(instance: Instance, role: Role) -> bool:
    """A quick pass for a member who rightly leads one task and no more, as thousands may."""
    candidate, task, helps = role
    if helps or type(task) is not int or instance.tasks[task].lead_helps.min:
        return False
    if math.isnan(instance.scores.item(candidate, task)):
        return False
    return instance.shape.leads_each.admits(1) and instance.has_task.item(role.team, task)


def _role_faults(instance: Instance, role: Role) -> Iterator[str]:
    """What is wrong with one member's tasks, whatever the others do."""
    name = instance.candidates.names[role.candidate]
    led = role.lead_tasks
    helped = role.helps
    if not led and not helped:
        yield f"{name} has no role: a member leads a task or helps with one."
        return

    for task in sorted(set(led).intersection(helped)):
        yield f"{name} both leads and helps with {instance.tasks[task].name}."
    if len(set(led)) < len(led):
        yield f"{name} {instance.words.leads} one task twice."
    if len(set(helped)) < len(helped):
        yield f"{name} helps with one task twice."
    yield from _load_faults(instance, role, name)
    yield from _closed_tasks(instance, role, name)


def _load_faults(instance: Instance, role: Role, name: str) -> Iterator[str]:
    """Whether the member leads, and helps with, as many tasks as they should."""
    shape = instance.shape
    if not shape.leads_each.admits(len(role.lead_tasks)):
        tasks = counted(len(role.lead_tasks), "task")
        yield f"{name} {instance.words.leads} {tasks}, not {shape.leads_each}."

    # Each task that they lead has its own say in how much they help.
    limits = [instance.tasks[task].lead_helps for task in role.lead_tasks]
    for loads in dict.fromkeys(limits or [shape.helps]):
        if not loads.admits(len(role.helps)):
            yield f"{name} helps with {counted(len(role.helps), 'task')}, not {loads}."


def _closed_tasks(instance: Instance, role: Role, name: str) -> Iterator[str]:
    """The member's tasks that they have no score for, or that their team does not have."""
    for task in dict.fromkeys((*role.lead_tasks, *role.helps)):
        task_name = instance.tasks[task].name
        if math.isnan(instance.scores[role.candidate, task]):
            yield f"{name} {instance.words.lacks_score} {task_name}, so cannot do it."
        if not instance.has_task[role.team, task]:
            yield f"{name} is on team {instance.shape.teams[role.team]}, which has no {task_name}."


def _task_faults(instance: Instance, team: Team) -> Iterator[str]:
    """The tasks that have too few or too many leads or helpers, in each team."""
    lead_counts = Counter((role.team, task) for role in team for task in role.lead_tasks)
    helper_counts = Counter((role.team, task) for role in team for task in role.helps)
    for task_index, task in enumerate(instance.tasks):
        for team_index in task.teams:
            leads = lead_counts[team_index, task_index]
            helpers = helper_counts[team_index, task_index]
            if task.optional and not leads and not helpers:
                continue
            team_name = instance.team_name(team_index)
            name = f"{task.name} of team {team_name}" if team_name else task.name
            if not task.lead_count.admits(leads):
                people = instance.words.lead.counted(leads)
                yield f"{name} has {people}, and needs {task.lead_count}."
            if not task.helpers.admits(helpers):
                yield f"{name} has {counted(helpers, 'helper')}, and needs {task.helpers}."


def _size_faults(instance: Instance, team: Team) -> Iterator[str]:
    """The teams that are empty, too small or too large."""
    member_counts = Counter(role.team for role in team)
    size = instance.shape.size
    words = instance.words
    for team_index in range(len(instance.shape.teams)):
        members = member_counts[team_index]
        team_name = instance.team_name(team_index)
        name = f"{words.team.one.capitalize()} {team_name}" if team_name else f"The {words.team}"
        if not members:
            yield f"{name} has no {words.member.many}."
        elif size and not size.admits(members):
            yield f"{name} has {words.member.counted(members)}, and needs {size}."
