"""The processor time and memory that a large, clean CSV takes to load."""

import multiprocessing
import re
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

from trgam_core import load_problem

TASKS = 20
RUNS = 3


def measure(decimals, rows=1_000_000):
    """The file's bytes, and each run's CPU seconds and peak bytes. `decimals=None` writes all."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "scores.csv")
        with path.open("w", newline="") as file:
            file.write(",".join(["Name", *(f"Task {k + 1}" for k in range(TASKS))]) + "\n")
            for number, row in enumerate(_scores(decimals, rows), 1):
                file.write(f"Person {number},{','.join(map(repr, row.tolist()))}\n")
        # A process's peak memory never falls, so each run has its own.
        spawn = multiprocessing.get_context("spawn")
        with ProcessPoolExecutor(1, spawn, max_tasks_per_child=1) as pool:
            runs = [pool.submit(_load, path, decimals, rows).result() for _ in range(RUNS)]
        return path.stat().st_size, *zip(*runs, strict=True)


def _scores(decimals, rows):
    scores = np.random.default_rng(0).uniform(0, 100, (rows, TASKS))
    return scores if decimals is None else scores.round(decimals)


def _load(path, decimals, rows):
    start = time.process_time()
    problem = load_problem(path)
    seconds = time.process_time() - start
    # Linux only. `ru_maxrss` would start at the peak of the process that started this one.
    status = Path("/proc/self/status").read_text("utf-8")
    peak = int(re.search(r"VmHWM:\s*(\d+) kB", status)[1]) * 1024
    assert np.array_equal(problem.scores, _scores(decimals, rows))
    return seconds, peak
