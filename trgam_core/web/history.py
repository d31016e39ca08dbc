"""Undo and redo."""

from dataclasses import dataclass

from trgam_core.model.solution import Solution
from trgam_core.web.draft import Draft

_MOST_STEPS = 200
_MOST_SOLUTIONS = 8  # each holds a copy of the scores


@dataclass(eq=False)
class Step:
    """A draft, what led to it, and its answer once that is complete."""

    draft: Draft
    label: str
    gesture: str = ""
    solution: Solution | None = None


class History:
    def __init__(self) -> None:
        self._done: list[Step] = []
        self._undone: list[Step] = []

    @property
    def current(self) -> Step | None:
        return self._done[-1] if self._done else None

    def add(self, step: Step) -> bool:
        """Returns whether the step goes on with the last one's gesture, and so takes its place."""
        last = None if self._undone else self.current
        if goes_on := bool(last and step.gesture and last.gesture == step.gesture):
            self._done.pop()
        self._done, self._undone = [*self._done, step][-_MOST_STEPS:], []
        for old in self._done[:-_MOST_SOLUTIONS]:
            old.solution = None
        return goes_on

    def travel(self, steps: int) -> str:
        """Go one step back or forth if there is one, and say what that did."""
        source, target = (self._done, self._undone) if steps < 0 else (self._undone, self._done)
        if not (self.can_undo if steps < 0 else self.can_redo):
            return ""
        target.append(step := source.pop())
        return f"Undone: {step.label}" if steps < 0 else step.label

    @property
    def can_undo(self) -> bool:
        return len(self._done) > 1  # the first file stays open

    @property
    def can_redo(self) -> bool:
        return bool(self._undone)
