"""What the benchmark measures. Each measure yields rows of work, target, result and verdict."""

import subprocess
import sys
import tempfile
import tracemalloc
from dataclasses import replace
from pathlib import Path
from statistics import median

from tests.benchmarks import loading, teams
from tests.benchmarks.families import FAMILIES, instance
from tests.benchmarks.timing import race, time_trgam, timed
from trgam_core import Pipeline, Problem, load_problem, solve
from trgam_plugins import Enumeration

SEEDS = range(5)
FEW_SEEDS = range(3)  # where every peer runs to its time limit
TRGAM = Path(sys.executable).with_name("trgam")


def small():
    """Also times 1,000 x 100, whose target is the peer's time on the small table."""
    for family in FAMILIES:
        races = [race(instance(family, 1000, 10, seed), 30) for seed in SEEDS]
        yield _against_peers(f"1,000 x 10, {family}", 100, races)
        allowed = median(each.peer_seconds for each in races)
        times = [time_trgam(instance(family, 1000, 100, seed))[0] for seed in SEEDS]
        target = f"within the fastest peer's time for 1,000 x 10, {_seconds(allowed)}"
        yield f"1,000 x 100, {family}", target, _spread(times), median(times) <= allowed


def budget():
    for family in FAMILIES:
        races = [race(instance(family, 1000, 10, seed, budget=True), 20) for seed in FEW_SEEDS]
        yield _against_peers(f"1,000 x 10 with a budget, {family}", 20, races)


def large_budget():
    for family in FAMILIES:
        instances = [instance(family, 500, 30, seed, budget=True) for seed in SEEDS]
        times, first = [time_trgam(each)[0] for each in instances], race(instances[0], 60)
        peers = f"{first.peer} {_seconds(first.peer_seconds)}" if first.peer else "no peer in 60 s"
        result = f"{_spread(times)}; first seed: {peers}"
        yield f"500 x 30 with a budget, {family}", "proven in 60 s", result, max(times) < 60


def heavy_loads():
    for family in FAMILIES:
        instances = [instance(family, 300, 20, seed, load=5) for seed in FEW_SEEDS]
        work, target, result, is_met = _against_peers(
            f"300 x 20, `helps = 5`, {family}", 1, [race(each, 10) for each in instances]
        )
        yield work, target, f"{result}; {max(map(_peak_bytes, instances)) / 1e6:.0f} MB", is_met


def million():
    for family in FAMILIES:
        times, scans, growths = [], [], []
        for seed in SEEDS:
            big = instance(family, 1_000_000, 20, seed)
            times.append(time_trgam(big)[0])
            scans.append(
                times[-1] / min(timed(lambda b=big: b.scores.max(axis=1))[0] for _ in "123")
            )
            growths.append(times[-1] / time_trgam(instance(family, 100_000, 20, seed))[0])
        work, memory = f"1,000,000 x 20, {family}", _peak_bytes(big) / big.scores.nbytes
        yield _at_most(work, 20, "`scores.max(axis=1)`", scans, f"; {_seconds(median(times))}")
        yield _at_most(work, 12, "the time for 100,000", growths)
        yield _at_most(work, 4, "the table in memory", [memory])


def ties():
    usual = [time_trgam(instance("correlated", 100_000, 20, seed))[0] for seed in SEEDS]
    for family in ("ties", "equal"):
        ratios = [time_trgam(instance(family, 100_000, 20, s))[0] / usual[s] for s in SEEDS]
        yield _at_most(f"100,000 x 20, {family}", 3, "the correlated family", ratios)


def start_up():
    commands = [TRGAM, "example"], [sys.executable, "-c", "import scipy.optimize"]
    ratios = []
    for _ in range(9):
        ours, theirs = (timed(lambda c=command: _run(c))[0] for command in commands)
        ratios.append(ours / theirs)
    yield _at_most("`trgam example`, whole process", 1.5, "`import scipy.optimize`", ratios)


def reading():
    for kind, decimals in (("two decimals", 2), ("every number different", None)):
        size, times, peaks = loading.measure(decimals)
        result = f"{_spread(times)} of CPU; {max(peaks) / 1e6:,.0f} MB at the peak"
        yield f"Loading a CSV of 1,000,000 x 20, {kind} ({size / 1e6:.0f} MB)", "", result, None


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
        "plain enumeration after `top-per-task`": plain,
        "`enumeration`": Pipeline("enumeration"),
        "`milp`": Pipeline(),
    }
    for name, pipeline in pipelines.items():
        seconds, solution = timed(lambda p=pipeline: p.solve(problem))
        result = f"{_seconds(seconds)}; {solution.value:g}, {solution.status}"
        yield f"The paper's case with its loads: {name}", "", result, None


def local_search():
    pipeline = Pipeline("local-search")
    for has_budget in (False, True):
        for family in FAMILIES:
            times, gaps = [], []
            for seed in FEW_SEEDS:
                problem = instance(family, 1000, 10, seed, budget=has_budget).problem()
                seconds, found = timed(lambda p=problem, s=seed: replace(pipeline, seed=s).solve(p))
                times.append(seconds)
                gaps.append(abs(1 - found.value / solve(problem).value))
            work = f"`local-search`, 1,000 x 10{' with a budget' * has_budget}, {family}"
            result = f"gap {median(gaps):.2%} (worst {max(gaps):.2%}); {_seconds(median(times))}"
            yield work, "", result, None


MEASURES = {
    measure.__name__: measure
    for measure in (
        small,
        budget,
        large_budget,
        heavy_loads,
        million,
        ties,
        start_up,
        reading,
        paper,
        local_search,
        *teams.MEASURES,
    )
}


def _against_peers(work, factor, races):
    ratios = sorted((each.peer_seconds / each.seconds, each.peer is None) for each in races)
    middle = len(ratios) // 2
    # A time-out at or below the middle could have moved the median up.
    typical = "at least " * any(timed_out for _, timed_out in ratios[: middle + 1])
    worst = "at least " * ratios[0][1]
    winners = sorted({each.peer for each in races if each.peer}) or ["no peer finished"]
    result = (
        f"{typical}{ratios[middle][0]:,.0f} times (worst {worst}{ratios[0][0]:,.0f}); "
        f"{_seconds(median(each.seconds for each in races))} against "
        f"{_seconds(median(each.peer_seconds for each in races))} ({' or '.join(winners)})"
    )
    target = f"{factor} times as fast as the fastest peer" if factor > 1 else "as fast as any peer"
    return work, target, result, ratios[middle][0] >= factor


def _at_most(work, factor, reference, ratios, more=""):
    worst = f" (worst {max(ratios):.1f})" if len(ratios) > 1 else ""
    result = f"{median(ratios):.1f} times{worst}{more}"
    return work, f"at most {factor} times {reference}", result, median(ratios) <= factor


def _spread(times):
    return f"{_seconds(median(times))} (worst {_seconds(max(times))})"


def _seconds(seconds):
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.1f} s"


def _peak_bytes(instance):
    """What Python and NumPy allocate, including trgam's copy of the table. HiGHS is not traced."""
    tracemalloc.start()
    time_trgam(instance)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def _run(command):
    subprocess.run(command, check=True, capture_output=True)
