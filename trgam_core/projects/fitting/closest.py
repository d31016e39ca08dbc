"""The counts closest to those asked for that give a team.

Every end of every range is first moved far out. Then each in turn, the most important first, comes
back as far as it can while a team still exists.

Take 4 people and 7 tasks, with every count 1. Once all is wide, the number of a task's leads comes
back to exactly 1. The least that a member leads comes back to 1 as well. The most that they lead
then stops at 2, since 4 people cannot lead 7 tasks with fewer.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial

import numpy as np

from trgam_core.model.problem import Problem, instance_of, source_of
from trgam_core.model.values.task import Range
from trgam_core.projects.fitting.counts import (
    COVER,
    Counts,
    End,
    changed,
    counts_of,
    widened,
    with_counts,
)
from trgam_core.projects.fitting.trials import Works
from trgam_core.projects.source import SheetSource

_HELPING_KEYS = ("lead_helps", "helpers", "helps")
_TASKS_OF_A_PERSON = ("leads_each", "helps", "lead_helps")


def closest(problem: Problem, keep: Collection[str], works: Works) -> Counts | None:
    """The closest counts that work, or `None` if even the widest do not.

    Args:
        problem: Has the counts that were asked for.
        keep: The keys that come back before the others.
        works: Tells whether some counts give a team.
    """
    asked = counts_of(problem)
    if works(asked):
        return asked

    start = _within_reach(problem)
    slack = {end: _widest(problem, start, end) for end in _by_importance(problem, keep)}
    if not works(widened(start, slack)):
        return None

    def works_with(end: End, moved: int) -> bool:
        return works(widened(start, {**slack, end: moved}))

    for end, widest in slack.items():
        slack[end] = _least(partial(works_with, end), widest)
    counts = widened(start, slack)

    for end, moved in slack.items():
        if not moved or end.side != "max":
            continue
        # A range that was asked for keeps its least.
        was_exact = all(ends.min == ends.max for ends in asked[end.key].values())
        if was_exact:
            counts = _evened(problem, counts, end.key, works)
    return _without_idle_helping(problem, counts, asked)


def _by_importance(problem: Problem, keep: Collection[str]) -> list[End]:
    """All the ends, in the order in which they come back."""
    leads_each = [End("leads_each", "min"), End("leads_each", "max")]
    most_leads = End("leads", "max")
    ends = [End("size", "min"), End("size", "max"), End("leads", "min")]
    # Where all must be placed, all should lead. Otherwise a task keeps its number of leads.
    if problem.shape.everyone:
        ends += [*leads_each, most_leads]
    else:
        ends += [most_leads, *leads_each]
    ends += [End(key, "min") for key in _HELPING_KEYS]
    ends += [End(key, "max") for key in _HELPING_KEYS]

    # A count of 0 says that the job has no such role, so raising it would pose another job.
    absent_roles = set()
    for key, ranges in counts_of(problem).items():
        if set(ranges.values()) == {(0, 0)}:
            absent_roles.add(End(key, "max"))
    ends.sort(key=lambda end: (end not in absent_roles, end.key not in keep))
    return [COVER, *ends]


def _within_reach(problem: Problem) -> Counts:
    """The counts, lowered for just those tasks that too few people can do."""
    counts = counts_of(problem)
    able_counts = np.count_nonzero(~np.isnan(problem.scores), axis=0).tolist()
    leads = dict(counts["leads"])
    helpers = dict(counts["helpers"])
    for index, task in enumerate(problem.tasks):
        if task.optional:
            continue
        spare = able_counts[index]
        teams = len(task.teams)
        for ranges in (leads, helpers):  # leads have the first pick
            if ranges[index].min * teams > spare:
                ranges[index] = Range(spare // teams, math.ceil(spare / teams))
            spare -= ranges[index].min * teams
    return {**counts, "leads": leads, "helpers": helpers}


def _widest(problem: Problem, counts: Counts, end: End) -> int:
    """A slack for this end beyond which more would not help."""
    if end == COVER:
        return 1
    ranges = counts[end.key].values()
    if not ranges:
        return 0
    if end.side == "min":
        return max(ends.min for ends in ranges)

    if end.key in _TASKS_OF_A_PERSON and _has_choices(problem):
        return 0  # those who rank tasks have not offered to take more of them

    if end.key == "leads_each":
        most = len(problem.tasks)
    elif end.key in ("helps", "lead_helps"):
        most = _heaviest_useful_load(problem, counts)
    else:
        most = instance_of(problem).scored
    return max(most - min(ends.max for ends in ranges), 0)


def _has_choices(problem: Problem) -> bool:
    """Whether the scores were read from a table of ranked choices."""
    source = source_of(problem)
    return isinstance(source, SheetSource) and source.table.orientation == "choices"


def _heaviest_useful_load(problem: Problem, counts: Counts) -> int:
    """A little over an even share of the helping. The model grows with each possible load."""
    shape = problem.shape
    lead_places = sum(ends.min for ends in counts["leads"].values())
    helper_places = sum(ends.min for ends in counts["helpers"].values())

    members = instance_of(problem).scored // len(shape.teams)
    members = min(members, lead_places // max(shape.leads_each.min, 1))
    if shape.size:
        members = min(members, shape.size.max)
    even_share = helper_places // max(members, 1)
    return min(even_share + 2, len(problem.tasks))


def _least(works: Callable[[int], bool], most: int) -> int:
    """The least number that works, given that `most` does.

    The answer is usually small, so this doubles its guess before it bisects.

    >>> _least(lambda number: number >= 5, most=1000)
    5
    """
    low = 0
    high = 0
    while high < most and not works(high):
        low = high + 1
        high = min(2 * high + 1, most)
    return low + bisect_left(range(low, high), True, key=works)


def _evened(problem: Problem, counts: Counts, key: str, works: Works) -> Counts:
    """The counts with the least of one key raised towards its most, as far as still works."""
    sizes = with_counts(problem, counts).sizes
    # If the search chooses how many members there are, an exact count would take that choice away.
    is_size_known = problem.shape.everyone or all(size.min == size.max for size in sizes)
    leeway = 0 if is_size_known else 1

    def within(spread: int) -> Counts:
        def narrow(ends: Range) -> Range:
            return Range(max(ends.min, ends.max - spread - leeway), ends.max)

        return changed(counts, key, narrow)

    widest = max(ends.max - ends.min for ends in counts[key].values())
    return within(_least(lambda spread: works(within(spread)), widest))


def _without_idle_helping(problem: Problem, counts: Counts, asked: Counts) -> Counts:
    """Where nobody can help at all, a count that had to change says 0, and not 0 to 1."""
    fitted = with_counts(replace(problem, rules=()), counts)
    members_can_help = instance_of(fitted).heaviest_load > 0
    tasks_take_helpers = any(ends.max for ends in counts["helpers"].values())
    if members_can_help and tasks_take_helpers:
        return counts
    for key in _HELPING_KEYS:
        if counts[key] != asked[key]:
            counts = changed(counts, key, lambda ends: ends if ends.min else Range(0, 0))
    return counts
