"""Calls that a plugin's author may write. `.ci/run` checks them with `mypy --strict`."""

from collections.abc import Iterator

from trgam_core import Constraint, HelperProblem, Problem, Rule, SearchContext, TeamTerms


class OneHelpingRole(Rule):
    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        who = team.candidates.named("Ada")
        yield sum(team.helpers(task, who) for task in team.tasks) <= 1
        yield (sum(team.leads(task, who) for task in team.tasks) == 0) | (team.members() >= 3)


def assigned_leads(problem: Problem, context: SearchContext) -> HelperProblem | None:
    people = context.assign(problem.lead_scores.T)
    if people is None:
        return None
    return HelperProblem.for_line_up(problem, people, range(len(people)), [1] * len(people))
