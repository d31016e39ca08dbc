"""What a command says of a bare table before it uses it."""

from collections.abc import Iterator

from trgam_core.projects.description import describe
from trgam_core.projects.pool import Pool
from trgam_core.projects.reading_settings import inspect_command
from trgam_core.tables.hints import Hints


def summarize(pool: Pool, hints: Hints) -> Iterator[str]:
    """What was read and skipped, and the command that shows it cell by cell."""
    yield from describe(pool.table, hints)
    yield f"To see how each cell was read, run: {inspect_command(pool.path, pool.settings)}"
