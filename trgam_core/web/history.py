"""Undo and redo."""

from dataclasses import dataclass

from trgam_core.model.solution import Solution
from trgam_core.web.draft import Draft

_MOST_STEPS = 200
_MOST_SOLUTIONS = 8  # each holds a copy of the scores


@dataclass(eq=False)
class Step:
    """One point in the history.

    Attributes:
        draft: The project at that point.
        label: What the user did to get it.
        gesture: Names the drag of a slider that it was part of, if any.
        solution: Its answer, once that is complete and for as long as it is remembered.
    """

    draft: Draft
    label: str
    gesture: str = ""
    solution: Solution | None = None


class History:
    """A stack of the steps that are done, and one of those that were undone."""

    def __init__(self) -> None:
        self._done: list[Step] = []
        self._undone: list[Step] = []

    @property
    def current(self) -> Step | None:
        return self._done[-1] if self._done else None

    @property
    def can_undo(self) -> bool:
        return len(self._done) > 1  # the first file stays open

    @property
    def can_redo(self) -> bool:
        return bool(self._undone)

    def add(self, step: Step) -> bool:
        """Make a step the current one, and forget those that were undone.

        Returns:
            Whether it goes on with the last step's gesture, and so has taken that step's place.
        """
        last = None if self._undone else self.current
        is_same_gesture = bool(last and step.gesture and last.gesture == step.gesture)
        if is_same_gesture:
            self._done.pop()
        self._done.append(step)
        self._undone.clear()

        del self._done[:-_MOST_STEPS]
        for old in self._done[:-_MOST_SOLUTIONS]:
            old.solution = None
        return is_same_gesture

    def undo(self) -> Step | None:
        """Take back the current step and return it, or return `None` if that cannot be done."""
        if not self.can_undo:
            return None
        step = self._done.pop()
        self._undone.append(step)
        return step

    def redo(self) -> Step | None:
        """Do the last undone step again and return it, or return `None` if there is none."""
        if not self.can_redo:
            return None
        step = self._undone.pop()
        self._done.append(step)
        return step
