"""The thread that runs HiGHS is waited for, whatever ends the search."""

import math
import os
import subprocess
import sys
import threading
from types import SimpleNamespace

import numpy as np
import pytest

from trgam_plugins.searches.milp.shared import mip
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.highs import LinearProgram

ENDLESS = SimpleNamespace(time_left=lambda: math.inf, checkpoint=lambda: None)

# HiGHS is held in a callback while Ctrl-C comes during the search, during the short wait that
# follows, and twice while Python exits.
INTERRUPTED = """
import atexit, os, signal, threading, time
from tests.plugins.searches.test_highs_worker import ENDLESS, market_split, mip

def hold(event):
    if not exiting.is_set():
        for _ in range(2):
            os.kill(os.getpid(), signal.SIGINT)
            time.sleep(0.1)
        exiting.wait()
        for _ in range(2):
            time.sleep(0.2)
            os.kill(os.getpid(), signal.SIGINT)
        time.sleep(0.1)
        print("waited for", flush=True)

exiting = threading.Event()
signal.signal(signal.SIGINT, signal.default_int_handler)
program = market_split()
program.highs.cbMipInterrupt.subscribe(hold)
try:
    mip.run_mip(program, -1e9, ENDLESS, lambda primal: None)
except KeyboardInterrupt:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    time.sleep(0.3)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    atexit.register(exiting.set)
"""


def market_split():
    """A small program that branch and cut needs hours for."""
    weights = np.random.default_rng(0).integers(1, 100, (6, 50)).astype(float)
    halves = weights.sum(axis=1) // 2
    row, column = np.nonzero(weights)
    program = LinearProgram()
    program.add_rows(halves, halves)
    program.add_columns(np.ones(50), Entries(row, column, weights.ravel()), upper=1)
    program.make_whole(np.arange(50))
    return program


@pytest.mark.parametrize("error", [KeyboardInterrupt, ValueError])
def test_no_thread_outlives_an_exception_in_a_callback(error, monkeypatch):
    def fail(bound):
        raise error

    monkeypatch.setattr(mip, "_SECONDS_TO_STOP", 60)  # for a busy machine
    before = set(threading.enumerate())
    with pytest.raises(error):
        mip.run_mip(market_split(), -math.inf, ENDLESS, lambda primal: None, fail)
    assert set(threading.enumerate()) <= before


def test_an_exception_inside_highs_reaches_the_caller():
    def fail():
        raise MemoryError

    program = market_split()
    program.highs.run = fail
    with pytest.raises(MemoryError):
        mip.run_mip(program, -math.inf, ENDLESS, lambda primal: None)


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_python_waits_at_exit_however_often_ctrl_c_comes(pytestconfig):
    command = [sys.executable, "-c", INTERRUPTED]
    done = subprocess.run(
        command, capture_output=True, text=True, timeout=120, cwd=pytestconfig.rootpath
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, "waited for\n", "")
