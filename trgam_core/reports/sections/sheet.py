"""An inspection as sections: the sheet with its cells marked, and the other ways to read it."""

from collections.abc import Callable, Iterator
from itertools import accumulate

from trgam_core.common.wording import counted, listed
from trgam_core.projects.cell_roles import SheetCell
from trgam_core.projects.inspection import Inspection
from trgam_core.projects.reading_settings import Settings
from trgam_core.reports.section import Section

_FIRST_ROWS, _LAST_ROWS = 16, 6
_LONGEST_TEXT = 14
_MARKS = {"name": "[{}]", "task": "<{}>", "attribute": "({})", "header": "({})", "skipped": "~{}"}
_KEY = "[name]  <task>  score  (attribute or its header)  ~skipped"


def sheet_sections(inspection: Inspection, width: int) -> Iterator[Section]:
    """As many columns of the sheet are shown as fit in `width` characters."""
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
    """The other readings. These lines are never wrapped, so that their flags can be copied."""
    if inspection.readings:
        yield "Readings that work" if inspection.error else "Other readings"
    for reading in inspection.readings:
        yield f"  {spelt(reading.settings)}"
        yield f"      {reading.description}"


def _sheet(inspection: Inspection, rows: list[list[SheetCell]], width: int) -> Section:
    letters = [cell.address.rstrip("0123456789") for cell in rows[0]]
    lines = [[row[0].address[1:], *map(_marked, row)] for row in rows]
    if len(rows) < inspection.shape[0]:
        lines.insert(_FIRST_ROWS, ["...", *[""] * len(letters)])
    widths = [max(2, *map(len, column)) + 2 for column in zip(*lines, strict=True)]
    shown = max(2, sum(end <= width for end in accumulate(widths)))
    sentences = ["It could not be read, so no cell is marked." if inspection.error else _KEY]
    if (hidden := inspection.shape[1] + 1 - shown) > 0:
        sentences.append(f"There is no room here for {counted(hidden, 'more column')}.")
    if others := [repr(name) for name in inspection.sheets if name != inspection.sheet]:
        sentences.append(f"The workbook also has {listed(others)}.")
    headers = ["", *letters][:shown]
    return Section("sheet", inspection.source, sentences, headers, [line[:shown] for line in lines])


def _marked(cell: SheetCell) -> str:
    text = " ".join(cell.text.split())
    if len(text) > _LONGEST_TEXT:  # the end is often what tells two questions apart
        text = f"{text[:6]}..{text[8 - _LONGEST_TEXT :]}"
    return _MARKS.get(cell.kind, "{}").format(text)


def _skipped(rows: list[list[SheetCell]]) -> list[str]:
    cells: dict[str, list[str]] = {}
    for cell in (cell for row in rows for cell in row if cell.kind == "skipped"):
        cells.setdefault(cell.reason, []).append(cell.address)
    return [f"{listed(addresses, 6)}: {reason}." for reason, addresses in cells.items()]
