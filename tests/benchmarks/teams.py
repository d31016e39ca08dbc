"""Several teams: the best known splits and races with the plain model.

The reference cases are read from the folder that TRGAM_SHARED names, and left out without it.
"""

import json
import math
import os
import tempfile
from pathlib import Path

from tests.benchmarks.cases import read_spec
from tests.benchmarks.classes import write_class
from tests.benchmarks.peers import PEERS
from tests.benchmarks.plain.model import plain_model
from tests.benchmarks.timing import timed
from trgam_core import load_problem, solve

CLASSES = ((100, 5, False), (120, 4, True), (200, 5, False))
SHARES_OF_BEST_KNOWN = {"marks": 0.997, "class": 0.99}


def best_known_splits():
    for path, known in _reference_cases("best-known.json"):
        (seconds, solution), share = _solved(path), SHARES_OF_BEST_KNOWN[path.stem]
        target = f"{share:.1%} of {known['value']}, a bound of {known['bound']:.6g}, under 30 s"
        result = f"{solution.value:.6g}, bound {solution.bound:.6g}, {seconds:.1f} s"
        is_good = solution.value >= share * known["value"] and solution.bound <= known["bound"]
        yield f"`{path.stem}`", target, result, is_good and seconds < 30


def class_races():
    for people, size, has_rules in CLASSES:
        with tempfile.TemporaryDirectory() as folder:
            path = write_class(Path(folder), people, size, has_rules)
            (seconds, solution), model = _solved(path), plain_model(read_spec(path))
        found = {name: peer(model, 10 * seconds)().value for name, peer in PEERS.items()}
        values = {name: -math.inf if value is None else value for name, value in found.items()}
        assert max(values.values()) <= solution.bound + 1e-6
        results = [f"{solution.value:.6g} in {seconds:.1f} s, bound {solution.bound:.6g}"]
        results += [f"{name}: {v:.6g}".replace("-inf", "no team") for name, v in values.items()]
        work = f"{people} people in teams of {size}" + ", with rules" * has_rules
        is_ahead = max(values.values()) < solution.value - 1e-9
        yield work, "ahead of each peer, given 10 times as long", "; ".join(results), is_ahead


def large_split():
    with tempfile.TemporaryDirectory() as folder:
        seconds, solution = _solved(write_class(Path(folder), 1000, 5, has_rules=False))
    gap = 1 - solution.value / solution.bound
    result, is_met = f"{gap:.2%} in {seconds:.0f} s", gap <= 0.01 and seconds <= 60
    yield "1,000 people in 200 teams", "within 1% of the bound in 60 s", result, is_met


def _solved(path):
    return timed(lambda: solve(load_problem(path)))


def _reference_cases(listing):
    if shared := os.environ.get("TRGAM_SHARED"):
        folder = Path(shared, "teams")
        for name, known in json.loads((folder / listing).read_text("utf-8")).items():
            yield folder / f"{name}.toml", known
