"""The `workload` rule."""

from collections.abc import Callable, Iterator
from typing import Annotated

from pydantic import Field, StrictFloat

from trgam_core import Constraint, EachMember, Expression, TeamTerms
from trgam_plugins.rules.options import Column, Limited, TaskName, between

# Text is a column's name, even if it looks like a number.
Amount = Annotated[StrictFloat | Column, Field(union_mode="left_to_right")]
Effort = Amount | dict[TaskName, Amount]


class Workload(Limited):
    """The effort of each member's roles adds up to an amount within limits."""

    min: Amount | None = Field(default=None, description="The least effort: a number or a column.")
    max: Amount | None = Field(default=None, description="The most effort: a number or a column.")
    lead: Effort = Field(
        default=1,
        description="The effort of leading a task: a number, a column, or a table of those by "
        "task, in which a task that is left out counts 1.",
    )
    helper: Effort = Field(default=1, description="The effort of helping with a task, likewise.")

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        member = team.each()
        efforts = (
            *_efforts(team, member.leads, self.lead),
            *_efforts(team, member.helps, self.helper),
        )
        workload = team.sum(efforts).called("the workload")
        return between(workload, _limit(member, self.min), _limit(member, self.max))


def _limit(member: EachMember, amount: Amount | None) -> Expression | float | None:
    """A limit as it is or, if it names a column, the member's own number in that."""
    return member.number(amount) if isinstance(amount, str) else amount


def _efforts(
    team: TeamTerms, has_role: Callable[..., Expression], effort: Effort
) -> Iterator[Expression]:
    """For each task, the effort that a member spends on it in one kind of role.

    Args:
        team: The scope that the rule is stated for.
        has_role: The member's `leads` or `helps`.
        effort: The option `lead` or `helper`.
    """
    table = effort if isinstance(effort, dict) else dict.fromkeys(team.tasks, effort)
    by_task = {team.task_named(task): amount for task, amount in table.items()}
    for task in team.tasks:
        amount = by_task.get(task, 1)
        if isinstance(amount, str):
            yield has_role(task, by=amount)
        else:
            yield amount * has_role(task)
