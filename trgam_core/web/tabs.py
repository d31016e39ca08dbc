"""Keeping a tab from changing a state that it has not seen.

Each change of the draft makes a new version. A tab sends its own id with an edit, and the version
that it showed when the user made the edit. It may run ahead of its own edits, but of no other's:

    >>> versions = Versions()
    >>> versions.advance("left")
    >>> versions.admits("left", basis=0), versions.admits("right", basis=0)
    (True, False)
"""

from trgam_core.common.errors import InputError


class OutOfDateError(InputError):
    """An edit came from a tab that had not seen another's."""

    def __init__(self) -> None:
        super().__init__(
            "The project was changed in another tab, so this was not done. "
            "The page has caught up: look at it, and try again."
        )


class Versions:
    """Counts the changes of the draft, and knows who made the last of them.

    Attributes:
        newest: The number of the present version.
    """

    def __init__(self) -> None:
        self.newest = 0
        self._author = ""
        # The version from which on all changes are by `_author`.
        self._authors_first = 0

    def admits(self, tab: str, basis: int) -> bool:
        """Whether this tab has made every change since the version `basis`."""
        oldest = self._authors_first if tab == self._author else self.newest
        return oldest <= basis <= self.newest

    def advance(self, tab: str) -> None:
        """Count a change by this tab."""
        if tab != self._author:
            self._author = tab
            self._authors_first = self.newest
        self.newest += 1
