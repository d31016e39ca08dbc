"""A process for the peers, because HiGHS's presolve overruns a time limit many times over."""

import multiprocessing
import time

from tests.benchmarks.peers import PEERS, Answer
from tests.benchmarks.plain import plain_model

GRACE = 0.1


class Worker:
    """It stays alive between cases, and is replaced when it has to be killed."""

    def __init__(self):
        self._process = self._pipe = None

    def solve(self, peer, model, time_limit):
        """The seconds that the peer took once the model was loaded, and its answer."""
        if self._process is None:
            self._start()
        self._pipe.send((peer, model, time_limit))
        self._pipe.recv()
        if self._pipe.poll(time_limit + GRACE):
            return self._pipe.recv()
        self._process.kill()
        self._process.join()
        self._process = None
        return time_limit, Answer(None, False)

    def _start(self):
        # A fork server has done the imports, so a replacement starts at once.
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload([__name__])
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs,), daemon=True)
        self._process.start()
        theirs.close()


def _serve(pipe):
    for load in PEERS.values():
        load(plain_model({"scores": [[1, 2], [4, 3], [5, 7]]}), 1)()  # a first call is slower
    while True:
        peer, model, time_limit = pipe.recv()
        solve = PEERS[peer](model, time_limit)
        pipe.send("loaded")
        start = time.perf_counter()
        answer = solve()
        pipe.send((time.perf_counter() - start, answer))
