"""How far each weight, and the split of energy, can move before another team is better."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from trgam_core.analysis.break_points import break_point
from trgam_core.analysis.judging import stages_before_value
from trgam_core.analysis.next_best import next_best
from trgam_core.analysis.parameters import Parameter, ShareParameter, WeightParameter
from trgam_core.analysis.scenarios import Scenarios, check_problem
from trgam_core.analysis.watching import watched
from trgam_core.common.messages import Message, Setting
from trgam_core.common.notebook import Records, Tabular
from trgam_core.model.appraisal import wish_remarks
from trgam_core.model.problem import Problem, words_of
from trgam_core.model.ranking.ranking import Ranking
from trgam_core.model.ranking.stages import ValueStage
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
        return {
            **subject,
            "now": self.now,
            "low": self.low.to_dict(),
            "high": self.high.to_dict(),
        }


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
            "weights": [weight.to_dict() for weight in self.weights],
            "lead_shares": [share.to_dict() for share in self.lead_shares],
        }

    def _records(self) -> Records:
        rows = []
        for weight in self.weights:
            rows.append(["weight", weight.task, *_cells(weight)])
        for share in self.lead_shares:
            load = None if share.load is None else f"load {share.load}"
            rows.append(["lead_share", load, *_cells(share)])
        columns = ("setting", "of", "now", "low", "high", "proven")
        notes = list(wish_remarks(self.solution.wishes, units_for(self.solution.members)))
        notes += [f"Note: {note}" for note in self.solution.notes]
        return Records(f"Sensitivity: {self.solution.status}", columns, rows, notes)


def _cells(stable: StableRange) -> list[Any]:
    """One range's cells in a notebook's table."""
    is_proven = stable.low.proven and stable.high.proven
    return [stable.now, stable.low.at, stable.high.at, is_proven]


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
    """As `sensitivity`, and also find this many next-best teams within the same time limit."""
    readers: set[str] = set()
    scenarios = Scenarios(watched(problem, readers), _telling_of(problem, pipeline))
    if not scenarios.best.team:
        return Sensitivity(replace(scenarios.best, problem=problem), (), ())

    def alternatives_only() -> Solution:
        return scenarios.concluded(next_best(scenarios, alternatives))

    obstacle = _why_not_linear(problem)
    if obstacle:
        solution = scenarios.settled(alternatives_only)
        solution = replace(solution, problem=problem, notes=(*solution.notes, obstacle))
        return Sensitivity(solution, (), ())

    def analysis() -> Sensitivity:
        solution = next_best(scenarios, alternatives)
        weights = tuple(_weight_range(scenarios, task) for task in range(len(problem.tasks)))
        shares = tuple(_share_range(scenarios, load) for load in _share_loads(problem))
        solution = replace(scenarios.concluded(solution), problem=problem)
        return Sensitivity(solution, weights, shares)

    result = scenarios.settled(analysis)
    return _in_doubt(result, min(readers)) if readers else result


def _telling_of(problem: Problem, pipeline: Pipeline | None) -> Pipeline | None:
    """The pipeline, whose `on_best` gets the user's own problem in place of the watched copy."""
    if not isinstance(pipeline, Pipeline) or pipeline.on_best is None or not problem.rule_tests:
        return pipeline
    on_best = pipeline.on_best
    return replace(pipeline, on_best=lambda solution: on_best(replace(solution, problem=problem)))


def _share_loads(problem: Problem) -> Sequence[int | None]:
    """The loads that have a `lead_share` of their own, or just `None` if one serves them all."""
    if not words_of(problem).has_shares:
        return []
    if isinstance(problem.lead_share, tuple):
        return range(1, len(problem.lead_share) + 1)
    return [None]


def _why_not_linear(problem: Problem) -> str | None:
    """A note, if a team's value is not linear in each parameter, as parametric search needs.

    Goals before the value are no obstacle, whoever wrote them. They are stated in `TeamTerms`,
    which has neither weights nor shares, so they leave the same teams in the running at every
    setting.
    """
    if not words_of(problem).has_tasks:
        return "There are no ranges for groups. `trgam explain` shows what each rule costs."
    teams = len(problem.shape.teams)
    from_value_on = Ranking(problem).stages[len(stages_before_value(problem)) :]
    measures = {stage.measure for stage in from_value_on if isinstance(stage, ValueStage)}
    if teams > 1 and "weakest" in measures:
        return Message(
            "There are no ranges where ",
            Setting("goal", section="team"),
            ' is "weakest": which team is weakest changes with the weights, so the same teams '
            "need not be best over one unbroken range.",
        )
    for stage in from_value_on:
        if not isinstance(stage, ValueStage):
            return (
                f"There are no ranges where a goal follows the value, as {stage.goal.name} does: "
                f"it decides among {words_of(problem).answer.many} of equal value, and which those "
                "are changes with the weights."
            )
    if any(len(task.teams) < teams for task in problem.tasks):
        return (
            "There are no ranges where teams have different tasks: each team scales the weights "
            "for itself, so the same teams need not be best over one unbroken range."
        )
    return None


def _in_doubt(result: Sensitivity, rule: str) -> Sensitivity:
    """The same ranges with no claim of proof, and a note that names the rule which is the cause."""
    note = f"No range is proven, since the rule {rule!r} itself depends on values or shares."
    return Sensitivity(
        solution=replace(result.solution, notes=(*result.solution.notes, note)),
        weights=tuple(map(_unproven_range, result.weights)),
        lead_shares=tuple(map(_unproven_range, result.lead_shares)),
    )


def _unproven_range(stable: StableRange) -> StableRange:
    return replace(stable, low=_unproven_end(stable.low), high=_unproven_end(stable.high))


def _unproven_end(end: RangeEnd) -> RangeEnd:
    takeover = replace(end.takeover, proven=False) if end.takeover else None
    return RangeEnd(end.at, takeover, proven=False)


def _weight_range(scenarios: Scenarios, index: int) -> StableRange:
    tasks = scenarios.problem.tasks
    parameter = WeightParameter(scenarios.problem, index)
    if parameter.rest:
        low, high = _ends(scenarios, parameter, f"weight {index + 1} of {len(tasks)}")
    else:  # Only ratios matter, so the size of the one weight above 0 does not.
        is_proven = scenarios.best.status == "optimal"
        low = RangeEnd(0.0, None, is_proven)
        high = RangeEnd(math.inf, None, is_proven)
    task = tasks[index]
    return StableRange(task=task.name, load=None, now=task.weight, low=low, high=high)


def _share_range(scenarios: Scenarios, load: int | None) -> StableRange:
    parameter = ShareParameter(scenarios.problem, load)
    low, high = _ends(scenarios, parameter, "lead share")
    return StableRange(task=None, load=load, now=parameter.position, low=low, high=high)


def _ends(scenarios: Scenarios, parameter: Parameter, topic: str) -> tuple[RangeEnd, RangeEnd]:
    """The lower and the upper end of a parameter's range."""

    def end(position: float, way: str) -> RangeEnd:
        setting, rival = break_point(scenarios, parameter, position, f"{topic}, {way}")
        takeover = scenarios.compared(rival) if rival.team else None
        return RangeEnd(setting, takeover, rival.proven)

    return end(0.0, "lower"), end(1.0, "higher")
