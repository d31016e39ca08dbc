"""A problem's head counts as ranges that can be widened one end at a time."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Literal, NamedTuple

from trgam_core.model.problem import Problem
from trgam_core.model.values.task import Range

# For each key of a project file, its ranges: by the position of a task, or under `WHOLE_TEAM`.
Counts = Mapping[str, Mapping[int, Range]]
WHOLE_TEAM = 0


class End(NamedTuple):
    """One end of a key's ranges. It moves alike for all tasks, which keeps the work even."""

    key: str
    side: Literal["min", "max"]


# That every task keeps a lead, however far the least number of leads is lowered. A slack of 1
# gives that up.
COVER = End("cover", "min")


def counts_of(problem: Problem) -> Counts:
    """The problem's counts. `lead_helps` has only the tasks that do not follow `helps`."""
    shape = problem.shape
    leads = {}
    helpers = {}
    lead_helps = {}
    for index, task in enumerate(problem.tasks):
        leads[index] = task.lead_count
        helpers[index] = task.helpers
        if task.lead_helps != shape.helps:
            lead_helps[index] = task.lead_helps
    return {
        "leads": leads,
        "helpers": helpers,
        "lead_helps": lead_helps,
        "helps": {WHOLE_TEAM: shape.helps},
        "leads_each": {WHOLE_TEAM: shape.leads_each},
        "size": {WHOLE_TEAM: shape.size} if shape.size else {},
    }


def with_counts(problem: Problem, counts: Counts) -> Problem:
    """The problem with these counts in place of its own."""
    helps = counts["helps"][WHOLE_TEAM]
    tasks = tuple(
        replace(
            task,
            lead_count=counts["leads"][index],
            helpers=counts["helpers"][index],
            lead_helps=counts["lead_helps"].get(index, helps),
        )
        for index, task in enumerate(problem.tasks)
    )
    shape = replace(
        problem.shape,
        helps=helps,
        leads_each=counts["leads_each"][WHOLE_TEAM],
        size=counts["size"].get(WHOLE_TEAM),
    )

    shares = problem.lead_share
    if isinstance(shares, tuple) and counts != counts_of(problem):
        # A load that has become possible takes the share of the heaviest one that was listed.
        heaviest = max(helps.max, *(task.lead_helps.max for task in tasks))
        unlisted = min(heaviest, len(tasks)) - len(shares)
        shares += shares[-1:] * unlisted
    return replace(problem, tasks=tasks, shape=shape, lead_share=shares)


def changed(counts: Counts, key: str, change: Callable[[Range], Range]) -> Counts:
    """The counts with `change` applied to every range of one key."""
    ranges = {place: change(ends) for place, ends in counts[key].items()}
    return {**counts, key: ranges}


def widened(counts: Counts, slack: Mapping[End, int]) -> Counts:
    """The counts with each end moved outwards by its slack."""
    floors = {"leads": 1 - slack[COVER], "size": 1}
    wider: dict[str, dict[int, Range]] = {key: {} for key in counts}
    for key, ranges in counts.items():
        for place, ends in ranges.items():
            floor = min(ends.min, floors.get(key, 0))
            least = max(ends.min - slack[End(key, "min")], floor)
            most = ends.max + slack[End(key, "max")]
            wider[key][place] = Range(least, most)
    return wider
