"""What an input file amounts to."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from trgam_core.errors import InputError
from trgam_core.model.problem import Problem
from trgam_core.pipeline import Pipeline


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


@contextmanager
def located(place: object) -> Iterator[None]:
    """Say where a mistake is, for an error that comes from code that knows of no files."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
