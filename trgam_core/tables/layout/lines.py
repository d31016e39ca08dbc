"""Lines of a text file that have too many or too few cells, and so would shift or lose a score."""

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.common.errors import InputError
from trgam_core.common.wording import listed
from trgam_core.tables.cells.grid import Grid


def check_lines(grid: Grid, header: int, lines: Indices) -> list[str]:
    """Compare these lines of the file with its header line. Returns any notes."""
    if grid.widths is None or not len(lines):
        return []
    kinds = grid.kinds.T if grid.turned else grid.kinds
    width = int(np.flatnonzero(kinds[header])[-1]) + 1
    widths = grid.widths[lines]
    if width < kinds.shape[1]:
        spilled = lines[(widths > grid.widths[header]) & (kinds[lines, width] > 0)]
        if len(spilled):
            raise InputError(
                f"{grid.source}: row {spilled[0] + 1} has {grid.widths[spilled[0]]} cells, but the "
                f"header has {grid.widths[header]}. Put quotes around any cell that contains "
                f"{grid.separator!r}, or give each column a header."
            )
    short = lines[widths < min(width, widths.max())]
    if short.tolist() == [len(kinds) - 1] and grid.ends_mid_line:
        raise InputError(
            f"{grid.source} seems cut off: its last row, {len(kinds)}, stops after "
            f"{grid.widths[-1]} of {width} cells. Save it again, or complete the row."
        )
    if len(short):
        return [
            "Some rows have fewer cells than the header, and their last ones were taken as blank: "
            f"{listed((f'row {line + 1}' for line in short), 3)}."
        ]
    return []
