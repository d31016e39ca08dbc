"""Survey the sheets of an ods file, where one line of XML can repeat a cell a billion times."""

from xml.parsers import expat
from zipfile import ZipFile

from trgam_core.tables.files.sheet import Survey

_MOST_FLAWS = 1_000_000  # the first of them is reported; more would only take memory


def survey_ods(archive: ZipFile) -> dict[str, Survey]:
    """A survey of every sheet, as calamine loads them all."""
    scan = _Scan()
    with archive.open("content.xml") as stream:
        scan.parser.ParseFile(stream)
    return scan.surveys


class _Scan:
    def __init__(self) -> None:
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self.surveys: dict[str, Survey] = {}
        self._survey = Survey()
        self._rows = self._columns = range(0)
        self._flaw: list[str] = []
        self._shows_text = False

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self._survey = self.surveys.setdefault(attributes.get("table:name", ""), Survey())
            self._rows = range(0)
        elif tag == "table:table-row":
            self._rows = _next(self._rows, attributes.get("table:number-rows-repeated"))
            self._columns = range(0)
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            self.parser.CharacterDataHandler = None
            self._columns = _next(self._columns, attributes.get("table:number-columns-repeated"))
            self._cell(attributes)
        elif tag == "text:s":  # a run of spaces
            self._count_text(int(attributes.get("text:c", 1)))

    def _count_text(self, characters: int) -> None:
        self._survey.repeated_text += characters * len(self._rows) * len(self._columns)

    def _cell(self, attributes: dict[str, str]) -> None:
        rows, columns = self._rows, self._columns
        has_value = any(key.startswith("office:") for key in attributes)
        formula = attributes.get("table:formula")
        if not has_value and not formula:
            return
        self._survey.add(rows[-1], columns[-1], len(rows) * len(columns))
        if len(rows) * len(columns) > 1:
            self._count_text(max(map(len, attributes.values())))
            self.parser.CharacterDataHandler = lambda text: self._count_text(len(text.strip("\n")))
        down, across = (
            int(attributes.get(f"table:number-{way}-spanned", 1)) for way in ("rows", "columns")
        )
        if down * across > 1:
            last = rows[0] + down - 1, columns[0] + across - 1
            self._survey.merges.append(((rows[0], columns[0]), last))
        if attributes.get("calcext:value-type") == "error":
            self._flaw = []
        elif formula and not has_value:
            self._flaw = ["=" + formula.partition("=")[2]]
        else:
            return
        self.parser.CharacterDataHandler = self._flaw.append
        self.parser.EndElementHandler = self._end_flaw
        self._shows_text = False

    def _end_flaw(self, tag: str) -> None:
        self._shows_text |= tag == "text:p"
        if not tag.endswith("table-cell"):
            return
        self.parser.CharacterDataHandler = self.parser.EndElementHandler = None
        text = "".join(self._flaw).strip() or "#VALUE!"
        if text.startswith("=") and self._shows_text and len(self._flaw) == 1:
            return  # a formula that was calculated, and gave ""
        flaws = self._survey.flaws
        for row in self._rows[: max(0, _MOST_FLAWS - len(flaws)) // len(self._columns) + 1]:
            flaws.update({(row, column): text for column in self._columns[:_MOST_FLAWS]})


def _next(previous: range, repeated: str | None) -> range:
    return range(previous.stop, previous.stop + max(int(repeated or 1), 1))
