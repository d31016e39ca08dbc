"""A race means something only if the peers solve the same problem."""

import numpy as np
import pytest

from tests import brute_force
from tests.benchmarks.plain import plain_model
from tests.wide_problems import wide_spec

pytest.importorskip("ortools")
from tests.benchmarks.peers import PEERS, Answer, worth

KINDS = (
    *("require", "exclude", "apart", "together", "min-score", "budget", "quota"),
    *("workload", "distinct", "not-alone", "average", "bonus"),
)


@pytest.mark.parametrize("seed", range(40))
def test_each_peer_proves_what_the_brute_force_finds(seed):
    spec = wide_spec(seed, several=seed % 3 == 2, most_rules=3, kinds=KINDS)
    best, model = brute_force.best_value(spec), plain_model(spec)
    for peer, load in PEERS.items():
        value, is_proven, _ = load(model, 60)()
        assert is_proven, peer
        assert value == (None if best is None else pytest.approx(float(best))), peer


def test_a_stopped_peer_is_given_the_worth_of_its_split_and_no_more():
    spec = {"scores": [[4], [7], [9]], "helpers": [0], "helps": 0, "teams": 2, "goal": "weakest"}
    model = plain_model(spec)
    variables = np.zeros(len(model.upper))
    variables[model.roles] = [0, 1, 0, 1, 0, 0]  # the 7 in one team and the 4 in the other
    assert worth(model, Answer(0, False, variables)) == pytest.approx(4)
