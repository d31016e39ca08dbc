"""Reasons, found by counting, why no team can exist."""

from collections.abc import Iterator

import numpy as np

from trgam_core.common.arrays import Mask
from trgam_core.common.wording import counted, listed
from trgam_core.model.problem import Problem, instance_of
from trgam_core.model.values.instance import Instance
from trgam_core.model.values.task import Range

# In a large pool the first rows nearly always show that there are people enough.
_SAMPLE = 2_000


def shortages(problem: Problem) -> list[str]:
    """Sentences that each prove that there is no team, whatever the rules. Quick."""
    instance, teams = instance_of(problem), range(len(problem.shape.teams))
    # Teams with the same tasks have the same troubles.
    kinds = {instance.has_task[team].tobytes(): team for team in reversed(teams)}
    found = [
        f"In team {instance.team_name(team)}: {reason}" if len(kinds) > 1 else reason
        for team in sorted(kinds.values())
        for reason in _head_counts(instance, team)
    ]
    if any(_too_few_people(instance, ~np.isnan(problem.scores[:_SAMPLE]))):
        found += _too_few_people(instance, ~np.isnan(problem.scores))
    return found or list(_too_many_people(instance))


def hidden_shortage(problem: Problem) -> str:
    """Why a search found no team, when neither `shortages` nor the rules are the cause."""
    instance, able = instance_of(problem), ~np.isnan(problem.scores)
    if reason := _too_few_leads(instance, able):
        return reason
    blanks = " from people who have a score for them" if not able.all() else ""
    if instance.features:
        return (
            f"The head counts cannot all be met{blanks}. Each is possible by itself, but nobody "
            "has two roles on one task. Widen `leads`, `helpers`, `leads_each`, `helps` or `size`."
        )
    return (
        f"The tasks' helper places cannot all be filled{blanks}, since nobody helps with their "
        "own task or with one task twice. Widen `helps` or `helpers`."
    )


def _too_few_leads(instance: Instance, able: Mask) -> str | None:
    """By Hall's theorem, the tasks that compete with an unfilled place have too few people."""
    from scipy.sparse import block_array, csr_array
    from scipy.sparse.csgraph import breadth_first_order, maximum_flow

    needs, each = instance.places[:, 0, :, 0].sum(axis=0), instance.shape.leads_each.max
    people, tasks = able.shape
    source, sink = tasks + people, tasks + people + 1
    blocks = [
        [None, csr_array(able.T), csr_array((tasks, 1)), None],
        [None, None, None, csr_array(np.full((people, 1), min(each, tasks)))],
        [csr_array(needs[None]), None, None, None],
        [None, None, None, csr_array((1, 1))],
    ]
    capacity = block_array(blocks, format="csr", dtype=np.int32)
    flow = maximum_flow(capacity, source, sink)
    short = np.flatnonzero(flow.flow[[source], :tasks].toarray() < needs)
    if not short.size:
        return None
    spare = (capacity - flow.flow)[:source, :source] > 0
    rivals = np.sort(breadth_first_order(spare, short[0], return_predecessors=False))
    rivals = rivals[rivals < tasks]
    names = (
        instance.candidates.names[row]
        for row in np.flatnonzero(able[:, rivals].any(axis=1)).tolist()
    )
    limit = f", and nobody leads more than {counted(each, 'task')}" if each != 1 else ""
    return (
        f"{listed(instance.task_names[task] for task in rivals)} need "
        f"{counted(int(needs[rivals].sum()), 'lead')} between them, but only {listed(names)} "
        f"can do any of them{limit}."
    )


def _head_counts(instance: Instance, team: int) -> Iterator[str]:
    shape, size = instance.shape, _size(instance, team)
    leads, places = (Range(*ends) for ends in instance.places[team].sum(axis=1).tolist())
    if size.min > size.max or (leads.min and not shape.leads_each.max):
        members = f", and the team has {_many(shape.size, 'member')}" if shape.size else ""
        helpers = "" if shape.leads_each.min else f" and {_many(places, 'helper')}"
        yield (
            f"The head counts cannot add up: the tasks take {_many(leads, 'lead')}{helpers} in "
            f"all, each member leads {_many(shape.leads_each, 'task')}{members}. "
            "Change `leads`, `leads_each` or `size`."
        )
        return
    offers = _offers(instance, team, size)
    if places.min > offers.max or offers.min > places.max:
        yield (
            f"The head counts cannot add up: the tasks take {_many(places, 'helper')} in all, but "
            f"the {_many(size, 'member')} must fill {_many(offers, 'helper place')}. "
            "Change `helpers` or `helps`."
        )
        return
    tasks = [task for task in instance.tasks if team in task.teams]
    aided = sum(task.helpers.max > 0 for task in tasks)
    for task in (task for task in tasks if not task.optional):
        if task.helpers.min > (others := size.max - task.lead_count.min):
            yield (
                f"{task.name} needs {counted(task.helpers.min, 'helper')}, but the team has only "
                f"{counted(max(others, 0), 'member')} besides its leads."
            )
        if task.lead_count.min and task.lead_helps.min > (others := aided - (task.helpers.max > 0)):
            yield (
                f"A lead of {task.name} must help with {counted(task.lead_helps.min, 'task')}, "
                f"but {counted(others, 'other task takes', 'other tasks take')} helpers."
            )


def _many(count: Range, noun: str) -> str:
    return counted(count.min, noun) if count.min == count.max else f"{count} {noun}s"


def _size(instance: Instance, team: int) -> Range:
    """The sizes that the counts allow, with the pool taken into account if that leaves any."""
    size, given = instance.size_for_leads(team), instance.shape.size or Range(1, 2**62)
    size, in_pool = Range(max(size.min, given.min), min(size.max, given.max)), instance.sizes[team]
    return in_pool if size.min <= in_pool.min <= in_pool.max else size


def _offers(instance: Instance, team: int, size: Range) -> Range:
    """How many helper places the members must fill, and can."""
    shape, tasks = instance.shape, [task for task in instance.tasks if team in task.teams]
    if shape.leads_each == (1, 1) and not {"lead-ranges", "optional-tasks"} & instance.features:
        return Range(*(sum(task.leads * task.lead_helps[end] for task in tasks) for end in (0, 1)))
    loads = [task.lead_helps for task in tasks] + [shape.helps] * (not shape.leads_each.min)
    least, most = min(load.min for load in loads), max(load.max for load in loads)
    # Whoever leads nothing must help with something.
    idle = size.min - int(instance.places[team, 0, :, 1].sum())
    return Range(max(size.min * least, idle), size.max * most)


def _too_few_people(instance: Instance, able: Mask) -> Iterator[str]:
    shape, people = instance.shape, int(able.any(axis=1).sum())
    sizes = [_size(instance, team) for team in range(len(shape.teams))]
    if people < (needed := sum(size.min for size in sizes)):
        subject = "The team needs" if len(sizes) == 1 else f"The {len(sizes)} teams need"
        at_least = "at least " if any(size.min < size.max for size in sizes) else ""
        why = ", one for each lead" if shape.leads_each.max == 1 and not shape.size else ""
        yield (
            f"{subject} {at_least}{counted(needed, 'member')}{why}, "
            f"but there {'is' if people == 1 else 'are'} only {counted(people, 'candidate')}."
        )
        return
    leads, helpers = instance.places[..., 0].sum(axis=0).tolist()
    for task, column, *needs in zip(instance.tasks, able.T, leads, helpers, strict=True):
        if column.sum() < sum(needs):
            names = listed(instance.candidates.names[row] for row in column.nonzero()[0].tolist())
            blanks = "" if column.all() else ": the other scores are blank"
            yield (
                f"{task.name} needs {counted(needs[0], 'lead')} and {counted(needs[1], 'helper')}, "
                f"but {f'only {names}' if names else 'nobody'} can do it{blanks}."
            )


def _too_many_people(instance: Instance) -> Iterator[str]:
    teams = range(len(instance.shape.teams))
    room = sum(_size(instance, team).max for team in teams)
    if instance.shape.everyone and instance.scored > room:
        yield (
            f"All {instance.scored:,} candidates are to be placed, but the head counts leave room "
            f"for only {room:,}. Allow more `leads`, or members who only help."
        )
