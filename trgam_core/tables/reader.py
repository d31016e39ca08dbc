"""From the grids of a saved file to its labelled table."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from trgam_core.common.errors import InputError
from trgam_core.common.wording import listed
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.worded import with_worded_scores
from trgam_core.tables.hints import DoubtError, Hints
from trgam_core.tables.layout.parts import cropped, sub_columns, sub_headers
from trgam_core.tables.layout.repeats import settle_repeats
from trgam_core.tables.layout.search import find_table
from trgam_core.tables.layout.table import Table


def read_table(grids: Sequence[Grid], wanted: Sequence[str] | None, hints: Hints) -> Table:
    """The table that has the `wanted` headers, or with none wanted, that of scores."""
    if hints.range:
        source, parts = grids[0].source, (cropped(grid, hints.range) for grid in grids)
        if not (grids := [part for part in parts if min(part.kinds.shape) > 1]):
            raise InputError(f"{source} has no names, headers and scores in {hints.range}.")
    picked = [sub_columns(grid, hints.score) for grid in grids if hints.score]
    if any(picked):
        grids, hints = list(filter(None, picked)), replace(hints, score=None)
    if hints.in_project:  # so that a time or an answer elsewhere cannot disturb it
        with suppress(InputError):
            return settle_repeats(find_table(grids, wanted, hints), hints)
    grids = list(map(with_worded_scores, grids))
    try:
        return settle_repeats(find_table(grids, wanted, hints), hints)
    except InputError:
        for grid in grids:
            if labels := sub_headers(grid):
                message = f"{grid.source} has {listed(map(repr, labels))} under each heading."
                raise DoubtError(f"{message} One of them is the score.", "score", labels) from None
        raise
