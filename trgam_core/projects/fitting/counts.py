"""A problem's head counts as ranges that can be widened one end at a time."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Literal, NamedTuple

from trgam_core.model.problem import Problem
from trgam_core.model.values.task import Range

# For each key of a project file, its ranges: by task, or under 0 if it is about the whole team.
Counts = Mapping[str, Mapping[int, Range]]


class End(NamedTuple):
    """One end of a key's ranges. It moves alike for all tasks, which keeps the work even."""

    key: str
    side: Literal["min", "max"]


# That every task keeps a lead, however far the least number of leads is lowered.
COVER = End("cover", "min")


def counts_of(problem: Problem) -> Counts:
    shape, tasks = problem.shape, dict(enumerate(problem.tasks))
    return {
        "leads": {k: task.lead_count for k, task in tasks.items()},
        "helpers": {k: task.helpers for k, task in tasks.items()},
        "lead_helps": {k: t.lead_helps for k, t in tasks.items() if t.lead_helps != shape.helps},
        "helps": {0: shape.helps},
        "leads_each": {0: shape.leads_each},
        "size": {0: shape.size} if shape.size else {},
    }


def with_counts(problem: Problem, counts: Counts) -> Problem:
    helps, share = counts["helps"][0], problem.lead_share
    tasks = tuple(
        replace(
            task,
            lead_count=counts["leads"][k],
            helpers=counts["helpers"][k],
            lead_helps=counts["lead_helps"].get(k, helps),
        )
        for k, task in enumerate(problem.tasks)
    )
    shape = replace(
        problem.shape, helps=helps, leads_each=counts["leads_each"][0], size=counts["size"].get(0)
    )
    if isinstance(share, tuple) and counts != counts_of(problem):
        heaviest = min(max(helps.max, *(task.lead_helps.max for task in tasks)), len(tasks))
        share += share[-1:] * (heaviest - len(share))
    return replace(problem, tasks=tasks, shape=shape, lead_share=share)


def changed(counts: Counts, key: str, change: Callable[[Range], Range]) -> Counts:
    return {**counts, key: {place: change(each) for place, each in counts[key].items()}}


def widened(counts: Counts, slack: Mapping[End, int]) -> Counts:
    """The counts with each end moved outwards by its slack."""
    floors = {"leads": 1 - slack[COVER], "size": 1}

    def widen(key: str, ends: Range) -> Range:
        least = max(ends.min - slack[End(key, "min")], min(ends.min, floors.get(key, 0)))
        return Range(least, ends.max + slack[End(key, "max")])

    return {
        key: {place: widen(key, ends) for place, ends in ranges.items()}
        for key, ranges in counts.items()
    }
