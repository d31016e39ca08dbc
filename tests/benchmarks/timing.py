"""Timing trgam, alone and against its peers."""

import importlib
import math
import pkgutil
import time

import trgam_plugins
from tests.benchmarks.families import instance
from tests.benchmarks.peers import PEERS
from tests.benchmarks.plain import plain_model
from tests.benchmarks.worker import Worker
from tests.random_problems import to_problem
from trgam_core import Pipeline, solve
from trgam_core.solving.conflict import Finding

LONGEST = 60
_WORKER = Worker()


def warm_up():
    """Imports are timed for nobody."""
    for module in pkgutil.walk_packages(trgam_plugins.__path__, "trgam_plugins."):
        importlib.import_module(module.name)
    importlib.import_module("scipy.optimize")
    solve(instance("uniform", 50, 5, seed=0, budget=True).problem())


def timed(work):
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def time_trgam(make_problem):
    """A record of one run. Where there is no team, `seconds` ends with the proof of that."""
    start, proofs = time.perf_counter(), []

    def elapsed():
        return time.perf_counter() - start

    def listen(line):
        if isinstance(line, Finding):
            proofs.append(elapsed())

    # A time limit would change how some searches spend their time.
    solution = Pipeline(progress=listen, stop=lambda: elapsed() > LONGEST).solve(make_problem())
    whole = elapsed()
    return {
        "seconds": min(proofs, default=whole),
        "whole_seconds": whole,
        "status": solution.status,
        "value": solution.value,
        "score_total": solution.score_total,
    }


def race(spec, time_limit, lead=1):
    """trgam's record, with the best time of HiGHS and of any peer.

    A peer gets the time limit, or up to five times that if it takes as long to show that trgam is
    `lead` times as fast. Once one has finished, the others get only its time. `peer` is None
    where none finished, and `peer_seconds` is then a lower bound. So it is with `highs`.
    """
    record, model = time_trgam(lambda: to_problem(spec)), plain_model(spec)
    limit = min(max(time_limit, 1.1 * lead * record["seconds"]), 5 * time_limit)
    fastest, record["contradicted_by"] = None, []
    for peer in PEERS:
        seconds, answer = _WORKER.solve(peer, model, limit)
        if contradicts(record, answer.value, answer.is_proven):
            record["contradicted_by"].append(f"{peer}: {answer.value}")
        if answer.is_proven and seconds < limit:
            fastest, limit = peer, seconds
        if peer.startswith("HiGHS"):
            record |= {"highs": fastest, "highs_seconds": limit}
    return record | {"peer": fastest, "peer_seconds": limit}


def contradicts(record, value, is_proven):
    """Whether either side has a team that beats what the other has proven to be the best."""
    ours, theirs = (-math.inf if each is None else each for each in (record["value"], value))
    if math.isclose(ours, theirs, rel_tol=1e-8):
        return False
    return is_proven if ours > theirs else record["status"] in ("optimal", "infeasible")
