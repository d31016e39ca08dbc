"""Survey the sheets of an xlsx file.

Calamine takes memory for the whole rectangle around a sheet's cells, and gives an error value or
an uncalculated formula as a blank. Only the XML can tell of either.
"""

import posixpath
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from trgam_core.common.clock import checkpoint
from trgam_core.tables import limits
from trgam_core.tables.cells.grid import Cell, cell_at
from trgam_core.tables.files.sheet import Survey


def survey_xlsx(archive: ZipFile, names: list[str]) -> dict[str, Survey]:
    """A survey of each of these sheets."""
    members = {member.lower().replace("\\", "/"): member for member in archive.namelist()}
    book = ElementTree.fromstring(archive.read(members["xl/workbook.xml"]))
    links = ElementTree.fromstring(archive.read(members["xl/_rels/workbook.xml.rels"]))
    parts = _sheet_parts(book, links)
    is_stale = any(
        settings.get("fullCalcOnLoad") in ("1", "true") for settings in book.findall("{*}calcPr")
    )
    shared = members.get("xl/sharedstrings.xml")
    lengths = _shared_lengths(archive, shared) if shared else []

    surveys = {}
    for name in names:
        scan = _Scan(lengths)
        with archive.open(members[parts[name]]) as stream:
            scan.parser.ParseFile(stream)
        surveys[name] = scan.result(is_stale)
    return surveys


def _sheet_parts(book: ElementTree.Element, links: ElementTree.Element) -> dict[str | None, str]:
    """The path of each sheet's XML in the archive, in lower case, by the sheet's name."""
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    parts = {}
    for sheet in book.findall(".//{*}sheet"):
        for attribute, link in sheet.items():
            if attribute.endswith("}id"):
                path = posixpath.normpath(posixpath.join("/xl", targets[link]))
                parts[sheet.get("name")] = path.lstrip("/").lower()
    return parts


def _shared_lengths(archive: ZipFile, member: str) -> list[int]:
    """The length of each text that cells give by its number, or none if all are short."""
    lengths = [0]

    def start(tag: str, _: dict[str, str]) -> None:
        if tag.rpartition(":")[2] == "si":
            checkpoint()
            lengths.append(0)

    def count(text: str) -> None:
        lengths[-1] += len(text)

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.CharacterDataHandler = count
    with archive.open(member) as stream:
        parser.ParseFile(stream)
    could_pass_limit = max(lengths) * limits.WORKBOOK_CELLS > limits.UNPACKED_BYTES
    return lengths[1:] if could_pass_limit else []


class _Scan:
    """Follows a sheet's XML. Only formulas, errors and shared texts are looked into.

    A cell is an element `c`, whose type `t` is "s" for a shared text, "str" for a formula's text
    and "e" for an error. It holds a value `v` or a text `is`, and perhaps a formula `f`:

        <c r="B2" t="e"><f>1/0</f><v>#DIV/0!</v></c>
    """

    def __init__(self, shared_lengths: list[int]) -> None:
        self._shared_lengths = shared_lengths
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self._survey = Survey()
        self._row = -1
        self._column = -1
        self._prefix = ""  # the namespace of the current cell
        self._type = ""
        self._inside = ""  # the tag whose text is being collected
        self._texts: dict[str, str] = {}  # those collected in the current cell, by tag
        self._zeros: dict[Cell, str] = {}  # the formulas whose saved value is 0
        self._calculated = False  # whether any formula has another saved value

    def result(self, is_stale: bool) -> Survey:
        """The survey. `is_stale` says that the workbook asks to be calculated when it is opened."""
        # Programs that write formulas without calculating them save 0, and ask for a calculation.
        if is_stale and not self._calculated:
            self._survey.flaws.update(self._zeros)
        return self._survey

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        prefix, _, tag = tag.rpartition(":")
        if tag == "c":
            self._prefix = prefix
            self._type = attributes.get("t", "")
            if "r" in attributes:
                self._row, self._column = cell_at(attributes["r"])
            else:
                self._column += 1
        elif tag in ("v", "is", "f") and prefix == self._prefix:  # extensions have formulas too
            self._survey.add(self._row, self._column)
            shared = self._type == "s" and self._shared_lengths
            if tag == "f" or self._type == "e" or self._texts or shared:
                self._look_into(tag)
        elif tag == "row":
            checkpoint()
            self._row = int(attributes["r"]) - 1 if "r" in attributes else self._row + 1
            self._column = -1
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            self._survey.merges.append((cell_at(first), cell_at(last or first)))

    def _look_into(self, tag: str) -> None:
        self._inside = tag
        self._texts[tag] = ""
        self.parser.CharacterDataHandler = self._collect
        self.parser.EndElementHandler = self._end

    def _collect(self, text: str) -> None:
        if self._inside:
            self._texts[self._inside] += text

    def _end(self, tag: str) -> None:
        self._inside = ""
        if tag.rpartition(":")[2] != "c":
            return
        value = self._texts.get("v", "").strip()
        if self._type == "s" and value.isdecimal() and int(value) < len(self._shared_lengths):
            self._survey.repeated_text += self._shared_lengths[int(value)]
        if self._type == "e" or "f" in self._texts:
            self._judge(value)
        self._texts = {}
        self.parser.CharacterDataHandler = None
        self.parser.EndElementHandler = None

    def _judge(self, value: str) -> None:
        """Record whether the cell that has just ended is an error or was never calculated."""
        cell = self._row, self._column
        formula = "=" + (self._texts.get("f", "").strip() or "...")
        is_text = "is" in self._texts or (self._type == "str" and "v" in self._texts)
        if self._type == "e":
            self._survey.flaws[cell] = value or "#VALUE!"
        elif not value and not is_text:
            self._survey.flaws[cell] = formula
        elif value == "0":
            self._zeros[cell] = formula
        else:
            self._calculated = True
