from types import SimpleNamespace

import pytest
from hypothesis import given, settings

from tests import brute_force
from tests.random_problems import specs, to_problem
from trgam_core import Problem, Role
from trgam_plugins.searches.incumbent import Incumbent, StoppedError, value_below_every_team

PROBLEM = Problem.from_scores([[10, 0], [0, 10], [9, 9], [9, 9]])
WEAK, STRONG = [Role(0, 0, (1,)), Role(1, 1, (0,))], [Role(2, 0, (1,)), Role(3, 1, (0,))]


def start(stop=False):
    reports = []
    context = SimpleNamespace(
        should_stop=lambda: stop,
        in_grace_period=lambda: False,
        report=lambda value, bound, team: reports.append((value, bound, team)),
    )
    return Incumbent(PROBLEM, context), reports


def test_it_keeps_and_reports_only_allowed_improvements():
    incumbent, reports = start()
    offers = [incumbent.offer(team) for team in (WEAK, STRONG, WEAK, [*STRONG, WEAK[0]])]
    assert offers == [True, True, True, False]
    assert incumbent.team == STRONG
    assert reports == [(pytest.approx(7), None, WEAK), (pytest.approx(9), None, STRONG)]


@pytest.mark.parametrize(
    ("bound", "step", "proven"),
    [(9 + 1e-13, 0, True), (9.001, 0, False), (9.4, 0.5, True), (9.5, 0.5, False)],
)
def test_a_proof_needs_a_bound_within_rounding_or_under_one_step(bound, step, proven):
    incumbent, _ = start()
    incumbent.offer(STRONG)
    incumbent.step = step
    incumbent.tighten_bound(bound)
    assert incumbent.result().proven == proven


def test_the_checkpoint_raises_when_told_to_stop():
    with pytest.raises(StoppedError):
        start(stop=True)[0].checkpoint()


@settings(max_examples=30)
@given(specs())
def test_the_floor_is_below_the_best_team(spec):
    best = brute_force.best_value(spec)
    assert best is None or value_below_every_team(to_problem(spec)) < best
