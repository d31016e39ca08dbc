"""The parts that run trgam alone on made-up data. Each yields a record for each run."""

import json
import os
import subprocess
import sys
import tempfile
import tracemalloc
from pathlib import Path

from tests.benchmarks import loading
from tests.benchmarks.cases import folder_from
from tests.benchmarks.families import FAMILIES, instance
from tests.benchmarks.timing import time_trgam, timed
from trgam_core import Pipeline, Problem, load_problem, solve
from trgam_plugins import Enumeration

SEEDS = range(5)
ROOT = Path(__file__).parents[2]
TRGAM = Path(sys.executable).with_name("trgam")


def many_tasks(seeds=SEEDS):
    for family in FAMILIES:
        for seed in seeds:
            record = time_trgam(instance(family, 1000, 100, seed).problem)
            yield {"work": "1,000 × 100", "family": family, "seed": seed, **record}


def million(seeds=SEEDS):
    for family in FAMILIES:
        for seed in seeds:
            big, tenth = (instance(family, people, 20, seed) for people in (1_000_000, 100_000))
            record = time_trgam(big.problem)
            scan = min(timed(lambda big=big: big.scores.max(axis=1))[0] for _ in range(3))
            record["scans"] = record["seconds"] / scan
            record["growth"] = record["seconds"] / time_trgam(tenth.problem)["seconds"]
            record["tables"] = _peak_bytes(big) / big.scores.nbytes
            yield {"work": "1,000,000 × 20", "family": family, "seed": seed, **record}


def ties(seeds=SEEDS):
    for seed in seeds:
        usual = time_trgam(instance("correlated", 100_000, 20, seed).problem)["seconds"]
        for family in ("ties", "equal"):
            record = time_trgam(instance(family, 100_000, 20, seed).problem)
            record["ratio"] = record["seconds"] / usual
            yield {"work": "100,000 × 20", "family": family, "seed": seed, **record}


def baseline():
    """Against the checkout of an earlier version that TRGAM_BASELINE names."""
    theirs, ours = _times_in(folder_from("TRGAM_BASELINE")), _times_in(ROOT)
    for (work, seed, seconds), (*_, before) in zip(ours, theirs, strict=True):
        yield {"work": work, "seed": seed, "seconds": seconds, "ratio": seconds / before}


def start_up():
    commands = [TRGAM, "example"], [sys.executable, "-c", "import scipy.optimize"]
    for _ in range(9):
        ours, theirs = (timed(lambda c=command: _run(c))[0] for command in commands)
        yield {"work": "`trgam example`, whole process", "seconds": ours, "ratio": ours / theirs}


def reading():
    for kind, decimals in (("two decimals", 2), ("every number different", None)):
        size, times, peaks = loading.measure(decimals)
        work = f"Loading a CSV of 1,000,000 × 20, {kind} ({size / 1e6:.0f} MB)"
        for seconds, peak in zip(times, peaks, strict=True):
            yield {"work": work, "seconds": seconds, "bytes": peak}


def paper():
    """The paper's own method: its refiner, its loads, and every line-up of the 16 who are left."""
    with tempfile.TemporaryDirectory() as folder:
        _run([TRGAM, "example", folder])
        company = load_problem(next(Path(folder).glob("*.toml")))
    problem = Problem.from_scores(
        company.scores, weights=company.weights, helpers=[2, 2, 1, 1, 1], helps=[2, 1, 1, 2, 1]
    )
    plain = Pipeline(Enumeration(prune=False), refiners=["top-per-task"])
    pipelines = {
        "`milp`": Pipeline(),
        "`enumeration`, which skips line-ups by a bound": Pipeline("enumeration"),
        "The paper's: `top-per-task`, then every line-up of the 16 who are left": plain,
    }
    for work, pipeline in pipelines.items():
        seconds, solution = timed(lambda p=pipeline: p.solve(problem))
        yield {"work": work, "seconds": seconds, "value": solution.value, "status": solution.status}


def local_search(seeds=range(3)):
    for has_budget in (False, True):
        for family in FAMILIES:
            for seed in seeds:
                problem = instance(family, 1000, 10, seed, budget=has_budget).problem()
                pipeline = Pipeline("local-search", seed=seed)
                seconds, found = timed(lambda pipeline=pipeline, p=problem: pipeline.solve(p))
                work = "`local-search`, 1,000 × 10" + ", a budget" * has_budget
                gap = abs(1 - found.value / solve(problem).value)
                yield {"work": work, "family": family, "seed": seed, "seconds": seconds, "gap": gap}


def _times_in(checkout):
    path = os.pathsep.join(map(str, (checkout, checkout / "plugins", ROOT)))
    command = [sys.executable, "-P", "-m", "tests.benchmarks.family_times"]
    return json.loads(_run(command, env={**os.environ, "PYTHONPATH": path}))


def _peak_bytes(instance):
    """What Python and NumPy allocate, including trgam's copy of the table. HiGHS is not traced."""
    tracemalloc.start()
    time_trgam(instance.problem)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def _run(command, env=None):
    return subprocess.run(command, check=True, capture_output=True, env=env).stdout
