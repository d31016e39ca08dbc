"""Lines of a text file that have too many or too few cells, and so would shift or lose a score.

Name,Design,Test
Wu, Li,4,2          too many: refused, as " Li" would stand under Design
Ana,4               too few: a note, or refused if the file ends here with no line break
"""

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.common.errors import InputError
from trgam_core.common.wording import listed
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import BLANK


def check_lines(grid: Grid, header: int, lines: Indices) -> list[str]:
    """Compare some lines of a file with its header line, and return any notes.

    Args:
        grid: The file's cells. A workbook or a rearranged grid has no lines to check.
        header: The line to compare with, counted from 0 in the file even if the grid is turned.
        lines: The lines to check, counted likewise.

    Raises:
        InputError: A line spills past the header, or the file was cut off.
    """
    if grid.widths is None or not len(lines):
        return []
    kinds = grid.kinds.T if grid.turned else grid.kinds
    line_count, longest = kinds.shape
    labelled = int(np.flatnonzero(kinds[header])[-1]) + 1  # cells up to the header's last label
    widths = grid.widths[lines]

    if labelled < longest:
        spilled = lines[(widths > grid.widths[header]) & (kinds[lines, labelled] != BLANK)]
        if len(spilled):
            raise InputError(
                f"{grid.source}: row {spilled[0] + 1} has {grid.widths[spilled[0]]} cells, but the "
                f"header has {grid.widths[header]}. Put quotes around any cell that contains "
                f"{grid.separator!r}, or give each column a header."
            )

    short = lines[widths < min(labelled, widths.max())]
    if not len(short):
        return []
    if grid.ends_mid_line and short.tolist() == [line_count - 1]:
        raise InputError(
            f"{grid.source} seems cut off: its last row, {line_count}, stops after "
            f"{grid.widths[-1]} of {labelled} cells. Save it again, or complete the row."
        )
    rows = listed((f"row {line + 1}" for line in short), 3)
    return [
        "Some rows have fewer cells than the header, and their last ones were taken as blank: "
        f"{rows}."
    ]
