"""An inspection as sections: the sheet with its cells marked, and the other ways to read it."""

from collections.abc import Callable, Iterator
from itertools import accumulate, chain
from string import ascii_uppercase, digits

from trgam_core.common.wording import counted, listed
from trgam_core.projects.cell_roles import SheetCell
from trgam_core.projects.inspection import Inspection
from trgam_core.projects.reading_settings import Settings
from trgam_core.reports.section import Section

_FIRST_ROWS = 16
_LAST_ROWS = 6
# In characters. A longer text is shown as its two ends, with two dots between them.
_LONGEST_TEXT = 14
_END_OF_TEXT = 6
_NARROWEST_COLUMN = 2
_COLUMN_GAP = 2

_MARKS = {"name": "[{}]", "task": "<{}>", "attribute": "({})", "header": "({})", "skipped": "~{}"}
_KEY = "[name]  <task>  score  (attribute or its header)  ~skipped"


def sheet_sections(inspection: Inspection, width: int) -> Iterator[Section]:
    """The sheet's first and last rows, what was skipped in them, and how the sheet was read.

    As many of its columns are shown as fit in `width` characters.
    """
    height = inspection.shape[0]
    rows = inspection.cells(height=_FIRST_ROWS)
    rows += inspection.cells(top=max(_FIRST_ROWS, height - _LAST_ROWS))
    yield _sheet(inspection, rows, width)
    if skipped := _skipped(rows):
        yield Section("skipped", "Skipped", skipped)
    if inspection.summary:
        notes = [f"Note: {note}" for note in inspection.notes]
        yield Section("reading", "How it was read", [*inspection.summary, *notes])


def reading_lines(inspection: Inspection, spelt: Callable[[Settings], str]) -> Iterator[str]:
    """The other ways to read the sheet, as lines that are never wrapped and so can be copied.

    Args:
        inspection: Has the readings.
        spelt: Words a reading's settings as its reader would give them, such as with flags.
    """
    if inspection.readings:
        yield "Readings that work" if inspection.error else "Other readings"
    for reading in inspection.readings:
        yield f"  {spelt(reading.settings)}"
        yield f"      {reading.description}"


def _sheet(inspection: Inspection, rows: list[list[SheetCell]], width: int) -> Section:
    """The cells with their marks, under the column letters and after the row numbers."""
    row_count, column_count = inspection.shape
    letters = [cell.address.rstrip(digits) for cell in rows[0]]
    grid = []
    for row in rows:
        row_number = row[0].address.lstrip(ascii_uppercase)
        grid.append([row_number, *map(_marked, row)])
    if len(rows) < row_count:
        blanks = [""] * len(letters)
        grid.insert(_FIRST_ROWS, ["...", *blanks])
    shown = _columns_that_fit(grid, width)

    sentences = ["It could not be read, so no cell is marked." if inspection.error else _KEY]
    hidden = column_count - (shown - 1)  # The first that is shown has the row numbers.
    if hidden > 0:
        sentences.append(f"There is no room here for {counted(hidden, 'more column')}.")
    other_sheets = [repr(name) for name in inspection.sheets if name != inspection.sheet]
    if other_sheets:
        sentences.append(f"The workbook also has {listed(other_sheets)}.")
    headers = ["", *letters][:shown]
    return Section("sheet", inspection.source, sentences, headers, [row[:shown] for row in grid])


def _columns_that_fit(grid: list[list[str]], width: int) -> int:
    """How many of a grid's columns fit in `width` characters, but at least two."""
    widths = []
    for column in zip(*grid, strict=True):
        longest = max(map(len, column))
        widths.append(max(longest, _NARROWEST_COLUMN) + _COLUMN_GAP)
    fitting = sum(end <= width for end in accumulate(widths))
    return max(fitting, 2)


def _marked(cell: SheetCell) -> str:
    """A cell's text, shortened, with the mark of what it was taken for."""
    text = " ".join(cell.text.split())
    if len(text) > _LONGEST_TEXT:  # The end is often what tells two questions apart.
        text = f"{text[:_END_OF_TEXT]}..{text[-_END_OF_TEXT:]}"
    return _MARKS.get(cell.kind, "{}").format(text)


def _skipped(rows: list[list[SheetCell]]) -> list[str]:
    """A sentence for each reason why cells were skipped, with their addresses."""
    by_reason: dict[str, list[str]] = {}
    for cell in chain.from_iterable(rows):
        if cell.kind == "skipped":
            by_reason.setdefault(cell.reason, []).append(cell.address)
    return [f"{listed(addresses, most=6)}: {reason}." for reason, addresses in by_reason.items()]
