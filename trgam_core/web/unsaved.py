"""Whether a draft has work that would be lost if it were closed."""

import json
from pathlib import Path

from trgam_core.web.draft import Draft


class Saved:
    """The settings and the tables of which the user has a copy, since they opened or fetched it."""

    def __init__(self) -> None:
        self._settings: set[str] = set()
        self._tables: set[Path] = set()

    def has(self, draft: Draft) -> bool:
        """Whether nothing of this draft would be lost."""
        lacks_table = draft.table in draft.amended and draft.table not in self._tables
        return _fingerprint(draft) in self._settings and not lacks_table

    def add_settings(self, draft: Draft) -> None:
        """The user has this draft's project file, or needs none to get the draft back."""
        self._settings.add(_fingerprint(draft))

    def add_table(self, draft: Draft) -> None:
        """The user has this draft's table."""
        if draft.table:
            self._tables.add(draft.table)

    def follow(self, old: Draft | None, new: Draft) -> None:
        """Hear of a change. What has just been opened is no work of the user's."""
        is_other_table = old and old.table != new.table and new.table not in new.amended
        if not old or old.text != new.text or (is_other_table and old.document != new.document):
            self.add_settings(new)

    def carry_over(self, old: Draft, new: Draft) -> None:
        """Hear that trgam has completed a draft by itself, as it would do again."""
        if _fingerprint(old) in self._settings:
            self.add_settings(new)


def _fingerprint(draft: Draft) -> str:
    return json.dumps(draft.document, sort_keys=True, default=str)
