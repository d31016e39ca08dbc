"""The state of the page: a project file that may still have mistakes, and its table."""

import copy
import json
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from trgam_core.common.errors import InputError
from trgam_core.model.job import Purpose
from trgam_core.model.values.words import WORDS, Words
from trgam_core.projects.project_text import plain
from trgam_core.settings.declaring import JobName

Document = dict[str, Any]


class Entry(NamedTuple):
    """One `[[rule]]` or `[[wish]]`."""

    section: str
    position: int
    keys: dict[str, Any]

    @property
    def id(self) -> str:
        """Its name in the page. It depends on the keys, so an outdated page cannot hit another."""
        stamp = zlib.crc32(json.dumps(self.keys, default=str, sort_keys=True).encode())
        return f"{self.section}-{self.position}-{stamp:x}"


@dataclass(frozen=True, eq=False)
class Draft:
    """A project at one point of its history.

    Attributes:
        document: The settings, laid out as a project file is. In the job `pick`, it has no tasks
            while the table cannot be read. None of its keys `file` is ever followed.
        table: The table's copy in the private folder, or `None` while it has yet to be given.
        name: The name of the project file.
        files: The private copy of each further file, by the name that the document has for it.
        amended: For each table that was made by correcting another, the table whose answers
            can be compared with its own.
        text: The project file as it was opened, for its comments.
        to_fit: Whether the head counts are to be fitted before the next solve.
        kept: The counts that the fitting changes last.
        trusted_paths: The paths among the options of a file that the command line named.
        origin: That file, from which those paths start.
    """

    document: Document
    table: Path | None
    name: str
    files: Mapping[str, Path] = field(default_factory=dict)
    amended: Mapping[Path, Path] = field(default_factory=dict)
    text: str = ""
    to_fit: bool = False
    kept: tuple[str, ...] = ()
    trusted_paths: frozenset[str] = frozenset()
    origin: Path | None = None

    def copy(self) -> Document:
        """The document, to be changed and passed to `edited`."""
        empty: Document = {"task_table": {}, "team": {}, "task": [], "rule": [], "wish": []}
        return empty | copy.deepcopy(self.document)

    def edited(self, document: Document, *, refit: bool = False) -> "Draft":
        """The draft with this document, less its empty sections and its keys that are `None`."""
        filled = {key: value for key, value in plain(document).items() if value not in ([], {})}
        return replace(self, document=filled, to_fit=refit or self.to_fit)

    @property
    def job(self) -> JobName:
        """The job: "pick", "assign" or "group"."""
        job: JobName = self.document.get("job", "pick")
        return job

    @property
    def subject(self) -> tuple[Path | None, JobName]:
        """Two drafts have the same subject if their answers can be compared."""
        table = self.table and self.amended.get(self.table, self.table)
        return table, self.job

    @property
    def words(self) -> Words:
        """What the job calls things."""
        return WORDS[self.job]

    @property
    def team(self) -> dict[str, Any]:
        """The keys under `[team]`."""
        return dict(self.document.get("team", {}))

    @property
    def tasks(self) -> list[dict[str, Any]]:
        """The keys under each `[[task]]`."""
        return list(self.document.get("task", []))

    @property
    def team_names(self) -> list[str]:
        """The teams' own names, or else their numbers."""
        numbers = range(1, self.team.get("count", 1) + 1)
        return self.team.get("names") or list(map(str, numbers))

    @property
    def goals(self) -> list[str]:
        """The names of the goals as they are set, in order of priority."""
        setting = self.team.get("goal", "total")
        names = setting if isinstance(setting, list) else [setting]
        return [str(name).strip().lower() for name in names]

    @property
    def purpose(self) -> Purpose:
        """Which of the three ways to pick a team the settings amount to."""
        if not self.team.get("everyone"):
            return "pick"
        is_even = len(self.team_names) > 1 and "weakest" in self.goals
        return "split" if is_even else "share"

    @property
    def has_helpers(self) -> bool:
        """Whether any task may have helpers, as by default all do."""
        if not self.tasks:
            return True
        return any(task.get("helpers", 1) not in (0, [0, 0]) for task in self.tasks)

    @property
    def entries(self) -> list[Entry]:
        """The rules, and then the wishes."""
        return [
            Entry(section, position, keys)
            for section in ("rule", "wish")
            for position, keys in enumerate(self.document.get(section, []))
        ]

    def entry(self, wanted: str) -> Entry:
        """The entry with this id, which a page sent."""
        for entry in self.entries:
            if entry.id == wanted:
                return entry
        raise InputError("That rule has been changed or removed in the meantime.")


class Change(NamedTuple):
    """A new draft, and what was done to get it."""

    draft: Draft
    label: str
