"""How long a large, clean CSV takes to load, beside `pandas.read_csv`."""

import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

from trgam_core import load_problem

TASKS = 20
RUNS = 9


def measure(rows=1_000_000):
    """The seconds that trgam and pandas take, in each run, over one file of names and scores."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "scores.csv")
        scores = _write_table(path, rows)
        ours, theirs = [], []
        for _ in range(RUNS):  # in turns, so that a busy moment slows both
            problem = _timed(load_problem, path, ours)
            assert np.array_equal(problem.scores, scores)
            del problem
            _timed(pd.read_csv, path, theirs)
    return ours, theirs


def _write_table(path, rows):
    """Scores from 0.00 to 99.99."""
    hundredths = np.random.default_rng(0).integers(10_000, size=(rows, TASKS))
    written = np.array([f"{n / 100:.2f}" for n in range(10_000)], object)
    with path.open("w", newline="") as file:
        file.write(",".join(["Name", *(f"Task {k + 1}" for k in range(TASKS))]) + "\n")
        for row, cells in enumerate(hundredths, 1):
            file.write(f"Person {row},{','.join(written[cells])}\n")
    return hundredths / 100


def _timed(load, path, seconds):
    start = time.perf_counter()
    loaded = load(path)
    seconds.append(time.perf_counter() - start)
    return loaded
