"""Sharing the time among independent questions, so that a hard one does not starve the rest.

With 30 seconds for three questions, the first gets 10. If it runs out and the other two take a
second each, it gets a second turn with the 18 that are left.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from trgam_core.analysis.given_team import roster_of
from trgam_core.analysis.judging import beats
from trgam_core.analysis.scenarios import Scenarios
from trgam_core.model.problem import Problem
from trgam_core.model.ranking.ranking import Ranking
from trgam_core.model.solution import Alternative

_Answer = TypeVar("_Answer", bound=Alternative)

# A search starts afresh, so a second turn is worth taking only if it is this many times as long.
_LEAST_RETRY_RATIO = 1.5


@dataclass
class Turn(Generic[_Answer]):
    """One question.

    Attributes:
        ask: Answers it in the time that it is given.
        answer: Its best answer so far.
        too_short: The seconds that it had, if it ran out of them.
        judge: Makes the problem that ranks its answers, if the user's own does not.
    """

    ask: Callable[[], _Answer]
    answer: _Answer
    too_short: float | None
    judge: Callable[[], Problem] | None = None


class Turns:
    """Each question gets an equal share. What the quick ones leave goes to those that ran out.

    Args:
        scenarios: Keeps the time.
        questions: How many questions will take a turn.
    """

    def __init__(self, scenarios: Scenarios, questions: int) -> None:
        self._scenarios = scenarios
        self._waiting = questions
        self._taken: list[Turn[Any]] = []

    def take(
        self, ask: Callable[[], _Answer], judge: Callable[[], Problem] | None = None
    ) -> Turn[_Answer]:
        """Ask a question now. `retry` may later improve the answer in the returned turn."""
        with self._scenarios.sharing(self._waiting) as share:
            seconds = share.time_left()
            answer = ask()
        self._waiting -= 1
        turn = Turn(ask, answer, too_short=seconds if share.stopped else None, judge=judge)
        self._taken.append(turn)
        return turn

    def retry(self) -> None:
        """Share the time that is left among the questions that ran out of theirs."""
        unsettled = [turn for turn in self._taken if turn.too_short is not None]
        for done, turn in enumerate(unsettled):
            needed = _LEAST_RETRY_RATIO * (turn.too_short or 0)
            with self._scenarios.sharing(len(unsettled) - done) as share:
                if not share.is_up() and (share.time_left() or 0) > needed:
                    turn.answer = self._better_answer(turn, turn.ask())

    def _better_answer(self, turn: Turn[_Answer], second: _Answer) -> _Answer:
        """The better of a turn's answer and a second one. The first wins a tie."""
        first = turn.answer
        problem = self._scenarios.problem
        teams_decide = first.proven == second.proven and first.members and second.members
        if not teams_decide or Ranking(problem).is_by_value_alone:
            return max(first, second, key=_merit)
        first_team = roster_of(problem, first.members).roles
        second_team = roster_of(problem, second.members).roles
        judge = turn.judge() if turn.judge else problem
        return second if beats(judge, second_team, first_team) else first


def answers(turns: Iterable[Turn[_Answer]]) -> tuple[_Answer, ...]:
    """The best answer of each turn."""
    return tuple(turn.answer for turn in turns)


def _merit(answer: Alternative) -> tuple[bool, bool, float]:
    """Ranks answers: a proof comes first, then having a team, and then its value."""
    return answer.proven, answer.value is not None, answer.value or 0.0
