"""A result as its reader gets to see it."""

from dataclasses import dataclass
from functools import cached_property

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.model.problem import Problem, instance_of
from trgam_core.model.rules.rule import Rule, Wish
from trgam_core.model.solution import Solution
from trgam_core.model.values.member import Member, units_for
from trgam_core.model.values.units import Units
from trgam_core.reports.result import Result, solution_of


@dataclass(frozen=True)
class View:
    """What every section needs to know.

    Attributes:
        scores: Whether scores, and all that is worked out from them, may be shown.
    """

    result: Result
    scores: bool = True

    @property
    def solution(self) -> Solution:
        return solution_of(self.result)

    @property
    def problem(self) -> Problem:
        return self.solution.problem

    @property
    def subject(self) -> Solution | Evaluation:
        """The team that the result is about, with its value, teams and wishes."""
        return self.result if isinstance(self.result, Evaluation) else self.solution

    @property
    def members(self) -> tuple[Member, ...]:
        return self.subject.members

    @property
    def rules(self) -> list[Rule]:
        """The rules that must hold, which leaves out the wishes."""
        return [rule for rule in self.problem.rules if not isinstance(rule, Wish)]

    @cached_property
    def units(self) -> Units:
        return units_for(self.members, instance_of(self.problem))

    @property
    def is_wide(self) -> bool:
        """Whether it goes beyond one team whose members each lead one task."""
        return bool(instance_of(self.problem).features)

    @property
    def has_teams(self) -> bool:
        return len(self.problem.shape.teams) > 1

    @property
    def lifts_weakest(self) -> bool:
        return self.has_teams and self.problem.shape.goal == "weakest"

    @property
    def noun(self) -> str:
        """What one answer is called."""
        return "set of teams" if self.has_teams else "team"

    @property
    def is_classic(self) -> bool:
        """The paper's own kind of problem always has the same columns."""
        return not self.is_wide and not self.units.is_lower

    @cached_property
    def shows_helpers(self) -> bool:
        is_aided = any(task.helpers.max for task in self.problem.tasks)
        return is_aided or self.is_classic or any(member.helps for member in self.members)

    @cached_property
    def shows_roles(self) -> bool:
        """With one task and no helpers, such as a rating, everyone has the same role."""
        return self.shows_helpers or len(self.problem.tasks) > 1

    @cached_property
    def shows_weights(self) -> bool:
        return self.is_classic or len({task.weight for task in self.problem.tasks}) > 1

    @cached_property
    def shows_workload(self) -> bool:
        """Whoever leads one task has a workload of 100%, which needs no column."""
        return any(len(member.lead_tasks) != 1 for member in self.members)
