import re

import pytest

from tests.core.reports.reading import RELAY, cells
from trgam_core import Pipeline, Problem, Wish, alternatives, evaluate, explain, replan, solve
from trgam_plugins import Require, Together


@pytest.mark.parametrize(
    "analysis",
    [
        solve,
        explain,
        lambda problem: evaluate(problem, solve(problem)),
        lambda problem: replan(problem, solve(problem)),
    ],
)
def test_a_notebook_shows_times_and_prices_in_their_own_units(analysis):
    text = repr(analysis(RELAY.with_rules(Wish(Require(who="Cy", label="Cy"), penalty=0.125))))
    assert "total 66" in text
    assert "Wish broken: Cy (Cy; adds 0.25)" in text
    assert not re.search(r"-\d\d", text)  # lifting a wish may lose less than 0


def test_an_alternative_gives_up_time():
    assert "total 66.75, gives up 1 " in repr(alternatives(RELAY, 1).alternatives[0])


def test_progress_is_in_the_users_sign():
    lines = []
    Pipeline("enumeration", progress=lines.append).solve(RELAY)
    assert any("best so far 65.75" in line for line in lines)
    assert not re.search(r"-\d|at most", " ".join(lines))


def test_a_wish_about_pairs_names_each_pair():
    problem = Problem.from_scores(
        [[9, 1], [1, 9], [0, 0], [0, 0]],
        columns={"Friend": ["3", "4", "", ""]},
        rules=[Wish(Together(column="Friend"), penalty=0.1)],
    )
    assert cells(solve(problem), "wishes")[1][2].startswith("1 and 3; 2 and 4")
