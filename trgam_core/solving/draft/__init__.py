"""A simple draft: teams without any search, for a run that was stopped and for fitting.

The people are dealt to the teams in snake order, the strongest first. In each team they then take
turns to choose what they lead, and after that what they help with. If that misses a head count, the
work is spread evenly instead, and at last the people are dealt by what they can do. The rules have
no say, except that a draft which breaks one is dropped.

    >>> problem = Problem.from_scores([[1], [2], [3], [4]], teams=2, leads=2, helpers=0, helps=0)
    >>> [(role.team, role.candidate) for role in draft(problem)]
    [(0, 0), (0, 3), (1, 1), (1, 2)]

`dealing` decides who is in which team, and `matching` who has which place.
"""

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.common.clock import checkpoint
from trgam_core.model.problem import Problem, instance_of, job_name
from trgam_core.model.values.role import Role, in_order
from trgam_core.model.values.task import Range, Task
from trgam_core.solving.draft.dealing import dealt_by_ability, dealt_by_strength
from trgam_core.solving.draft.matching import matched
from trgam_core.solving.lot import task_order

_NOBODY = Range(0, 0)


def draft(problem: Problem, order: Indices | None = None) -> tuple[Role, ...] | None:
    """A team that the problem allows, or `None`, which proves nothing.

    Args:
        problem: Any problem.
        order: The candidates' rows in the order that breaks ties. Default: the table's.
    """
    if order is None:
        order = np.arange(len(problem.scores))
    able = ~np.isnan(problem.scores)
    people = order[able[order].any(axis=1)]
    sizes = _team_sizes(problem, len(people))
    if sizes is None:
        return None
    if sum(sizes) < len(people):
        widest_first = np.argsort(-able[people].sum(axis=1), kind="stable")
        people = people[widest_first[: sum(sizes)]]

    hands = [people[hand] for hand in dealt_by_strength(problem.scores[people], sizes)]
    team = _staffed(problem, hands, evenly=False) or _staffed(problem, hands, evenly=True)
    if team is None and len(sizes) > 1 and not able[people].all():
        hands = [people[hand] for hand in dealt_by_ability(able[people], sizes)]
        team = _staffed(problem, hands, evenly=True)
    return team


def _team_sizes(problem: Problem, people: int) -> list[int] | None:
    """How many to deal to each team, as evenly as may be; `None` if the people are too few."""
    if job_name(problem) == "assign":
        return [people]  # whoever then finds no place is left out
    sizes = [size.min for size in problem.sizes]
    spare = people - sum(sizes)
    if spare < 0:
        return None
    while problem.shape.everyone and spare:
        with_room = [team for team, size in enumerate(problem.sizes) if sizes[team] < size.max]
        if not with_room:
            return None
        for team in with_room[:spare]:
            sizes[team] += 1
            spare -= 1
    return sizes


def _staffed(problem: Problem, hands: list[Indices], evenly: bool) -> tuple[Role, ...] | None:
    """The roles of each team's people, if the problem allows them."""
    order = task_order(problem)
    roles = []
    for team, people in enumerate(hands):
        checkpoint()
        tasks = order[instance_of(problem).has_task[team, order]]
        roles += _roles_in(problem, team, people, tasks, evenly)
    return in_order(roles) if problem.allows(roles) else None


def _roles_in(
    problem: Problem, team: int, people: Indices, columns: Indices, evenly: bool
) -> list[Role]:
    """The roles in one team, which has the tasks in `columns`. They may miss some head counts."""
    tasks = [problem.tasks[column] for column in columns]
    cells = np.ix_(people, columns)
    leads_each = problem.shape.leads_each
    led = _leads(problem.lead_scores[cells], leads_each, tasks, evenly)

    helped: list[list[int]] = [[] for _ in people]
    if any(task.helpers.max for task in tasks):
        helped = _helps(problem.help_scores[cells], led, problem.shape.helps, tasks, evenly)

    roles = []
    for person, leads, helps in zip(people.tolist(), led, helped, strict=True):
        if (leads or helps) and len(leads) >= leads_each.min:
            lead_tasks = tuple(sorted(columns[leads].tolist()))
            help_tasks = tuple(sorted(columns[helps].tolist()))
            roles.append(Role(person, lead_tasks, help_tasks, team=team))
    return roles


def _leads(scores: Floats, leads_each: Range, tasks: list[Task], evenly: bool) -> list[list[int]]:
    """For each row of `scores`, the columns that this person leads."""
    # Whoever leads needs no helper's place to be a member.
    loads = [Range(max(leads_each.min, min(leads_each.max, 1)), leads_each.max)] * len(scores)
    places = [task.lead_count for task in tasks]
    optional = [index for index, task in enumerate(tasks) if task.optional]
    while True:
        led = matched(scores, loads, places, evenly)
        filled = np.bincount([task for leads in led for task in leads], minlength=len(tasks))
        short = [task for task in optional if filled[task] < places[task].min]
        if not short:
            return led
        # Closing the emptier half frees people for the others.
        short.sort(key=filled.__getitem__)
        for task in short[: (len(short) + 1) // 2]:
            places[task] = _NOBODY


def _helps(
    scores: Floats, led: list[list[int]], helps: Range, tasks: list[Task], evenly: bool
) -> list[list[int]]:
    """For each row of `scores`, the columns that this person helps with, given those they lead."""
    scores = scores.copy()
    loads = []
    for person, leads in enumerate(led):
        scores[person, leads] = np.nan
        limits = [tasks[task].lead_helps for task in leads] or [Range(max(helps.min, 1), helps.max)]
        least = max(limit.min for limit in limits)
        most = min(limit.max for limit in limits)
        loads.append(Range(least, most))

    has_a_lead = {task for leads in led for task in leads}
    places = []
    for index, task in enumerate(tasks):
        is_closed = task.optional and index not in has_a_lead
        places.append(_NOBODY if is_closed else task.helpers)
    return matched(scores, loads, places, evenly)
