"""The history of drafts, and the one thread that answers the newest of them."""

import threading
import warnings
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from trgam_core.common.errors import InputError
from trgam_core.model.solution import Solution
from trgam_core.web.draft import Change, Draft
from trgam_core.web.file_options import check_paths
from trgam_core.web.history import History, Step
from trgam_core.web.loading import fitted, loaded
from trgam_core.web.questions import Question
from trgam_core.web.state import State
from trgam_core.web.wording import message_of, with_plain_notes
from trgam_core.web.work import Work, search

_NOT_FITTED = "No head counts were found that give a team for this job."


class Workspace:
    """Only the newest work may change `state`, so a late answer never replaces a newer one."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.state = folder, State()
        self._history, self._work = History(), Work()
        self._changed = threading.Condition()
        self._worker = ThreadPoolExecutor(1, "trgam-search")

    @property
    def progress(self) -> str:
        return self._work.progress

    def change(self, edit: Callable[[Draft | None], Change], gesture: str = "") -> None:
        """Changes of one gesture, such as a drag of a slider, are undone together."""
        with self._changed:
            draft, label = edit(self.state.draft)
            check_paths(draft)
            goes_on = self._history.add(Step(draft, label, gesture))
            self._begin(label, keep_baseline=goes_on)

    def travel(self, steps: int) -> None:
        with self._changed:
            if label := self._history.travel(steps):
                self._begin(label)

    def solve_again(self) -> None:
        with self._changed:
            self._begin(self.state.label, keep_baseline=True)

    def ask(self, question: Question | None) -> None:
        """Put a question about the present answer, or put the last one away."""
        with self._changed:
            draft, solution = self.state.draft, self.state.answer
            if not (draft and solution and (project := loaded(draft).project)):
                raise InputError("Wait for the team, and then ask about it.")
            work = self._new_work()
            self._publish(work, question=question, reply=None, is_asking=bool(question))
            if question:
                answer = partial(question.answer, solution, work.watching(project.pipeline))
                self._worker.submit(self._reply, work, answer)

    def stop(self) -> None:
        self._work.stop()

    def settled(self, seconds: float) -> State:
        """The state once the work is done, or after so many seconds."""
        with self._changed:
            self._changed.wait_for(lambda: not self.state.is_busy, seconds)
            return self.state

    def close(self) -> None:
        self._new_work()
        self._worker.shutdown(wait=False, cancel_futures=True)

    def _new_work(self) -> Work:
        self._work.stop()
        self._work = Work()
        return self._work

    def _begin(self, label: str, keep_baseline: bool = False) -> None:
        history, old = self._history, self.state
        if not (step := history.current):
            return
        work = self._new_work()
        state = State(old.revision + 1, step.draft, label, history.can_undo, history.can_redo)
        if old.draft and old.draft.table == step.draft.table:
            is_newer = old.solution and old.solution.team and not keep_baseline
            baseline = old.solution if is_newer else old.baseline
            state = replace(state, solution=old.solution, baseline=baseline)
        if step.solution:
            state = replace(state, solution=step.solution)
        else:
            state = replace(state, is_solving=True)
            self._worker.submit(self._solve, work, step)
        self.state = state
        self._changed.notify_all()

    def _publish(self, work: Work, **changes: Any) -> None:
        with self._changed:
            if work is self._work:
                self.state = replace(self.state, revision=self.state.revision + 1, **changes)
                self._changed.notify_all()

    def _solve(self, work: Work, step: Step) -> None:
        if work is not self._work:
            return
        try:
            solution = self._solution(work, step)
        except Exception as error:
            self._publish(work, solution=None, error=message_of(error), is_solving=False)
        else:
            step.solution = None if work.should_stop() else solution
            self._publish(work, solution=solution, is_solving=False, is_preview=False)

    def _solution(self, work: Work, step: Step) -> Solution | None:
        notes: list[str] = []
        if step.draft.to_fit and loaded(step.draft).problem:
            work.report("fitting the head counts")
            if (draft := fitted(step.draft, work)) or not work.should_stop():
                notes += [] if draft else [_NOT_FITTED]
                step.draft = replace(draft or step.draft, to_fit=False, kept=())
                self._publish(work, draft=step.draft)
        if not (project := loaded(step.draft).project) or work is not self._work:
            return None

        def preview(first: Solution) -> None:
            self._publish(work, solution=with_plain_notes(first), is_preview=True)

        work.report("")
        with warnings.catch_warnings(record=True) as caught:
            solution = search(project, work, preview)
        return with_plain_notes(solution, *notes, *dict.fromkeys(str(w.message) for w in caught))

    def _reply(self, work: Work, answer: Callable[[], object]) -> None:
        try:
            reply = answer()
        except Exception as error:
            reply = message_of(error)
        self._publish(work, reply=reply, is_asking=False)
