"""Timing trgam and its peers on one instance."""

import math
import multiprocessing
import time
from typing import NamedTuple

from tests.benchmarks.peers import PEERS
from trgam_core import solve


class Race(NamedTuple):
    """`peer` is None where none finished, and `peer_seconds` is then a lower bound."""

    seconds: float
    peer_seconds: float
    peer: str | None


def timed(work):
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def time_trgam(instance):
    seconds, solution = timed(lambda: solve(instance.problem()))
    assert solution.status == "optimal"
    return seconds, solution.value


def race(instance, time_limit):
    """Each peer gets the time limit, or as long as the fastest one so far took."""
    seconds, value = time_trgam(instance)
    fastest, limit = None, time_limit
    for name in PEERS:
        if finish := _run_peer(name, instance, limit):
            assert math.isclose(finish[1], value, rel_tol=1e-9), (name, finish[1], value)
            if finish[0] < limit:
                fastest, limit = name, finish[0]
    return Race(seconds, limit, fastest)


def _run_peer(name, instance, limit):
    """In a process of its own, because HiGHS's presolve overruns a time limit many times over."""
    context = multiprocessing.get_context("spawn")
    here, there = context.Pipe()
    process = context.Process(target=_peer_process, args=(name, instance, limit, there))
    process.start()
    there.close()
    here.recv()
    seconds, value = here.recv() if here.poll(limit + 0.2) else (limit, None)
    process.kill()
    process.join()
    return None if value is None else (seconds, value)


def _peer_process(name, instance, limit, pipe):
    pipe.send("imports are done")
    pipe.send(timed(lambda: PEERS[name](instance, limit)))
