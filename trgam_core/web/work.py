"""One piece of background work, as the page and the search see it."""

import threading
import time
from collections.abc import Callable
from dataclasses import replace

from trgam_core.model.solution import Solution
from trgam_core.projects import Project
from trgam_core.solving.pipeline import Pipeline

_PREVIEW_SECONDS = 1.0
_HAS_TEAM = "best so far"


class Work:
    def __init__(self) -> None:
        self.progress = ""
        self._stopped = threading.Event()

    def stop(self) -> None:
        self._stopped.set()

    def should_stop(self) -> bool:
        return self._stopped.is_set()

    def report(self, line: str) -> None:
        self.progress = line

    def watching(self, pipeline: Pipeline) -> Pipeline:
        return replace(pipeline, stop=self.should_stop, progress=self.report)


def search(project: Project, work: Work, preview: Callable[[Solution], None]) -> Solution:
    """The answer that `trgam solve` gives, with a first team to look at if that takes long.

    A search hands over its team only when it ends. So a long one is stopped once, and begun again.
    A time limit would not do for that, as it changes the course of the search.
    """
    pipeline, start, is_cut = work.watching(project.pipeline), time.monotonic(), False

    def has_run_long() -> bool:
        nonlocal is_cut
        is_cut |= time.monotonic() > start + _PREVIEW_SECONDS and _HAS_TEAM in work.progress
        return is_cut or work.should_stop()

    first = replace(pipeline, stop=has_run_long).solve(project.problem)
    if not is_cut or work.should_stop():
        return first
    preview(replace(first, stopped=None, notes=project.problem.notes))
    caught_up = 2 * time.monotonic() - start
    work.report("")

    def report_news(line: str) -> None:
        if time.monotonic() > caught_up:
            work.report(line)

    last = replace(pipeline, progress=report_news).solve(project.problem)
    if work.should_stop() and first.value is not None:
        return first if last.value is None or last.value < first.value else last
    return last
