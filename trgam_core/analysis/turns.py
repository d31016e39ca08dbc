"""Sharing the time among independent questions, so that a hard one does not starve the rest."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from trgam_core.analysis.scenarios import Scenarios
from trgam_core.model.solution import Alternative

_Answer = TypeVar("_Answer", bound=Alternative)


@dataclass
class Turn(Generic[_Answer]):
    """A question, its best answer so far, and the seconds that were too few for it, if any."""

    ask: Callable[[], _Answer]
    answer: _Answer
    too_short: float | None


class Turns:
    """Each question gets an equal share. What the quick ones leave goes to those that ran out."""

    def __init__(self, scenarios: Scenarios, questions: int) -> None:
        self._scenarios, self._waiting = scenarios, questions
        self._taken: list[Turn[Any]] = []

    def take(self, ask: Callable[[], _Answer]) -> Turn[_Answer]:
        with self._scenarios.sharing(self._waiting) as share:
            seconds, answer = share.time_left(), ask()
        self._waiting -= 1
        self._taken.append(turn := Turn(ask, answer, seconds if share.stopped else None))
        return turn

    def retry(self) -> None:
        """A search starts afresh, so a second turn is worth taking only if it is much longer."""
        unsettled = [(turn, turn.too_short) for turn in self._taken if turn.too_short is not None]
        for done, (turn, seconds) in enumerate(unsettled):
            with self._scenarios.sharing(len(unsettled) - done) as share:
                if not share.is_up() and (share.time_left() or 0) > 1.5 * seconds:
                    turn.answer = max(turn.answer, turn.ask(), key=_merit)


def answers(turns: Iterable[Turn[_Answer]]) -> tuple[_Answer, ...]:
    return tuple(turn.answer for turn in turns)


def _merit(answer: Alternative) -> tuple[bool, bool, float]:
    return answer.proven, answer.value is not None, answer.value or 0.0
