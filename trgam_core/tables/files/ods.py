"""Survey the sheets of an ods file, where one line of XML can repeat a cell a billion times."""

from xml.parsers import expat
from zipfile import ZipFile

from trgam_core.common.clock import checkpoint
from trgam_core.tables.files.sheet import Survey

_MOST_FLAWS = 1_000_000  # the first of them is reported; more would only take memory


def survey_ods(archive: ZipFile) -> dict[str, Survey]:
    """A survey of every sheet, as calamine loads them all."""
    scan = _Scan()
    with archive.open("content.xml") as stream:
        scan.parser.ParseFile(stream)
    return scan.surveys


class _Scan:
    """Follows the XML of all sheets. Only repeated texts, errors and formulas are looked into."""

    def __init__(self) -> None:
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self.surveys: dict[str, Survey] = {}
        self._survey = Survey()
        # The current element stands for the cells in all these rows and columns.
        self._rows = range(0)
        self._columns = range(0)
        self._flaw: list[str] = []  # the pieces of the current error's or formula's text
        self._shows_text = False

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self._survey = self.surveys.setdefault(attributes.get("table:name", ""), Survey())
            self._rows = range(0)
        elif tag == "table:table-row":
            checkpoint()
            self._rows = _next(self._rows, attributes.get("table:number-rows-repeated"))
            self._columns = range(0)
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            self.parser.CharacterDataHandler = None
            self._columns = _next(self._columns, attributes.get("table:number-columns-repeated"))
            self._cell(attributes)
        elif tag == "text:s":  # a run of spaces
            self._count_text(int(attributes.get("text:c", 1)))

    @property
    def _copies(self) -> int:
        return len(self._rows) * len(self._columns)

    def _count_text(self, characters: int) -> None:
        self._survey.repeated_text += characters * self._copies

    def _cell(self, attributes: dict[str, str]) -> None:
        """Record the extent, the repeated text, the merged area and any flaw of a cell."""
        has_value = any(key.startswith("office:") for key in attributes)
        formula = attributes.get("table:formula")
        if not has_value and not formula:
            return
        copies = self._copies
        self._survey.add(self._rows[-1], self._columns[-1], copies)
        if copies > 1:
            self._count_text(max(map(len, attributes.values())))
            self.parser.CharacterDataHandler = lambda text: self._count_text(len(text.strip("\n")))

        height = int(attributes.get("table:number-rows-spanned", 1))
        width = int(attributes.get("table:number-columns-spanned", 1))
        if height * width > 1:
            top, left = self._rows[0], self._columns[0]
            self._survey.merges.append(((top, left), (top + height - 1, left + width - 1)))

        if attributes.get("calcext:value-type") == "error":
            self._start_flaw([])
        elif formula and not has_value:
            self._start_flaw(["=" + formula.partition("=")[2]])

    def _start_flaw(self, opening: list[str]) -> None:
        """Collect the text of the current cell until it ends."""
        self._flaw = opening
        self._shows_text = False
        self.parser.CharacterDataHandler = self._flaw.append
        self.parser.EndElementHandler = self._end_flaw

    def _end_flaw(self, tag: str) -> None:
        if tag == "text:p":
            self._shows_text = True
        if not tag.endswith("table-cell"):
            return
        self.parser.CharacterDataHandler = None
        self.parser.EndElementHandler = None
        text = "".join(self._flaw).strip() or "#VALUE!"
        if text.startswith("=") and self._shows_text and len(self._flaw) == 1:
            return  # a formula that was calculated, and gave ""

        flaws = self._survey.flaws
        room = max(0, _MOST_FLAWS - len(flaws))
        for row in self._rows[: room // len(self._columns) + 1]:
            for column in self._columns[:_MOST_FLAWS]:
                flaws[row, column] = text


def _next(previous: range, repeated: str | None) -> range:
    """The rows or columns that follow `previous`, for an element that is `repeated` so often."""
    count = max(int(repeated or 1), 1)
    return range(previous.stop, previous.stop + count)
