"""A race means something only if the peers solve the same problem."""

import pytest

from tests import brute_force
from tests.benchmarks.plain import plain_model
from tests.wide_problems import wide_spec

pytest.importorskip("ortools")
from tests.benchmarks.peers import PEERS

KINDS = (
    *("require", "exclude", "apart", "together", "min-score", "budget", "quota"),
    *("workload", "distinct", "not-alone", "average", "bonus"),
)


@pytest.mark.parametrize("seed", range(40))
def test_each_peer_proves_what_the_brute_force_finds(seed):
    spec = wide_spec(seed, several=seed % 3 == 2, most_rules=3, kinds=KINDS)
    best, model = brute_force.best_value(spec), plain_model(spec)
    for peer, load in PEERS.items():
        value, is_proven = load(model, 60)()
        assert is_proven, peer
        assert value == (None if best is None else pytest.approx(float(best))), peer
