"""The next-best teams: each time, the best set of people that has not been seen yet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from numbers import Integral

from trgam_core.analysis.presence import breaking_up, other_people_than, other_roles_than
from trgam_core.analysis.scenarios import Answer, Scenarios
from trgam_core.common.errors import InputError
from trgam_core.common.wording import counted
from trgam_core.model.problem import Problem, instance_of
from trgam_core.model.solution import Alternative, Solution
from trgam_core.solving.pipeline import Pipeline

# An alternative is proven only if all before it are, so the first ones get the most time.
_MOST_SHARING = 3


def alternatives(problem: Problem, count: int, pipeline: Pipeline | None = None) -> Solution:
    """Solve a problem, and fill the solution's `alternatives` with the next-best teams.

    Each is a different set of people in its own best roles, never the same people reshuffled.
    Where everyone is placed, each is another assignment of the same people, and never the
    same teams under other names.

    Args:
        problem: The problem.
        count: How many next-best teams to find. Fewer come back if fewer exist.
        pipeline: Answers every question. Its time limit covers all of them together.
    """
    if not isinstance(count, Integral) or count < 0:
        raise InputError(f"The count of alternatives is {count!r}. It must be 0, 1, 2 and so on.")
    scenarios = Scenarios(problem, pipeline)
    if count and isinstance(problem, Problem) and len(problem.shape.teams) > 1:
        # A search for several teams uses all the time that it gets, so none is run twice.
        scenarios.solve_in_half_the_time()
        return scenarios.concluded(next_best(scenarios, count, may_swap=True))
    return scenarios.settled(lambda: scenarios.concluded(next_best(scenarios, count)))


def places_everyone(problem: Problem) -> bool:
    """Whether no other set of people is possible. The paper's shape never reshuffles."""
    instance = instance_of(problem)
    takes_all = sum(size.min for size in problem.sizes) >= instance.scored
    return problem.shape.everyone or (bool(instance.features) and takes_all)


def next_best(scenarios: Scenarios, count: int, may_swap: bool = False) -> Solution:
    """With `may_swap`, an alternative that beats the recommended team changes places with it."""
    if not count or not scenarios.best.team:
        return scenarios.best
    answers = list(_answers(scenarios, count))
    if may_swap:
        first = Answer(scenarios.best.team)
        scenarios.adopt()
        answers = [first if each.team == scenarios.best.team else each for each in answers]
    others = [scenarios.compared(answer) for answer in answers if answer.team]
    # A search without proofs can find a better team after a worse one.
    others.sort(key=lambda other: (not other.proven, other.loss))
    notes = [*scenarios.best.notes, *_tie_note(others)]
    if len(others) < count:
        found = counted(len(others), "other team") if others else "no other team"
        only = f"Only {found}" if others else found.capitalize()
        notes.append(f"{only} {'can be formed' if answers[-1].proven else 'could be found'}.")
    return replace(scenarios.best, alternatives=tuple(others), notes=tuple(notes))


def _answers(scenarios: Scenarios, count: int) -> Iterator[Answer]:
    problem, team, teams = scenarios.problem, scenarios.best.team, len(scenarios.problem.sizes)
    rules, in_order = problem.rules, True
    other_than = other_roles_than if places_everyone(problem) else other_people_than
    if places_everyone(problem) and 1 < teams < len(team) and scenarios.best.status != "optimal":
        # No ranking can be proven here, and a search copes far better with this simpler demand.
        other_than, in_order = breaking_up, False
    for rank in range(1, count + 1):
        rules += (other_than(problem, team),)
        with scenarios.sharing(min(count - rank + 1, _MOST_SHARING)):
            team, proven = scenarios.ask_with(rules, f"alternative {rank} of {count}")
        in_order = in_order and proven
        yield Answer(team, in_order)
        if not team:
            return


def _tie_note(others: Sequence[Alternative]) -> Iterator[str]:
    if ties := sum(other.loss == 0 for other in others):
        at_least = "at least " if ties == len(others) else ""
        equals = counted(ties, "other team is", "other teams are")
        yield f"It is a tie: {at_least}{equals} worth as much as the recommended one."
