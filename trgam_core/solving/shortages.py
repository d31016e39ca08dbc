"""Reasons, found by counting, why no team can exist.

Three tasks that each need a lead of their own cannot be staffed from two people:

    >>> print(*shortages(Problem.from_scores([[1, 2, 3], [4, 5, 6]])))
    The team needs 3 members, one for each lead, but there are only 2 candidates.

`shortages` is quick, and runs before every search. `hidden_shortages` looks deeper, after a search
has proven that there is no team even without rules.
"""

from collections.abc import Iterator

import numpy as np

from trgam_core.common.arrays import Mask
from trgam_core.common.messages import Message, Part, Setting
from trgam_core.common.wording import counted, listed
from trgam_core.model.problem import Problem, instance_of
from trgam_core.model.values.instance import Instance
from trgam_core.model.values.task import Range, Task
from trgam_core.solving import hall
from trgam_core.solving.lack_of_places import why_no_assignment

# In a large pool the first rows nearly always show that there are people enough.
_SAMPLE = 2_000
_ANY_SIZE = Range(1, 2**62)
# Positions on the second and the last axis of `Instance.places`.
_LEADS = 0
_FEWEST = 0
# The jobs that have their own way to say why there is no answer, once that is known.
_IN_OWN_WORDS = {"assign": why_no_assignment}


def shortages(problem: Problem) -> list[str]:
    """Sentences that each prove that there is no team, whatever the rules. Often there are none."""
    instance = instance_of(problem)
    reasons: list[str] = []
    teams = _teams_with_different_tasks(instance)
    for team in teams:
        for reason in _clashing_counts(instance, team):
            if len(teams) > 1:
                reasons.append(Message(f"In team {instance.team_name(team)}: ", reason))
            else:
                reasons.append(reason)
    if _too_few_people(instance, ~np.isnan(problem.scores[:_SAMPLE])):
        reasons += _too_few_people(instance, ~np.isnan(problem.scores))
    reasons = reasons or _too_many_people(instance)
    if reasons and instance.job in _IN_OWN_WORDS:
        return _IN_OWN_WORDS[instance.job](instance)
    return reasons


def hidden_shortages(problem: Problem) -> list[str]:
    """Why a search found no team, when neither `shortages` nor the rules are the cause."""
    instance = instance_of(problem)
    if instance.job in _IN_OWN_WORDS:
        return _IN_OWN_WORDS[instance.job](instance)
    return [_hidden_shortage(instance)]


def _hidden_shortage(instance: Instance) -> str:
    able = ~np.isnan(instance.scores)
    if reason := _too_few_leads(instance, able):
        return reason
    blanks = "" if able.all() else " from people who have a score for them"
    if instance.features:
        return Message(
            f"The head counts cannot all be met{blanks}. Each is possible by itself, but nobody "
            "has two roles on one task. Widen ",
            _any_of("leads", "helpers", "leads_each", "helps", "size"),
            ".",
        )
    return Message(
        f"The tasks' helper places cannot all be filled{blanks}, since nobody helps with their "
        "own task or with one task twice. Widen ",
        _any_of("helps", "helpers"),
        ".",
    )


def _teams_with_different_tasks(instance: Instance) -> list[int]:
    """The first team with each set of tasks. Teams with the same tasks have the same troubles."""
    first_with: dict[bytes, int] = {}
    for team, has_task in enumerate(instance.has_task):
        first_with.setdefault(has_task.tobytes(), team)
    return list(first_with.values())


def _clashing_counts(instance: Instance, team: int) -> Iterator[str]:
    """Why one team's head counts contradict each other, whoever the candidates are."""
    shape = instance.shape
    size = _team_size(instance, team)
    leads, helpers = _places_in_all(instance, team)

    nobody_may_lead = leads.min > 0 and shape.leads_each.max == 0
    if size.min > size.max or nobody_may_lead:
        places = _amount(leads, "lead")
        if shape.leads_each.min == 0:
            places += f" and {_amount(helpers, 'helper')}"
        members = f", and the team has {_amount(shape.size, 'member')}" if shape.size else ""
        yield Message(
            f"The head counts cannot add up: the tasks take {places} in all, each member leads "
            f"{_amount(shape.leads_each, 'task')}{members}. Change ",
            _any_of("leads", "leads_each", "size"),
            ".",
        )
        return

    help_offered = _help_offered(instance, team, size)
    if helpers.min > help_offered.max or help_offered.min > helpers.max:
        yield Message(
            f"The head counts cannot add up: the tasks take {_amount(helpers, 'helper')} in all, "
            f"but the {_amount(size, 'member')} must fill {_amount(help_offered, 'helper place')}. "
            "Change ",
            _any_of("helpers", "helps"),
            ".",
        )
        return

    yield from _impossible_tasks(_tasks_of(instance, team), size)


def _impossible_tasks(tasks: list[Task], size: Range) -> Iterator[str]:
    """Why single tasks of one team cannot run, since nobody helps with their own task."""
    aided_count = sum(task.helpers.max > 0 for task in tasks)
    for task in tasks:
        if task.optional:
            continue
        other_members = size.max - task.lead_count.min
        if task.helpers.min > other_members:
            yield (
                f"{task.name} needs {counted(task.helpers.min, 'helper')}, but the team has only "
                f"{counted(max(other_members, 0), 'member')} besides its leads."
            )
        other_aided = aided_count - 1 if task.helpers.max > 0 else aided_count
        if task.lead_count.min > 0 and task.lead_helps.min > other_aided:
            yield (
                f"A lead of {task.name} must help with {counted(task.lead_helps.min, 'task')}, "
                f"but {counted(other_aided, 'other task takes', 'other tasks take')} helpers."
            )


def _too_few_people(instance: Instance, able: Mask) -> list[str]:
    """Why the pool is too small, in all or else for single tasks. `able` is (people, tasks)."""
    shape = instance.shape
    people = int(able.any(axis=1).sum())
    sizes = _team_sizes(instance)
    needed = sum(size.min for size in sizes)
    if people >= needed:
        return list(_understaffed_tasks(instance, able))

    subject = "The team needs" if len(sizes) == 1 else f"The {len(sizes)} teams need"
    members = counted(needed, "member")
    if any(size.min < size.max for size in sizes):
        members = f"at least {members}"
    if shape.leads_each.max == 1 and not shape.size:
        members += ", one for each lead"
    verb = "is" if people == 1 else "are"
    return [f"{subject} {members}, but there {verb} only {counted(people, 'candidate')}."]


def _understaffed_tasks(instance: Instance, able: Mask) -> Iterator[str]:
    """The tasks that have more places, over all teams, than people who can do them."""
    fewest_leads, fewest_helpers = instance.places[..., _FEWEST].sum(axis=0).tolist()
    for index, task in enumerate(instance.tasks):
        leads = fewest_leads[index]
        helpers = fewest_helpers[index]
        can_do = able[:, index]
        if can_do.sum() >= leads + helpers:
            continue
        names = _names(instance, can_do)
        who = f"only {names}" if names else "nobody"
        blanks = "" if can_do.all() else ": the other scores are blank"
        yield (
            f"{task.name} needs {counted(leads, 'lead')} and {counted(helpers, 'helper')}, "
            f"but {who} can do it{blanks}."
        )


def _too_many_people(instance: Instance) -> list[str]:
    """Why not everyone can be placed, where they all must be."""
    room = sum(size.max for size in _team_sizes(instance))
    if not instance.shape.everyone or instance.scored <= room:
        return []
    reason = Message(
        f"All {instance.scored:,} candidates are to be placed, but the head counts leave room "
        f"for only {room:,}. Allow more ",
        Setting("leads", "team"),
        ", or members who only help.",
    )
    return [reason]


def _too_few_leads(instance: Instance, able: Mask) -> str | None:
    """Names some tasks that have too few possible leads between them, if there are any."""
    leads_needed = instance.places[:, _LEADS, :, _FEWEST].sum(axis=0)
    most_each = instance.shape.leads_each.max
    supplies = np.full(len(able), min(most_each, len(leads_needed)))
    rivals = hall.rivals(able.T, leads_needed, supplies)
    if not rivals.size:
        return None
    tasks = listed(instance.task_names[task] for task in rivals)
    leads = counted(int(leads_needed[rivals].sum()), "lead")
    can_lead_one = np.asarray(able[:, rivals].any(axis=1))
    people = _names(instance, can_lead_one)
    limit = "" if most_each == 1 else f", and nobody leads more than {counted(most_each, 'task')}"
    return f"{tasks} need {leads} between them, but only {people} can do any of them{limit}."


def _team_sizes(instance: Instance) -> list[Range]:
    return [_team_size(instance, team) for team in range(len(instance.shape.teams))]


def _team_size(instance: Instance, team: int) -> Range:
    """The sizes that the counts allow, with the pool taken into account if that leaves any."""
    for_leads = instance.size_for_leads(team)
    asked = instance.shape.size or _ANY_SIZE
    by_counts = Range(max(for_leads.min, asked.min), min(for_leads.max, asked.max))
    by_pool = instance.sizes[team]
    return by_pool if by_counts.min <= by_pool.min <= by_pool.max else by_counts


def _places_in_all(instance: Instance, team: int) -> tuple[Range, Range]:
    """How many leads, and how many helpers, all of a team's tasks take."""
    leads, helpers = instance.places[team].sum(axis=1).tolist()
    return Range(*leads), Range(*helpers)


def _help_offered(instance: Instance, team: int, size: Range) -> Range:
    """How many helper places a team of this size must fill at least, and can fill at most."""
    shape = instance.shape
    tasks = _tasks_of(instance, team)
    counts_can_vary = bool({"lead-ranges", "optional-tasks"} & instance.features)
    if shape.leads_each == (1, 1) and not counts_can_vary:
        fewest = sum(task.leads * task.lead_helps.min for task in tasks)
        most = sum(task.leads * task.lead_helps.max for task in tasks)
        return Range(fewest, most)

    loads = [task.lead_helps for task in tasks]
    if shape.leads_each.min == 0:
        loads.append(shape.helps)
    lightest = min(load.min for load in loads)
    heaviest = max(load.max for load in loads)
    # Whoever leads nothing must help with something.
    leads, _ = _places_in_all(instance, team)
    only_helping = size.min - leads.max
    return Range(max(size.min * lightest, only_helping), size.max * heaviest)


def _tasks_of(instance: Instance, team: int) -> list[Task]:
    return [task for task in instance.tasks if team in task.teams]


def _names(instance: Instance, is_named: Mask) -> str:
    """The names of the people whom a mask picks, as a phrase."""
    rows = np.flatnonzero(is_named).tolist()
    return listed(instance.candidates.names[row] for row in rows)


def _amount(count: Range, noun: str) -> str:
    """A range with its noun, which is a plain count where both ends are the same."""
    if count.min == count.max:
        return counted(count.min, noun)
    return f"{count} {noun}s"


def _any_of(*keys: str) -> Message:
    """Two or more head counts, as in "`leads`, `helps` or `size`"."""
    first, *middle, last = (
        Setting(key, "task" if key in ("leads", "helpers") else "team") for key in keys
    )
    parts: list[Part] = [first]
    for setting in middle:
        parts += [", ", setting]
    return Message(*parts, " or ", last)
