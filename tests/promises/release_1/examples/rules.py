# --8<-- [start:linear]
from pydantic import Field

from trgam_core import Rule, load_problem, solve


class StrongHelp(Rule):
    """The scores of a task's helpers add up to enough."""

    task: str = Field(description="The task.")
    total: float = Field(gt=0, description="The lowest sum of scores.")

    def constraints(self, team):
        yield team.helpers(self.task, by=team.scores(self.task)) >= self.total


problem = load_problem("example/staff.csv")
solution = solve(problem.with_rules(StrongHelp(task="Design", total=9)))
print(solution.status, [member.name for member in solution.members if "Design" in member.helps])
# --8<-- [end:linear]


# --8<-- [start:test]
class EvenShares(Rule):
    """No member is worth much more to the team than another."""

    ratio: float = 1.07

    def allows(self, members):
        values = [member.value for member in members]
        return max(values) <= self.ratio * min(values)


solution = solve(problem.with_rules(EvenShares()))
print(solution.status, [round(member.value, 2) for member in solution.members])
# --8<-- [end:test]
