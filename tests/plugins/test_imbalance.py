"""The rules `balance` and `similar`, and the squares that they are made of."""

import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests import brute_force
from tests.core.model.test_rows_and_circuit import (
    by_brute_force,
    by_circuit,
    by_rows,
    cost,
    pool_with,
    some_teams,
    stating,
)
from tests.nonlinear_problems import nonlinear_spec
from tests.random_problems import assert_exact, to_problem, to_roles
from tests.wide_problems import fewer, wide_spec
from trgam_core import InputError, PluginError, Problem, Role, solve
from trgam_plugins import Balance, Similar

SEEDS = st.integers(0, 2**32)


def in_pairs(cells, rule):
    """Neighbours in the table are a pair. Returns the problem, and what that grouping is worth."""
    shape = {"helpers": 0, "helps": 0, "leads": 2, "teams": len(cells) // 2, "everyone": True}
    scores = np.zeros((len(cells), 1))
    problem = Problem.from_scores(scores, columns={"X": cells}, rules=[rule], **shape)
    return problem, problem.value([Role(row, 0, team=row // 2) for row in range(len(cells))])


@pytest.mark.parametrize(
    ("cells", "options", "imbalance"),
    [
        ([1, 3, 1, 3], {}, 0),
        ([1, 1, 3, 3], {}, 1),
        ([1, 2, 3, 4], {"weight": 5}, 4),  # 4 of the 5 squared deviations lie between the pairs
        ([1e200, 2e200, 3e200, 4e200], {}, 0.8),
        (["1", "2", "3", "4"], {}, 0.8),
        ([1, None, 3, ""], {}, 0.25),  # z is -1, 0, 1 and 0
        (["F", "f ", "M", "M"], {}, 1),
        (["1", "1", "2", "x"], {}, 0.6),  # 3 / 8 between, of 5 / 8
        (["a; b", "a", "b", "b"], {"separator": ";"}, 5 / 7),  # (1/4 + 1/16) of (1/4 + 3/16)
        ([0, 4, 1, 3], {}, 0),
        ([0, 4, 1, 3], {"spread": True}, 1),
        ([0.1, 0.3, 0.1, 0.3], {"spread": True}, 0),
    ],
)
def test_the_imbalance_is_the_share_of_the_variation_between_the_groups(cells, options, imbalance):
    _, value = in_pairs(cells, Balance(column="X", **options))
    assert value == pytest.approx(-imbalance, abs=1e-14)


@pytest.mark.parametrize("cells", [[0.1] * 4, [0] * 4, [None] * 4, ["a", "A", "", "a"]])
def test_a_column_that_does_not_vary_has_no_effect_but_a_note(cells):
    problem, value = in_pairs(cells, Similar(column="X"))
    assert value == 0
    assert any("'X' does not vary" in note for note in solve(problem).notes)


def test_cells_that_look_like_lists_get_a_note():
    problem, _ = in_pairs(["a; b", "a", "b", "b"], Balance(column="X"))
    assert any("look like lists" in note for note in solve(problem).notes)


def test_an_unknown_column_is_an_error():
    with pytest.raises(InputError, match="no column"):
        in_pairs([1, 2, 3, 4], Balance(column=["X", "Y"]))


def test_the_square_is_the_only_power():
    with pytest.raises(PluginError, match="no other power"):
        pool_with(stating(lambda team: cost(team) ** 3 <= 1))


def with_imbalance(seed, several):
    rng = random.Random(seed)
    spec = wide_spec(seed, several)
    count = len(spec["scores"])
    columns = {
        "Mark": rng.choices([None, 1, 2.5, 7, 40], k=count),
        "Skill": rng.choices(["", "a", "b", "c", "a; b"], k=count),
    }
    rule = {
        "column": rng.choice(["Mark", "Skill", ["Mark", "Skill"]]),
        "weight": rng.choice([1, 0.5, 100]),
        "within": rng.choice(["team", "task", "all"]),
        **rng.choice([{"use": "balance"}, {"use": "balance", "spread": True}, {"use": "similar"}]),
        **rng.choice([{}, {"separator": ";"}]),
    }
    return {**spec, "columns": columns, "rules": [rule]}


def with_squares(seed, several):
    """A problem of the rule language, in which each least and absolute value is squared."""

    def squared(node):
        if not isinstance(node, tuple | list):
            return node
        parts = type(node)(map(squared, node))
        return ("square", parts) if node and node[0] in ("abs", "least") else parts

    spec = nonlinear_spec(seed, several)
    rules = [{key: squared(option) for key, option in rule.items()} for rule in spec["rules"]]
    return {**spec, "rules": rules}


SPECS = st.builds(with_imbalance, SEEDS, st.booleans()) | st.builds(
    with_squares, SEEDS, st.booleans()
)


@fewer(5)
@given(SPECS)
def test_the_circuit_is_exact_and_the_rows_undervalue_no_team(spec):
    problem = to_problem(spec)
    for team in some_teams(spec):
        assert by_circuit(problem, to_roles(team)) == by_brute_force(spec, team)
        if brute_force.is_valid(spec, team):
            added = float(sum(brute_force.wish_values(spec, team)))
            assert by_rows(problem, to_roles(team)) >= added - 1e-4


@fewer(5)
@given(SPECS)
def test_the_best_team_of_any_shape_is_proven(spec):
    assert_exact(spec, solve(to_problem(spec)))
