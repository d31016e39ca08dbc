"""Why people have no place.

The best reason is a *crowd*: a set of people who violate Hall's condition. If Ada, Bo and Cy chose
only Art and Chess, which have a place each, then one of them is left out whatever is done:

    >>> from trgam_core import assign
    >>> solution = assign([[1, 2], [1, 2], [2, 1]], places=1, better="lower")
    >>> [reason] = reasons(Seating(solution.problem, solution.team), solution.team)
    >>> reason.cause, reason.rivals, reason.tasks, reason.places
    ('crowd', 3, ('T1', 'T2'), 2)

A crowd is found by following choices to tasks, and tasks to the people in them. It is then checked
by counting, so it is a proof under any rules, and whether or not the assignment is proven best.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

import numpy as np

from trgam_core.analysis.assignment.seating import Seating
from trgam_core.common.arrays import Indices, Mask
from trgam_core.model.faults import broken_rules
from trgam_core.model.problem import instance_of
from trgam_core.model.values.role import Role, Team

Cause = Literal["no-choice", "few-choices", "crowd", "rule", "floor", "other"]

# Judging an assignment by its rules is slow, so only so many people of it are judged in all.
_MOST_JUDGED = 100_000
_MOST_TRIALS = 60


class Reason(NamedTuple):
    """Why some people have no place.

    Attributes:
        cause: They made `no-choice`, or `few-choices` for the tasks that each must get. They are
            part of a `crowd`. The free places that they chose are closed by a `rule`, or are in
            tasks that lack the people for their `floor`. Or it is some `other` cause.
        who: Their names.
        tasks: The tasks that the crowd chose, or those that do not reach their floor.
        rivals: How many people the crowd has, with those who are placed.
        places: How many places its tasks have.
        rules: The labels of the rules that taking a free place would break.
    """

    cause: Cause
    who: tuple[str, ...] = ()
    tasks: tuple[str, ...] = ()
    rivals: int = 0
    places: int = 0
    rules: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """The reason as it appears in JSON."""
        lists = {"who": list(self.who), "tasks": list(self.tasks), "rules": list(self.rules)}
        return self._asdict() | lists


def reasons(seating: Seating, team: Team) -> list[Reason]:
    """A reason for everyone who has no place. Those with the same reason share one."""
    problem = seating.problem
    names = problem.candidates.names
    choices = seating.chose.sum(axis=1)
    has_enough = choices >= problem.shape.leads_each.min
    is_waiting = seating.loads == 0

    reason_of: dict[int, Reason] = {}
    for person in np.flatnonzero(is_waiting & ~has_enough).tolist():
        reason_of[person] = Reason("few-choices" if choices[person] else "no-choice")
    for people, reason in _crowds(seating, is_waiting & has_enough):
        reason_of.update(dict.fromkeys(people.tolist(), reason))

    trials = _Trials(seating, team)
    who: dict[Reason, list[str]] = defaultdict(list)
    for person in np.flatnonzero(is_waiting).tolist():
        reason = reason_of.get(person) or trials.reason(person)
        who[reason].append(names[person])
    return [reason._replace(who=tuple(people)) for reason, people in who.items()]


def _crowds(seating: Seating, is_waiting: Mask) -> Iterator[tuple[Indices, Reason]]:
    """Each crowd that shares no task with another, after the rows of its waiting people."""
    if not is_waiting.any():
        return
    from scipy.sparse import block_array, csr_array
    from scipy.sparse.csgraph import connected_components

    # Whoever could reach a free place, if others made way, is kept out by something else.
    can_make_room = _closure(~seating.is_full, seating.chose, seating.holds)
    is_stuck = is_waiting & ~seating.chose[:, can_make_room].any(axis=1)
    is_wanted = np.asarray(seating.chose[is_stuck].any(axis=0))
    is_contested = _closure(is_wanted, seating.holds, seating.chose)
    rivals = np.flatnonzero(is_stuck | seating.holds[:, is_contested].any(axis=1))
    if not len(rivals):
        return

    choices = csr_array(seating.chose[rivals])
    _, parts = connected_components(block_array([[None, choices], [choices.T, None]]))
    part_of_rival = parts[: len(rivals)]
    part_of_task = parts[len(rivals) :]
    instance = instance_of(seating.problem)
    for part in np.unique(part_of_rival).tolist():
        people = rivals[part_of_rival == part]
        tasks = np.flatnonzero(part_of_task == part)
        places = int(seating.places[tasks].sum())
        if len(people) * instance.shape.leads_each.min > places:
            names = tuple(instance.task_names[task] for task in tasks.tolist())
            yield people[is_stuck[people]], Reason("crowd", (), names, len(people), places)


def _closure(tasks: Mask, into: Mask, onward: Mask) -> Mask:
    """The tasks that can be reached from some, by way of people.

    Args:
        tasks: (tasks,). Where to start.
        into: (people, tasks). The people to whom each task leads.
        onward: (people, tasks). The tasks to which each person leads.
    """
    reached = tasks.copy()
    newest = tasks
    while newest.any():
        people = into[:, newest].any(axis=1)
        newest = onward[people].any(axis=0) & ~reached
        reached |= newest
    return reached


class _Trials:
    """Tries people in the free places that they chose, to see what stands in the way."""

    def __init__(self, seating: Seating, team: Team) -> None:
        self._seating = seating
        self._team = team
        self._left = min(_MOST_TRIALS, _MOST_JUDGED // len(team))

    def reason(self, person: int) -> Reason:
        seating = self._seating
        problem = seating.problem
        free = np.flatnonzero(seating.chose[person] & ~seating.is_full).tolist()
        if not free or problem.shape.leads_each.min > 1:
            return Reason("other")

        idle = []
        running = []
        for index in free:
            task = problem.tasks[index]
            if seating.taken[index] + 1 < task.lead_count.min:
                idle.append(task.name)
            else:
                running.append(index)
        if not running:
            return Reason("floor", tasks=tuple(idle))
        if not problem.rules or len(running) > self._left:
            return Reason("other")

        self._left -= len(running)
        labels: set[str] = set()
        for index in running:
            broken = broken_rules(problem, [*self._team, Role(person, index)])
            if not broken:
                return Reason("other")
            labels.update(label for label, _ in broken)
        return Reason("rule", tasks=tuple(idle), rules=tuple(sorted(labels)))
