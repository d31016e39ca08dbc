"""The sections for a list of goals: how the team fares on each, and its roles by score.

Goal            Result                          Proven
1. most-people  6 of the 8 people have a role   yes
2. total        the value is 4.2                no
"""

from collections.abc import Sequence

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.replanning import Replan
from trgam_core.model.ranking.ranking import GoalResult
from trgam_core.reports.section import Columns, Figure, Section, table
from trgam_core.reports.view import View


def goals(view: View) -> Section:
    """A row for each goal, in order of priority. A proposed team stands beside the best one."""
    own = view.subject.goals
    best = view.solution.goals
    sentences = ["Each goal counts only among the answers that are best on the goals above it."]
    columns: Columns = {"Goal": [f"{rank}. {goal.name}" for rank, goal in enumerate(own, start=1)]}

    if not isinstance(view.result, Evaluation):
        columns["Result"] = _descriptions(own)
        columns["Proven"] = _proofs(own)
    else:
        columns["Proposed"] = _descriptions(own)
        if view.result.faults:
            role = view.words.role
            sentences.append(
                f"A {role} whose score is blank is left out where a goal reads scores."
            )
        if view.solution.team:
            header = "Best valid" if view.solution.status == "optimal" else "Best valid found"
            columns[header] = _descriptions(best)
            columns["Best is proven"] = _proofs(best)
    if isinstance(view.result, Replan):
        sentences.append("The proofs cover only the answers with so few changes.")
    return Section("goals", "Goals, in order of priority", sentences, *table(columns))


def profile(view: View) -> Section:
    """A row for each score that some role has, best first; none if the table has too many."""
    counts = view.subject.profile or ()
    columns: Columns = {
        # Rounding could make two scores look the same.
        "Score": [Figure(score, f"{score:,.12g}") for score, _ in counts],
        "Roles": [Figure(roles, f"{roles:,}") for _, roles in counts],
    }
    sentences = ["How many roles have each unweighted score, from the best to the poorest."]
    return Section("profile", "Roles by score", sentences, *table(columns))


def _descriptions(results: Sequence[GoalResult]) -> list[str]:
    return [goal.description for goal in results]


def _proofs(results: Sequence[GoalResult]) -> list[str]:
    return ["yes" if goal.proven else "no" for goal in results]
