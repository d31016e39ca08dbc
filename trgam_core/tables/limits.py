"""How large an input may be. Each limit is checked before the memory for it is taken."""

from trgam_core.common.errors import InputError
from trgam_core.common.messages import Message

MEGABYTE = 1_000_000

TABLE_BYTES = 1_000 * MEGABYTE
PROJECT_BYTES = 10 * MEGABYTE
UNPACKED_BYTES = 1_000 * MEGABYTE
TEXT_CELLS = 100_000_000
WORKBOOK_CELLS = 30_000_000
SPARSE_CELLS = 10_000_000  # of a sheet that is more than nine tenths empty
CANDIDATES = 5_000_000
TASKS = 50_000
LARGEST = 1e150  # of a number: sums and products of scores must stay finite


def check(source: object, count: int, limit: int, what: str, advice: str) -> None:
    """Raise `InputError` if a file has more of something than the limit allows.

    Args:
        source: The file, as messages name it.
        count: How many it has.
        limit: How many it may have.
        what: What was counted, in the plural.
        advice: A sentence on what to do.
    """
    if count > limit:
        mistake = f"{source} has {count:,} {what}; the limit is {limit:,}. "
        raise InputError(Message(mistake, advice))


def check_cells(source: str, count: int, what: str = "cells") -> None:
    """Refuse more cells than any grid may have."""
    check(source, count, TEXT_CELLS, what, "Remove the rows and columns that are not needed.")
