"""The goals that an assignment can put first, and what each would change."""

from trgam_core.analysis.assignment.review import MOMENT_SECONDS
from trgam_core.analysis.assignment.seating import Seating, Shifts
from trgam_core.analysis.scenarios import Scenarios
from trgam_core.common.errors import TrgamError
from trgam_core.extending.registry import installed
from trgam_core.model.solution import Solution
from trgam_core.reports.jobs.assign.phrases import difference
from trgam_core.reports.view import View
from trgam_core.solving.pipeline import Pipeline
from trgam_core.web.draft import Draft
from trgam_core.web.loading import project_of
from trgam_core.web.wording import failure_text

# The job puts the first two before any other, and the last is about teams.
_NOT_OFFERED = ("most-people", "most-places", "weakest")


def first_goal(draft: Draft) -> str:
    """The goal that decides once as many as possible are placed."""
    return next((goal for goal in draft.goals if goal not in _NOT_OFFERED), "total")


def goals_on_offer(draft: Draft) -> list[str]:
    """The installed goals that can make a difference to this assignment."""
    has_one_each = draft.team.get("each", 1) == 1
    needless = (*_NOT_OFFERED, "even-load") if has_one_each else _NOT_OFFERED
    installed_goals = (entry.name for entry in installed().entries if entry.kind == "goal")
    offered = [goal for goal in installed_goals if goal not in needless]
    return list(dict.fromkeys([*offered, first_goal(draft)]))


def with_goal(draft: Draft, goal: str) -> Draft:
    """The draft with this goal in place of its own."""
    document = draft.copy()
    document["team"]["goal"] = goal
    return draft.edited(document)


def costs_of_goals(draft: Draft, solution: Solution, pipeline: Pipeline) -> dict[str, str]:
    """For each other goal, a sentence on how its best assignment differs from the solution.

    A goal is left out unless that can be proven in a moment.
    """
    if solution.status != "optimal":
        return {}
    scenarios = Scenarios(solution.problem, pipeline)
    scenarios.best = solution
    shifts = Shifts(Seating(solution.problem, solution.team))
    costs = {}
    for goal in goals_on_offer(draft):
        if goal == first_goal(draft) or scenarios.is_over():
            continue
        try:
            problem = project_of(with_goal(draft, goal)).problem
            with scenarios.briefly(MOMENT_SECONDS):
                other = scenarios.solve(problem, f"what the goal {goal} costs")
        except TrgamError as error:
            costs[goal] = failure_text(error)
            continue
        if other.status == "optimal":
            change = difference(View(solution), shifts.to_team(other.team))
            costs[goal] = f"Then {change}." if change else "That costs nothing here."
    return costs
