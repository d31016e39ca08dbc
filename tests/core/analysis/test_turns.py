"""Questions that run out of their share of the time get a second turn."""

from types import SimpleNamespace

import pytest

from trgam_core import Alternative, Pipeline, Problem
from trgam_core.analysis.scenarios import Scenarios
from trgam_core.analysis.turns import Turns
from trgam_core.common import clock


def answer(value, proven=False):
    return Alternative((), value=value, loss=None, joins=(), leaves=(), proven=proven, wishes=())


def asked_twice(monkeypatch, first, second, others_take):
    """The answer that is kept for a question which uses up its 10 of 30 seconds."""
    time = SimpleNamespace(now=0.0, monotonic=lambda: time.now)
    monkeypatch.setattr(clock, "time", time)
    scenarios = Scenarios(Problem.from_scores([[1, 2], [3, 4]]), Pipeline(time_limit=30))
    replies = iter([first, second])

    def taking(seconds, reply):
        time.now += seconds
        scenarios.is_over()
        return reply

    turns = Turns(scenarios, questions=3)
    hard = turns.take(lambda: taking(10, next(replies)))
    for _ in range(2):
        turns.take(lambda: taking(others_take, answer(0, proven=True)))
    turns.retry()
    return hard.answer


@pytest.mark.parametrize(
    ("better", "worse"),
    [
        (answer(5), answer(4)),
        (answer(-5), answer(None)),
        (answer(4, proven=True), answer(4)),
    ],
)
def test_the_better_answer_of_two_turns_is_kept(monkeypatch, better, worse):
    assert asked_twice(monkeypatch, better, worse, others_take=1) is better
    assert asked_twice(monkeypatch, worse, better, others_take=1) is better


def test_there_is_no_second_turn_that_is_hardly_longer(monkeypatch):
    assert asked_twice(monkeypatch, answer(4), answer(5), others_take=3).value == 4
