"""The history of drafts, and the one thread that answers the newest of them.

Say that a slider is moved twice in quick succession:

1. The first `change` adds a step to the history, and starts a `Work` that solves its draft.
2. The second stops that work and starts another. The page still shows the old team, as stale.
3. The first search ends. Its work is no longer the newest, so `_publish` drops its answer.
4. The second search ends, and its answer becomes the `state` that `settled` returns.
"""

import threading
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from trgam_core.common.clock import Clock, Overdue
from trgam_core.common.errors import InputError
from trgam_core.model.solution import Solution
from trgam_core.projects.making import too_late
from trgam_core.reports.result import reviewed, with_notes, worded
from trgam_core.solving.pipeline import on_clock
from trgam_core.web.draft import Change, Draft
from trgam_core.web.file_options import check_paths
from trgam_core.web.goal_costs import costs_of_goals
from trgam_core.web.history import History, Step
from trgam_core.web.loading import fitted, loaded, time_limit_of
from trgam_core.web.questions import Question, Reply
from trgam_core.web.standing import released_if_other_question, with_answer_mended
from trgam_core.web.state import State
from trgam_core.web.tabs import OutOfDateError, Versions
from trgam_core.web.unsaved import Saved
from trgam_core.web.wording import PageVoice, failure_text
from trgam_core.web.work import Work

# The page is drawn in this time. Further searches would slow that down.
_REST_SECONDS = 0.1
_NOT_FITTED = "No head counts were found that give a team for this job."
_STOPPED_EARLY = "The work was stopped before the search could start."


class Workspace:
    """Only the newest work may change `state`, so a late answer never replaces a newer one.

    Attributes:
        folder: The private folder, for the copies of tables.
        state: What the page shows. It is replaced whole, so any thread can read it.
        saved: What the user has a copy of.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.state = State()
        self.saved = Saved()
        self._versions = Versions()
        self._tab = ""  # the one whose request is being carried out
        self._history = History()
        self._work = Work()
        self._changed = threading.Condition()
        self._worker = ThreadPoolExecutor(1, "trgam-search")

    @property
    def progress(self) -> str:
        """The newest work's line of progress."""
        return self._work.progress

    @contextmanager
    def acting_for(self, tab: str, basis: int | None) -> Iterator[None]:
        """Make the changes inside the block in a tab's name, with no other's in between.

        Args:
            tab: The tab's id.
            basis: The version that it showed, or `None` if the request comes from no page.

        Raises:
            OutOfDateError: Another tab has changed the draft since.
        """
        with self._changed:
            if basis is not None and not self._versions.admits(tab, basis):
                raise OutOfDateError
            self._tab = tab
            try:
                yield
            finally:
                self._tab = ""

    def change(self, edit: Callable[[Draft | None], Change], gesture: str = "") -> None:
        """Make a new draft, and start to solve it.

        Args:
            edit: Makes it from the present one, which is `None` until a file is opened. If this
                raises, nothing changes.
            gesture: Changes of one gesture, such as a drag of a slider, are undone together.
        """
        with self._changed:
            draft, label = edit(self.state.draft)
            check_paths(draft)
            draft = released_if_other_question(self.state.draft, draft)
            self.saved.follow(self.state.draft, draft)
            is_same_gesture = self._history.add(Step(draft, label, gesture))
            self._begin(label, keep_baseline=is_same_gesture)

    def undo(self) -> None:
        """Go back to the draft before, if there is one."""
        with self._changed:
            if step := self._history.undo():
                self._begin(f"Undone: {step.label}")

    def redo(self) -> None:
        """Go on to the draft that was last undone, if there is one."""
        with self._changed:
            if step := self._history.redo():
                self._begin(step.label)

    def solve_again(self) -> None:
        """Solve the present draft afresh, after its search was stopped."""
        with self._changed:
            self._begin(self.state.label, keep_baseline=True)

    def ask(self, question: Question | None) -> None:
        """Put a question about the present answer, or with `None` put the last one away."""
        with self._changed:
            solution = self.state.answer
            project = loaded(self.state.opened).project if solution else None
            if not solution or not project:
                raise InputError("Wait for the team, and then ask about it.")
            work = self._new_work()
            self._publish(
                work, question=question, reply=None, is_asking=bool(question), is_weighing=False
            )
            if question:
                answer = partial(question.answer, solution, work.watching(project.pipeline))
                self._worker.submit(self._reply, work, answer)

    def stop(self) -> None:
        """End the running search, and keep the best that it has found."""
        self._work.stop()

    def settled(self, seconds: float) -> State:
        """The state once the work is done or, after so many seconds, with the best team so far."""
        return self._state_when(lambda: not self.state.is_busy, seconds)

    def answered(self, seconds: float, seen: int) -> State:
        """As `settled`, but an answer that is newer than the revision `seen` is not held back."""

        def has_news() -> bool:
            state = self.state
            is_answered = not state.is_solving and not state.is_asking
            return not state.is_busy or (is_answered and state.revision != seen)

        return self._state_when(has_news, seconds)

    def _state_when(self, is_ready: Callable[[], bool], seconds: float) -> State:
        with self._changed:
            self._changed.wait_for(is_ready, seconds)
            if self.state.is_solving and (best := self._work.take_preview()):
                preview = worded(best, PageVoice(self.state.opened.job))
                self._publish(self._work, solution=preview, is_preview=True)
            return self.state

    def close(self) -> None:
        """Stop all work, without waiting for it."""
        self._new_work()
        self._worker.shutdown(wait=False, cancel_futures=True)

    def _new_work(self) -> Work:
        self._work.stop()
        self._work = Work()
        return self._work

    def _begin(self, label: str, keep_baseline: bool = False) -> None:
        """Show the history's current step, and solve it unless its answer is remembered.

        Args:
            label: What the user did.
            keep_baseline: Whether the answer is to be compared with the same one as the last was.
        """
        step = self._history.current
        if not step:
            return
        work = self._new_work()
        old = self.state
        self._versions.advance(self._tab)
        state = State(
            revision=old.revision + 1,
            version=self._versions.newest,
            draft=step.draft,
            label=label,
            can_undo=self._history.can_undo,
            can_redo=self._history.can_redo,
        )
        # An answer for another table or job is of no use, either to look at or to compare with.
        if old.draft and old.draft.subject == step.draft.subject:
            had_team = old.solution and old.solution.team
            baseline = old.solution if had_team and not keep_baseline else old.baseline
            state = replace(state, solution=old.solution, baseline=baseline)
        if step.solution:
            state = replace(state, solution=step.solution)
        else:
            state = replace(state, is_solving=True)
            self._worker.submit(self._solve, work, step)
        if step.draft.job == "assign":
            state = replace(state, is_weighing=True)
            self._worker.submit(self._weigh, work, step)
        self.state = state
        self._changed.notify_all()

    def _publish(self, work: Work, **changes: Any) -> None:
        """Change these fields of the state, unless newer work has begun."""
        with self._changed:
            if work is self._work:
                self.state = replace(self.state, revision=self.state.revision + 1, **changes)
                self._changed.notify_all()

    # The methods below run in the worker's thread.

    def _solve(self, work: Work, step: Step) -> None:
        if work is not self._work:
            return
        finish = partial(self._publish, work, is_solving=False, is_preview=False)
        try:
            solution = self._solution(work, step)
        except Exception as error:
            finish(solution=None, error=failure_text(error))
        else:
            step.solution = None if work.should_stop() else solution
            finish(solution=solution)

    def _solution(self, work: Work, step: Step) -> Solution | None:
        """The answer that `trgam solve` gives, or `None` if the draft has a mistake."""
        clock = Clock(None, work.should_stop)
        try:
            with clock.running():
                clock.limit_by_default(time_limit_of(step.draft))
                fitting_notes = self._fit(work, step)
                self._mend(work, step, clock)
                project = loaded(step.draft).project
        except Overdue:
            if clock.is_interrupted():
                raise InputError(_STOPPED_EARLY) from None
            raise too_late("the table") from None
        if not project or work is not self._work:
            return None
        work.report("")
        with warnings.catch_warnings(record=True) as caught:
            solution = on_clock(work.previewing(project.pipeline), clock).solve(project.problem)
        warned = dict.fromkeys(str(warning.message) for warning in caught)
        solution = with_notes(solution, [*solution.notes, *fitting_notes, *warned])
        return worded(solution, PageVoice(step.draft.job))

    def _fit(self, work: Work, step: Step) -> list[str]:
        """Fit the head counts of the step's draft if it asks for that, and return any notes."""
        if step.draft.job != "pick" or not step.draft.to_fit or not loaded(step.draft).problem:
            return []
        work.report("fitting the head counts")
        draft = fitted(step.draft)
        if work is not self._work or (not draft and work.should_stop()):
            return []  # it is still to be fitted
        self._complete(work, step, replace(draft or step.draft, to_fit=False, kept=()))
        return [] if draft else [_NOT_FITTED]

    def _mend(self, work: Work, step: Step, clock: Clock) -> None:
        """If the step's draft holds an answer, make that valid with the fewest moves."""
        project = loaded(step.draft).project
        if not project or "placed" not in step.draft.document:
            return
        pipeline = on_clock(work.watching(project.pipeline), clock)
        draft = with_answer_mended(step.draft, project.problem, pipeline)
        if draft is not step.draft and work is self._work:
            self._complete(work, step, draft)

    def _complete(self, work: Work, step: Step, draft: Draft) -> None:
        """Give a step the draft that trgam has made of its own."""
        self.saved.carry_over(step.draft, draft)
        step.draft = draft
        self._publish(work, draft=draft)

    def _weigh(self, work: Work, step: Step) -> None:
        """Find what an assignment's report adds unasked, and what the other goals would cost."""
        findings: dict[str, Any] = {}
        try:
            solution = step.solution
            is_wanted = solution and solution.team and not work.wait(_REST_SECONDS)
            project = loaded(step.draft).project if is_wanted else None
            if solution and project:
                pipeline = work.watching(project.pipeline)
                voice = PageVoice(step.draft.job)
                findings["goal_costs"] = costs_of_goals(step.draft, solution, pipeline)
                findings["solution"] = worded(reviewed(solution, pipeline), voice)
        finally:  # the answer stands even if this fails
            self._publish(work, is_weighing=False, **findings)

    def _reply(self, work: Work, answer: Callable[[], Reply]) -> None:
        reply: Reply | str
        try:
            reply = answer()
        except Exception as error:
            reply = failure_text(error)
        self._publish(work, reply=reply, is_asking=False)
