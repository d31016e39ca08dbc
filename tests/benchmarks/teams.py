"""Several teams: the best known splits and races with the plain model.

The reference cases are read from the folder that TRGAM_SHARED names, and left out without it.
"""

import json
import tempfile
from pathlib import Path

from tests.benchmarks.cases import read_spec, shared
from tests.benchmarks.classes import write_class
from tests.benchmarks.peers import PEERS, worth
from tests.benchmarks.plain.model import plain_model
from tests.benchmarks.timing import timed
from trgam_core import load_problem, solve

CLASSES = ((100, 5, False), (120, 4, True), (200, 5, False))


def best_known():
    for name, known in json.loads(shared("teams/best-known.json").read_text("utf-8")).items():
        yield {"work": f"`{name}`", "known": known, **_split(shared(f"teams/{name}.toml"))}


def classes():
    for people, size, has_rules in CLASSES:
        with tempfile.TemporaryDirectory() as folder:
            path = write_class(Path(folder), people, size, has_rules)
            record, model = _split(path), plain_model(read_spec(path))
        allowed = 10 * record["seconds"]
        peers = {name: worth(model, peer(model, allowed)()) for name, peer in PEERS.items()}
        assert all(value is None or value <= record["bound"] + 1e-6 for value in peers.values())
        work = f"{people} people in teams of {size}" + ", with rules" * has_rules
        yield {"work": work, "peers": peers, **record}


def large_split():
    with tempfile.TemporaryDirectory() as folder:
        path = write_class(Path(folder), 1000, 5, has_rules=False)
        yield {"work": "1,000 people in teams of 5", **_split(path)}


def _split(path):
    seconds, solution = timed(lambda: solve(load_problem(path)))
    return {"seconds": seconds, "value": solution.value, "bound": solution.bound}
