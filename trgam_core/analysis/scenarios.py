"""Many questions about one problem, put to one pipeline under one time limit."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple, TypeVar

from trgam_core.analysis.values import gain
from trgam_core.common.errors import InputError
from trgam_core.model.problem import Problem
from trgam_core.model.rules.rule import Rule
from trgam_core.model.solution import Alternative, Solution
from trgam_core.model.values.team import Role
from trgam_core.solving.conflict import explain_no_team
from trgam_core.solving.pipeline import Pipeline
from trgam_core.strategies.context import Clock

_Result = TypeVar("_Result")

_PROVEN = ("optimal", "infeasible")
_CUT_SHORT = {
    "time-limit": "The time limit was reached before the analysis was complete.",
    "interrupt": "The analysis was interrupted before it was complete.",
}
_OUTDONE = "A better team than the recommended one turned up too late to take its place."


class Answer(NamedTuple):
    """The best team for one question, empty if there is none, and whether that is proven."""

    team: tuple[Role, ...] = ()
    proven: bool = False


class Scenarios:
    """Solves a problem, and then changed forms of it.

    Attributes:
        best: The solution with the recommended team.
    """

    def __init__(self, problem: Problem, pipeline: Pipeline | None) -> None:
        if not isinstance(pipeline, Pipeline | None):
            raise InputError(f"`pipeline` is {pipeline!r}. Pass a Pipeline, or None.")
        self.problem, self._pipeline = problem, pipeline or Pipeline()
        self._clock = Clock(self._pipeline.time_limit, self._pipeline.stop)
        self.best = self._pipeline._solve(problem, self._clock)
        self._incumbent = self.best.team

    def is_over(self) -> bool:
        """Whether the time is up. Ask before building a question, which can be slow itself."""
        return self._clock.is_up()

    def ask(self, question: Problem, topic: str) -> Answer:
        """The best team for a changed problem. The recommended team wins a tie."""
        pipeline = self._reporting(topic)
        solution = pipeline._solve(question, self._clock, find_conflict=False)
        team, ours = solution.team, self.best.team
        self.offer(team)
        if ours and (not team or gain(question, team, ours) <= 0) and question.allows(ours):
            team = ours
        return Answer(team, solution.status in _PROVEN)

    def ask_with(self, rules: tuple[Rule, ...], topic: str) -> Answer:
        """The best team under these rules, in place of the problem's own."""
        return Answer() if self.is_over() else self.ask(replace(self.problem, rules=rules), topic)

    def rules_against(self, demand: Rule) -> tuple[str, ...]:
        """The labels of a minimal set of the problem's rules that clash with a demand."""
        labels, _ = explain_no_team(
            self.problem,
            lambda fewer: self._pipeline._any_team(fewer.with_rules(demand), self._clock),
        )
        return labels

    def offer(self, team: tuple[Role, ...]) -> None:
        """Remember a team if it is the best so far. Only an unproven one can be outdone."""
        if not team or self.best.status in _PROVEN:
            return
        is_better = not self._incumbent or gain(self.problem, team, self._incumbent) > 0
        if is_better and self.problem.allows(team):
            self._incumbent = team

    def adopt(self) -> None:
        """Recommend the best team so far."""
        if self._incumbent != self.best.team:
            used = replace(self.best.pipeline, cases=())
            self.best = replace(self.best, status="feasible", team=self._incumbent, pipeline=used)

    def settled(self, analysis: Callable[[], _Result]) -> _Result:
        """Run an analysis, and run it afresh whenever it turns up a better team to recommend."""
        result = analysis()
        while self._incumbent != self.best.team and not self.is_over():
            self.adopt()
            result = analysis()
        return result

    def compared(self, answer: Answer) -> Alternative:
        """An answer, set against the recommended team."""
        problem, team, ours = self.problem, answer.team, self.best.team
        members = problem.members(team)
        before = [member.name for member in self.best.members]
        after = [member.name for member in members]
        both = bool(team and ours)
        return Alternative(
            members,
            value=problem.value(team) if team else None,
            loss=gain(problem, ours, team) if both else None,
            joins=tuple(name for name in after if name not in before),
            leaves=tuple(name for name in before if team and name not in after),
            proven=answer.proven and (not both or self.best.status == "optimal"),
        )

    def concluded(self, solution: Solution) -> Solution:
        """The solution, with what its reader must know about how the analysis ended."""
        notes, stopped = list(solution.notes), self._clock.stopped
        if stopped and not solution.stopped:
            notes.append(_CUT_SHORT[stopped])
        if self._incumbent != solution.team:
            notes.append(_OUTDONE)
        return replace(solution, stopped=stopped, notes=tuple(notes))

    def _reporting(self, topic: str) -> Pipeline:
        if (progress := self._pipeline.progress) is None:
            return self._pipeline
        progress(topic)
        return replace(self._pipeline, progress=lambda line: progress(f"{topic}: {line}"))


def check_problem(problem: object) -> None:
    if not isinstance(problem, Problem):
        raise InputError("An analysis needs a Problem, from load_problem or Problem.from_scores.")
