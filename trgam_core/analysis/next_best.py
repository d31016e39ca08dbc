"""The next-best teams: each time, the best set of people that has not been seen yet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cmp_to_key
from numbers import Integral

from trgam_core.analysis.presence import breaking_up, other_people_than, other_roles_than
from trgam_core.analysis.scenarios import Answer, Scenarios
from trgam_core.common.errors import InputError
from trgam_core.common.wording import counted
from trgam_core.model.problem import Problem, instance_of, words_of
from trgam_core.model.ranking.ranking import Ranking
from trgam_core.model.solution import Alternative, Solution
from trgam_core.model.values.words import Noun
from trgam_core.solving.lot import calls_for_lot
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
    """Whether an alternative must be the same people in other roles.

    That is so where no other set of people is possible, but never in the paper's shape.
    """
    instance = instance_of(problem)
    takes_all = sum(size.min for size in problem.sizes) >= instance.scored
    return calls_for_lot(problem) or (bool(instance.features) and takes_all)


def is_tie(other: Alternative) -> bool:
    """Whether another team is exactly as good as the recommended one, on every goal."""
    return other.loss == 0 and other.loses_on is None and other.wins_on is None


def next_best(scenarios: Scenarios, count: int, may_swap: bool = False) -> Solution:
    """The recommended solution, with its alternatives and the notes about them.

    Args:
        scenarios: Has the recommended team, and finds the others.
        count: How many alternatives to look for.
        may_swap: Whether an alternative that beats the recommended team changes places with it.
    """
    if not count or not scenarios.best.team:
        return scenarios.best
    answers = list(_answers(scenarios, count))
    if may_swap:
        former = Answer(scenarios.best.team)
        scenarios.adopt()
        answers = [former if answer.team == scenarios.best.team else answer for answer in answers]

    ranking = Ranking(scenarios.problem)

    def better_first(answer: Answer, other: Answer) -> int:
        return -ranking.compare(answer.team, other.team).sign

    # A search without proofs can find a better team after a worse one.
    ranked = sorted((answer for answer in answers if answer.team), key=cmp_to_key(better_first))
    others = [scenarios.compared(answer) for answer in ranked]
    others.sort(key=lambda other: not other.proven)

    notes = list(scenarios.best.notes)
    if any(map(is_tie, others)):
        notes.append(_tie_note(others, ranking))
    if len(others) < count:
        notes.append(
            _too_few_note(
                words_of(scenarios.problem).answer, len(others), is_proven=answers[-1].proven
            )
        )
    return replace(scenarios.best, alternatives=tuple(others), notes=tuple(notes))


def _answers(scenarios: Scenarios, count: int) -> Iterator[Answer]:
    """Solve again and again, each time with one more rule, which rules out the last team."""
    problem = scenarios.problem
    team = scenarios.best.team
    is_ranked = True
    if not places_everyone(problem):
        other_than = other_people_than
    elif 1 < len(problem.sizes) < len(team) and scenarios.best.status != "optimal":
        # No ranking can be proven here, and a search copes far better with this simpler demand.
        other_than = breaking_up
        is_ranked = False
    else:
        other_than = other_roles_than

    rules = problem.rules
    for rank in range(1, count + 1):
        rules += (other_than(problem, team),)
        waiting = count - rank + 1
        with scenarios.sharing(min(waiting, _MOST_SHARING)):
            team, proven = scenarios.ask_with(rules, f"alternative {rank} of {count}")
        is_ranked = is_ranked and proven
        yield Answer(team, proven=is_ranked)
        if not team:
            return


def _tie_note(others: Sequence[Alternative], ranking: Ranking) -> str:
    ties = sum(map(is_tie, others))
    at_least = "at least " if ties == len(others) else ""
    answer = words_of(ranking.problem).answer
    equals = counted(ties, f"other {answer} is", f"other {answer.many} are")
    as_good = "worth as much" if ranking.is_by_value_alone else "as good on every goal"
    return f"It is a tie: {at_least}{equals} {as_good} as the recommended one."


def _too_few_note(answer: Noun, count: int, is_proven: bool) -> str:
    teams = f"Only {counted(count, f'other {answer}')}" if count else f"No other {answer}"
    verb = "can be formed" if is_proven else "could be found"
    return f"{teams} {verb}."
