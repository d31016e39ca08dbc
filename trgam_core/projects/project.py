"""What an input file amounts to."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from trgam_core.model.problem import Problem
from trgam_core.projects.schema import ProjectFile
from trgam_core.solving.pipeline import Pipeline


@dataclass(frozen=True)
class Project:
    """A problem and the way to solve it.

    Attributes:
        problem: The problem. Its `notes` tell of repeats, and of people who were left out.
        pipeline: The project file's `[pipeline]`, or the default one.
        files: The input files that were read.
        summary: For a bare table, sentences that say what was read and what was skipped.
        settings: For a project file, its keys.
        fitted: For a split, the fields of `TableOptions` that were chosen for the user.
    """

    problem: Problem
    pipeline: Pipeline
    files: tuple[Path, ...]
    summary: tuple[str, ...] = ()
    settings: ProjectFile | None = None
    fitted: dict[str, Any] = field(default_factory=dict)
