"""The counts closest to those asked for that give a team.

Every end of every range is first moved far out. Then each in turn, the most important first, comes
back as far as it can while a team still exists.
"""

from bisect import bisect_left
from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial

import numpy as np

from trgam_core.model.problem import Problem, instance_of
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

_HELPING = [End(key, side) for side in ("min", "max") for key in ("lead_helps", "helpers", "helps")]


def closest(problem: Problem, keep: Collection[str], works: Works) -> Counts | None:
    """`None` if even the widest counts give no team."""
    if works(asked := counts_of(problem)):
        return asked
    start = _within_reach(problem)
    slack = {end: _widest(problem, start, end) for end in _by_importance(problem, keep)}
    if not works(widened(start, slack)):
        return None

    def works_with(end: End, moved: int) -> bool:
        return works(widened(start, {**slack, end: moved}))

    for end, most in slack.items():
        slack[end] = _least(partial(works_with, end), most)
    counts = widened(start, slack)
    for end, moved in slack.items():
        # A range that was asked for keeps its least.
        if moved and end.side == "max" and all(r.min == r.max for r in asked[end.key].values()):
            counts = _evened(problem, counts, end.key, works)
    return _without_idle_helping(problem, counts, asked)


def _by_importance(problem: Problem, keep: Collection[str]) -> list[End]:
    each = [End("leads_each", "min"), End("leads_each", "max")]
    more_leads = [End("leads", "max")]
    # Where all must be placed, all should lead. Otherwise a task keeps its number of leads.
    leading = each + more_leads if problem.shape.everyone else more_leads + each
    ends = [End("size", "min"), End("size", "max"), End("leads", "min"), *leading, *_HELPING]
    # A count of 0 says that the job has no such role, so raising it would pose another job.
    asked = counts_of(problem)
    absent = {End(key, "max") for key in asked if set(asked[key].values()) == {(0, 0)}}
    return [COVER, *sorted(ends, key=lambda end: (end not in absent, end.key not in keep))]


def _within_reach(problem: Problem) -> Counts:
    """The counts, lowered for just those tasks that too few people can do."""
    counts, able = counts_of(problem), (~np.isnan(problem.scores)).sum(axis=0).tolist()
    leads, helpers = dict(counts["leads"]), dict(counts["helpers"])
    for k, task in enumerate(problem.tasks):
        spare, teams = able[k], len(task.teams)
        for ranges in () if task.optional else (leads, helpers):
            if ranges[k].min * teams > spare:
                ranges[k] = Range(spare // teams, -(-spare // teams))
            spare -= ranges[k].min * teams
    return {**counts, "leads": leads, "helpers": helpers}


def _widest(problem: Problem, counts: Counts, end: End) -> int:
    """A slack beyond which more would not help."""
    if end == COVER:
        return 1
    if not (ranges := counts[end.key].values()):
        return 0
    if end.side == "min":
        return max(each.min for each in ranges)
    people = max(instance_of(problem).scored // len(problem.shape.teams), 1)
    most = len(problem.tasks) if end.key == "leads_each" else instance_of(problem).scored
    if end.key.endswith("helps"):
        # The model grows with each possible load, so stay near an even share of the helping.
        leads, places = (sum(r.min for r in counts[key].values()) for key in ("leads", "helpers"))
        size = problem.shape.size.max if problem.shape.size else people
        members = max(min(people, size, leads // max(problem.shape.leads_each.min, 1)), 1)
        most = min(places // members + 2, len(problem.tasks))
    return max(most - min(each.max for each in ranges), 0)


def _least(works: Callable[[int], bool], most: int) -> int:
    """The least number that works, given that `most` does. Small ones are tried first."""
    low, high = 0, 0
    while high < most and not works(high):
        low, high = high + 1, min(2 * high + 1, most)
    return low + bisect_left(range(low, high), True, key=works)


def _evened(problem: Problem, counts: Counts, key: str, works: Works) -> Counts:
    """Where the most had to rise, the least follows it as far as it can."""
    sizes = with_counts(problem, counts).sizes
    # If the search chooses how many members there are, an exact count would take that choice away.
    is_sized = problem.shape.everyone or all(size.min == size.max for size in sizes)

    def within(spread: int) -> Counts:
        spread += not is_sized
        return changed(counts, key, lambda ends: Range(max(ends.min, ends.max - spread), ends.max))

    widest = max(ends.max - ends.min for ends in counts[key].values())
    return within(_least(lambda spread: works(within(spread)), widest))


def _without_idle_helping(problem: Problem, counts: Counts, asked: Counts) -> Counts:
    """Where nobody can help at all, a count that had to change says 0, and not 0 to 1."""
    fitted = with_counts(replace(problem, rules=()), counts)
    is_idle = not instance_of(fitted).heaviest_load
    if is_idle or not any(ends.max for ends in counts["helpers"].values()):
        for key in ("helpers", "helps", "lead_helps"):
            if counts[key] != asked[key]:
                counts = changed(counts, key, lambda ends: ends if ends.min else Range(0, 0))
    return counts
