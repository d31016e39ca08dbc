"""What an input file amounts to."""

from dataclasses import dataclass
from pathlib import Path

from trgam_core.model.problem import Problem
from trgam_core.solving.pipeline import Pipeline


@dataclass(frozen=True)
class Project:
    """A problem and the way to solve it.

    Attributes:
        problem: The problem. Its `notes` tell of repeats, and of people who were left out.
        pipeline: The project file's `[pipeline]`, or the default one.
        files: The input files that were read.
        summary: For a bare table, sentences that say what was read and what was skipped.
    """

    problem: Problem
    pipeline: Pipeline
    files: tuple[Path, ...]
    summary: tuple[str, ...] = ()
