"""How far each weight, and the split of energy, can move before another team is better."""

import math
from dataclasses import dataclass, replace
from typing import Any

from trgam_core.analysis.break_points import break_point
from trgam_core.analysis.next_best import next_best
from trgam_core.analysis.parameters import Parameter, ShareParameter, WeightParameter
from trgam_core.analysis.scenarios import Scenarios, check_problem
from trgam_core.analysis.watching import watched
from trgam_core.common.notebook import Records, Tabular
from trgam_core.model.appraisal import wish_remarks
from trgam_core.model.problem import Problem
from trgam_core.model.solution import Alternative, Solution
from trgam_core.model.values.member import units_for
from trgam_core.solving.pipeline import Pipeline


@dataclass(frozen=True)
class RangeEnd:
    """One end of the range over which the recommended team stays best.

    Attributes:
        at: The setting at which the range ends; infinite if a weight may grow without limit.
        takeover: The team that is best just past this end, valued at today's settings. `None` if
            the range runs as far as the setting can go.
        proven: Whether the end is certain. If not, the range may be narrower.
    """

    at: float
    takeover: Alternative | None
    proven: bool

    def to_dict(self) -> dict[str, Any]:
        """The end as it appears in JSON, where no limit is `null`."""
        return {
            "at": self.at if math.isfinite(self.at) else None,
            "proven": self.proven,
            "takeover": self.takeover.to_dict() if self.takeover else None,
        }


@dataclass(frozen=True)
class StableRange:
    """The range of one setting, with all others fixed, over which the team stays best.

    Attributes:
        task: The task whose weight it is, in the units in which that was given; else `None`.
        load: The load whose `lead_share` it is, where that is a list; else `None`.
        now: The setting today.
        low: The lower end.
        high: The upper end.
    """

    task: str | None
    load: int | None
    now: float
    low: RangeEnd
    high: RangeEnd

    def to_dict(self) -> dict[str, Any]:
        """The range as it appears in JSON."""
        subject = {"load": self.load} if self.task is None else {"task": self.task}
        return {**subject, "now": self.now, "low": self.low.to_dict(), "high": self.high.to_dict()}


@dataclass(frozen=True, repr=False)
class Sensitivity(Tabular):
    """How firm a recommendation is. The same people in other roles count as another team.

    Attributes:
        solution: The solution with the recommended team.
        weights: A range for each task's weight; empty if there is no team.
        lead_shares: A range for `lead_share` or, where that is a list, one for each load.
    """

    solution: Solution
    weights: tuple[StableRange, ...]
    lead_shares: tuple[StableRange, ...]

    def to_dict(self) -> dict[str, Any]:
        """The ranges as `--json` prints them: the solution's keys, and two more."""
        return {
            **self.solution.to_dict(),
            "weights": [each.to_dict() for each in self.weights],
            "lead_shares": [each.to_dict() for each in self.lead_shares],
        }

    def _records(self) -> Records:
        rows = [
            [
                setting,
                about,
                each.now,
                each.low.at,
                each.high.at,
                each.low.proven and each.high.proven,
            ]
            for setting, ranges in (("weight", self.weights), ("lead_share", self.lead_shares))
            for each in ranges
            for about in [each.task or (each.load and f"load {each.load}")]
        ]
        columns = ("setting", "of", "now", "low", "high", "proven")
        notes = list(wish_remarks(self.solution.wishes, units_for(self.solution.members)))
        notes += [f"Note: {note}" for note in self.solution.notes]
        return Records(f"Sensitivity: {self.solution.status}", columns, rows, notes)


def sensitivity(problem: Problem, pipeline: Pipeline | None = None) -> Sensitivity:
    """Solve a problem, and find over which weights and `lead_share` the team stays best.

    Args:
        problem: The problem.
        pipeline: Answers every question. Its time limit covers all of them together.
    """
    check_problem(problem)
    return stable_ranges(problem, pipeline)


def stable_ranges(
    problem: Problem, pipeline: Pipeline | None, alternatives: int = 0
) -> Sensitivity:
    readers: set[str] = set()
    scenarios = Scenarios(watched(problem, readers), pipeline)
    if not scenarios.best.team:
        return Sensitivity(replace(scenarios.best, problem=problem), (), ())
    if reason := _not_linear(problem):
        solution = scenarios.settled(
            lambda: scenarios.concluded(next_best(scenarios, alternatives))
        )
        return Sensitivity(
            replace(solution, problem=problem, notes=(*solution.notes, reason)), (), ()
        )
    share = problem.lead_share
    loads = range(1, len(share) + 1) if isinstance(share, tuple) else [None]

    def analysis() -> Sensitivity:
        solution = next_best(scenarios, alternatives)
        weights = tuple(_weight_range(scenarios, task) for task in range(len(problem.tasks)))
        shares = tuple(_share_range(scenarios, load) for load in loads)
        return Sensitivity(replace(scenarios.concluded(solution), problem=problem), weights, shares)

    result = scenarios.settled(analysis)
    return _in_doubt(result, min(readers)) if readers else result


def _not_linear(problem: Problem) -> str | None:
    """Parametric search needs each team's value to be linear in each parameter."""
    teams = len(problem.shape.teams)
    if teams > 1 and problem.shape.goal == "weakest":
        return (
            'There are no ranges under goal = "weakest": which team is weakest changes with the '
            "weights, so the same teams need not be best over one unbroken range."
        )
    if any(len(task.teams) < teams for task in problem.tasks):
        return (
            "There are no ranges where teams have different tasks: each team scales the weights "
            "for itself, so the same teams need not be best over one unbroken range."
        )
    return None


def _in_doubt(result: Sensitivity, rule: str) -> Sensitivity:
    def end(sure: RangeEnd) -> RangeEnd:
        return RangeEnd(sure.at, sure.takeover and replace(sure.takeover, proven=False), False)

    weights, shares = (
        tuple(replace(each, low=end(each.low), high=end(each.high)) for each in ranges)
        for ranges in (result.weights, result.lead_shares)
    )
    note = f"No range is proven, since the rule {rule!r} itself depends on values or shares."
    solution = replace(result.solution, notes=(*result.solution.notes, note))
    return Sensitivity(solution, weights, shares)


def _weight_range(scenarios: Scenarios, index: int) -> StableRange:
    tasks, parameter = scenarios.problem.tasks, WeightParameter(scenarios.problem, index)
    if parameter.rest:
        low, high = _ends(scenarios, parameter, f"weight {index + 1} of {len(tasks)}")
    else:  # Only ratios matter, so the size of the one weight above 0 does not.
        low, high = (
            RangeEnd(at, None, scenarios.best.status == "optimal") for at in (0.0, math.inf)
        )
    return StableRange(tasks[index].name, None, tasks[index].weight, low, high)


def _share_range(scenarios: Scenarios, load: int | None) -> StableRange:
    parameter = ShareParameter(scenarios.problem, load)
    return StableRange(None, load, parameter.position, *_ends(scenarios, parameter, "lead share"))


def _ends(scenarios: Scenarios, parameter: Parameter, topic: str) -> tuple[RangeEnd, RangeEnd]:
    def end(position: float, way: str) -> RangeEnd:
        at, rival = break_point(scenarios, parameter, position, f"{topic}, {way}")
        return RangeEnd(at, scenarios.compared(rival) if rival.team else None, rival.proven)

    return end(0.0, "lower"), end(1.0, "higher")
