"""Questions whose answer should move as few people as it can: a first choice, and a new plan.

Each is the user's problem with some more goals. A goal, unlike a rule, leaves a plain assignment a
flow, and one solve settles both what is best and who must move for it.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from trgam_core.analysis.assignment.seating import Seating
from trgam_core.analysis.plans import Plans
from trgam_core.analysis.presence import Seat, Stated, placed, seats_of, seats_taken
from trgam_core.analysis.scenarios import Answer, Scenarios
from trgam_core.model.goal import GoalStrategy
from trgam_core.model.problem import Problem, goals_of, with_goals
from trgam_core.model.rules.expressions import Expression
from trgam_core.model.rules.terms import TeamTerms
from trgam_core.model.solution import Solution
from trgam_core.model.values.role import Role

# How many people `explain` asks about by itself.
_MOST_ASKED = 5


@dataclass(frozen=True, eq=False)
class _Aim(GoalStrategy):
    """A goal whose stages are ready made."""

    counts: tuple[Expression, ...]

    def stages(self, team: TeamTerms) -> Iterator[Expression]:
        yield from self.counts


class FirstChoice(_Aim):
    """One person gets a task that they like best."""


class FewMoves(_Aim):
    """As much as possible stays as it was."""


def worst_off(solution: Solution) -> list[int]:
    """The rows of a few people who lack their first choice: the unplaced, and then the poorest."""
    seating = Seating(solution.problem, solution.team)
    has_favourite = (seating.holds & seating.favourites).any(axis=1)
    lacking = np.flatnonzero(seating.chose.any(axis=1) & ~has_favourite)
    own_scores = np.where(seating.holds[lacking], solution.problem.scores[lacking], -np.inf)
    poorest_first = np.argsort(own_scores.max(axis=1), kind="stable")
    return [int(row) for row in lacking[poorest_first[:_MOST_ASKED]]]


def with_first_choice(scenarios: Scenarios, person: int) -> tuple[Answer, tuple[str, ...]]:
    """The best assignment in which a person has a task that they like best, with the fewest moves.

    Returns:
        The answer and, if there is no such assignment, the labels of any rules that forbid it.
    """
    problem = scenarios.problem
    recommended = scenarios.best.team
    scores = problem.scores[person]
    favourites = np.flatnonzero(scores == np.fmax.reduce(scores)).tolist()
    wanted = seats_of(problem, [Role(person, tuple(favourites))])
    seats = seats_of(problem, recommended)
    if wanted & seats:
        return Answer(recommended, proven=True), ()
    if not wanted or not recommended:
        return Answer(proven=not wanted or scenarios.best.status == "infeasible"), ()
    if scenarios.is_over():
        return Answer(), ()

    topic = f"the best task for {problem.candidates.names[person]}"
    demand = Stated(stated=seats_taken(wanted) >= 1, label="with the given choice")
    goals = (*goals_of(problem), FewMoves((seats_taken(seats),)))
    if len(wanted) == 1 or problem.shape.leads_each.max == 1:
        question = with_goals(problem, [FirstChoice((seats_taken(wanted),)), *goals])
    else:  # a goal would give them all of their favourites, and one is enough
        question = with_goals(problem, goals).with_rules(demand)
    solution = scenarios.solve(question, topic)
    is_proven = solution.status in ("optimal", "infeasible")
    if wanted & seats_of(problem, solution.team):
        scenarios.offer(solution.team)
        return Answer(solution.team, is_proven), ()
    conflict = scenarios.rules_against(demand) if is_proven and problem.rules else ()
    return Answer(proven=is_proven), conflict


def mended(plans: Plans) -> Solution:
    """The plan that places as many as can be, with the fewest changes, and is then the best.

    The fewest changes alone would leave a late sign-up out, since that changes nothing. Nobody who
    had a place loses it to a newcomer.
    """
    scenarios = plans.scenarios
    problem = scenarios.problem
    first, *rest = goals_of(problem)
    stay = _staying(problem, plans.old_seats)
    question = with_goals(problem, [first, stay, *rest]) if plans.old_seats else problem
    solution = scenarios.solve(question, "with the fewest moves", find_conflict=True)
    return replace(solution, problem=problem, _proven_goals=int(solution.goals[0].proven))


def _staying(problem: Problem, seats: set[Seat]) -> FewMoves:
    people = sorted({seat.candidate for seat in seats})
    return FewMoves((placed(problem, people), seats_taken(seats)))
