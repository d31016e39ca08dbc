"""Reasons, found by counting, why no team can exist."""

from collections.abc import Iterator

import numpy as np

from trgam_core.common.arrays import Mask
from trgam_core.common.wording import counted, listed
from trgam_core.model.problem import Problem
from trgam_core.model.values.task import Range

# In a large pool the first rows nearly always show that there are people enough.
_SAMPLE = 2_000


def shortages(problem: Problem) -> list[str]:
    """Sentences that each prove that there is no team, whatever the rules. Quick."""
    found = list(_head_counts(problem))
    if any(_too_few_people(problem, ~np.isnan(problem.scores[:_SAMPLE]))):
        found += _too_few_people(problem, ~np.isnan(problem.scores))
    return found


def hidden_shortage(problem: Problem) -> str:
    """Why a search found no team, when neither `shortages` nor the rules are the cause."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_bipartite_matching

    able = ~np.isnan(problem.scores)
    seats = np.repeat(np.arange(len(problem.tasks)), [task.leads for task in problem.tasks])
    holder = maximum_bipartite_matching(csr_array(able.T)[seats], perm_type="column")
    if (holder >= 0).all():
        blanks = " from people who have a score for them" if not able.all() else ""
        return (
            f"The tasks' helper places cannot all be filled{blanks}, since nobody helps with their "
            "own task or with one task twice. Widen `helps` or `helpers`."
        )
    # Hall's theorem: the tasks that compete with an empty seat have too few people between them.
    tasks, rivals = np.empty(0, np.intp), seats[holder < 0][:1]
    while len(rivals) > len(tasks):
        tasks = rivals
        people = np.flatnonzero(able[:, tasks].any(axis=1))
        rivals = np.union1d(tasks, seats[np.isin(holder, people)])
    return (
        f"{listed(problem.tasks[task].name for task in tasks)} need "
        f"{counted(int(np.isin(seats, tasks).sum()), 'lead')} between them, but only "
        f"{listed(problem.candidates.names[row] for row in people.tolist())} can do any of them."
    )


def _head_counts(problem: Problem) -> Iterator[str]:
    tasks, size = problem.tasks, problem.team_size
    places = Range(*map(sum, zip(*(task.helpers for task in tasks), strict=True)))
    offers = Range(*(sum(task.leads * task.lead_helps[end] for task in tasks) for end in (0, 1)))
    if places.min > offers.max or offers.min > places.max:
        yield (
            f"The head counts cannot add up: the tasks take {places} helpers in all, but the "
            f"{counted(size, 'member')} must fill {offers} helper places. "
            "Change `helpers` or `helps`."
        )
        return
    aided = sum(task.helpers.max > 0 for task in tasks)
    for task in tasks:
        if task.helpers.min > size - task.leads:
            yield (
                f"{task.name} needs {counted(task.helpers.min, 'helper')}, but the team has only "
                f"{counted(size - task.leads, 'member')} besides its leads."
            )
        if task.lead_helps.min > (others := aided - (task.helpers.max > 0)):
            yield (
                f"A lead of {task.name} must help with {counted(task.lead_helps.min, 'task')}, "
                f"but {counted(others, 'other task takes', 'other tasks take')} helpers."
            )


def _too_few_people(problem: Problem, able: Mask) -> Iterator[str]:
    people = int(able.any(axis=1).sum())
    if people < problem.team_size:
        yield (
            f"The team needs {counted(problem.team_size, 'member')}, one for each lead, "
            f"but there {'is' if people == 1 else 'are'} only {counted(people, 'candidate')}."
        )
        return
    for task, column in zip(problem.tasks, able.T, strict=True):
        if column.sum() < task.leads + task.helpers.min:
            names = listed(problem.candidates.names[row] for row in column.nonzero()[0].tolist())
            yield (
                f"{task.name} needs {counted(task.leads, 'lead')} and "
                f"{counted(task.helpers.min, 'helper')}, but "
                f"{f'only {names}' if names else 'nobody'} can do it: the other scores are blank."
            )
