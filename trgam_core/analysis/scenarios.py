"""Many questions about one problem, put to one pipeline under one time limit."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple, TypeVar

from trgam_core.analysis.values import gain
from trgam_core.common.errors import InputError
from trgam_core.model.appraisal import wish_results
from trgam_core.model.problem import Problem
from trgam_core.model.rules.rule import Rule
from trgam_core.model.solution import Alternative, Solution
from trgam_core.model.values.role import Role
from trgam_core.solving.conflict import explain_no_team
from trgam_core.solving.pipeline import Pipeline, Run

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
    """Solves a problem, and then changed forms of it."""

    def __init__(self, problem: Problem, pipeline: Pipeline | None) -> None:
        self.problem, self._run = problem, Run(pipeline)
        self._clock, self._progress = self._run.clock, self._run.progress
        self._better: tuple[Role, ...] = ()

    @cached_property
    def best(self) -> Solution:
        """The solution with the recommended team."""
        return self._run.solve(self.problem)

    def is_over(self) -> bool:
        """Whether the time is up. Ask before building a question, which can be slow itself."""
        return self._clock.is_up()

    def solve(self, question: Problem, topic: str, find_conflict: bool = False) -> Solution:
        if progress := self._progress:
            progress(topic)
            self._run.progress = lambda line: progress(f"{topic}: {line}")
        return self._run.solve(question, find_conflict)

    def ask(self, question: Problem, topic: str) -> Answer:
        """The best team for a changed problem. The recommended team wins a tie."""
        solution = self.solve(question, topic)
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
            lambda fewer: self._run.any_team(fewer.with_rules(demand)),
        )
        return labels

    def offer(self, team: tuple[Role, ...]) -> None:
        """Remember a team if it is the best so far. Only an unproven one can be outdone."""
        if not team or self.best.status in _PROVEN:
            return
        incumbent = self._better or self.best.team
        if (not incumbent or gain(self.problem, team, incumbent) > 0) and self.problem.allows(team):
            self._better = team

    def adopt(self) -> None:
        """Recommend the best team so far."""
        if self._better:
            used = replace(self.best.pipeline, cases=())
            self.best = replace(self.best, status="feasible", team=self._better, pipeline=used)
            self._better = ()

    def settled(self, analysis: Callable[[], _Result]) -> _Result:
        """Run an analysis, and run it afresh whenever it turns up a better team to recommend."""
        _ = self.best  # the user's own problem comes first, in case the time runs out
        result = analysis()
        while self._better and not self.is_over():
            self.adopt()
            result = analysis()
        return result

    def compared(self, answer: Answer, valued_by: Problem | None = None) -> Alternative:
        """An answer, set against the recommended team. A problem with other wishes may value it."""
        problem, team, ours = valued_by or self.problem, answer.team, self.best.team
        members = problem.members(team)
        before = [member.name for member in self.best.members]
        after = [member.name for member in members]
        both = bool(team and ours)
        return Alternative(
            members,
            value=problem.value(team) if team else None,
            loss=gain(self.problem, ours, team, problem) if both else None,
            joins=tuple(name for name in after if name not in before),
            leaves=tuple(name for name in before if team and name not in after),
            proven=answer.proven and (not both or self.best.status == "optimal"),
            wishes=wish_results(problem, team),
        )

    def concluded(self, solution: Solution) -> Solution:
        """The solution, with what its reader must know about how the analysis ended."""
        notes, stopped = list(solution.notes), self._clock.stopped
        if stopped and not solution.stopped:
            notes.append(_CUT_SHORT[stopped])
        if self._better:
            notes.append(_OUTDONE)
        return replace(solution, stopped=stopped, notes=tuple(notes))


def check_problem(problem: object) -> None:
    if not isinstance(problem, Problem):
        raise InputError("An analysis needs a Problem, from load_problem or Problem.from_scores.")
