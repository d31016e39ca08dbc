"""A result as its reader gets to see it: whose team it shows, and which columns are of use."""

from dataclasses import dataclass
from functools import cached_property

from trgam_core.analysis.evaluation import Evaluation, proposed_team
from trgam_core.model.problem import Problem, instance_of
from trgam_core.model.ranking.ranking import Ranking
from trgam_core.model.rules.rule import Rule, Wish
from trgam_core.model.solution import Solution
from trgam_core.model.values.member import Member, units_for
from trgam_core.model.values.role import Team
from trgam_core.model.values.units import Units
from trgam_core.model.values.words import Words
from trgam_core.reports.result import Result, solution_of


@dataclass(frozen=True)
class View:
    """What every section needs to know.

    Attributes:
        result: What is reported.
        scores: Whether scores, and all that is worked out from them, may be shown.
    """

    result: Result
    scores: bool = True

    @property
    def solution(self) -> Solution:
        """The solution inside the result. For an evaluation it has the best team."""
        return solution_of(self.result)

    @property
    def problem(self) -> Problem:
        """The problem that was solved."""
        return self.solution.problem

    @property
    def subject(self) -> Solution | Evaluation:
        """The team that the result is about. For an evaluation it is the proposed one."""
        return self.result if isinstance(self.result, Evaluation) else self.solution

    @property
    def members(self) -> tuple[Member, ...]:
        """The members of the subject, over all its teams; empty if there is no team."""
        return self.subject.members

    @property
    def roles(self) -> Team:
        """The same by index."""
        return (
            proposed_team(self.result)
            if isinstance(self.result, Evaluation)
            else self.solution.team
        )

    @property
    def rules(self) -> list[Rule]:
        """The rules that must hold, which leaves out the wishes."""
        return [rule for rule in self.problem.rules if not isinstance(rule, Wish)]

    @cached_property
    def units(self) -> Units:
        """Turns values into the sign and units of the user's table."""
        return units_for(self.members, instance_of(self.problem))

    @property
    def is_wide(self) -> bool:
        """Whether the problem goes beyond one team whose members each lead one task."""
        return bool(instance_of(self.problem).features) or not self.words.has_shares

    @property
    def has_choices(self) -> bool:
        """Whether the scores are ranks, and are called choices."""
        return instance_of(self.problem).has_choices

    @property
    def has_teams(self) -> bool:
        """Whether there are several teams."""
        return len(self.problem.shape.teams) > 1

    @property
    def has_goal_list(self) -> bool:
        """Whether more than the value decides which team is better."""
        return not Ranking(self.problem).is_by_value_alone

    @property
    def noun(self) -> str:
        """What one answer is called."""
        answer = self.words.answer
        return f"set of {answer.many}" if self.has_teams and self.words.has_tasks else answer.one

    @property
    def words(self) -> Words:
        """What the job calls things."""
        return instance_of(self.problem).words

    @property
    def is_classic(self) -> bool:
        """Whether it is the paper's own kind of problem, which always has the same columns."""
        return not self.is_wide and not self.units.is_lower

    @cached_property
    def shows_helpers(self) -> bool:
        """Whether to show helpers. A proposed team may have some that no task takes."""
        takes_helpers = any(task.helpers.max for task in self.problem.tasks)
        return takes_helpers or self.is_classic or any(member.helps for member in self.members)

    @cached_property
    def shows_roles(self) -> bool:
        """Whether roles differ. With one task and no helpers, such as a rating, they do not."""
        return self.shows_helpers or len(self.problem.tasks) > 1

    @cached_property
    def shows_weights(self) -> bool:
        """Whether to show the tasks' weights, which say little where all are equal."""
        return self.is_classic or len({task.weight for task in self.problem.tasks}) > 1

    @cached_property
    def shows_workload(self) -> bool:
        """Whether workloads need a column. That of a member who leads one task is always 100%."""
        return any(len(member.lead_tasks) != 1 for member in self.members)
