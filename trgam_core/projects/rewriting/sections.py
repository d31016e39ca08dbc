"""Bringing a file's blocks in line with new settings.

Each block is followed to its address in the new settings, such as ("rule", 2) or
("task", 0, "skills"). One that has no address there is removed. The others have their keys changed
or removed, and are given those that are new. Whole sections that are new come last.
"""

import re
import tomllib
from collections import Counter
from typing import Any

from trgam_core.projects.project_text import toml_key, toml_line, toml_value
from trgam_core.projects.rewriting.matching import origins
from trgam_core.projects.rewriting.statements import Block, Statement, blocks_of, key_of
from trgam_core.projects.rewriting.values import with_value
from trgam_core.projects.schema import REPEATED, SECTIONS, heading

Address = tuple[str | int, ...]
Document = dict[str, Any]

# A rule that is made a wish is still the same entry.
_FAMILIES = (("task",), ("rule", "wish"))


def edited(text: str, document: Document) -> str:
    """The text with these settings, less the comments of the parts that are gone."""
    layout = _Layout(text, document)
    layout.add_missing((), document)
    for name in REPEATED:
        layout.sort(name)
    return layout.text()


class _Layout:
    """The blocks of a file, with only what the new settings still have.

    Attributes:
        blocks: In the order of the file.
        addresses: Where each block is in the settings, unless it holds only comments.
        values: The addresses of the keys that are written.
        tables: The addresses of all that holds a key or a block.
    """

    def __init__(self, text: str, document: Document) -> None:
        self.blocks: list[Block] = []
        self.addresses: dict[Block, Address] = {}
        self.values: set[Address] = set()
        self.tables: set[Address] = set()
        self._document = document
        self._old_document = tomllib.loads(text)

        top, *blocks = blocks_of(text)
        self._keep(top, ())
        old_addresses = _addresses(blocks)
        moves = _moves(self._old_document, document, set(old_addresses.values()))
        for block in blocks:
            address = self._followed(old_addresses.get(block), moves)
            if address is not None:
                self._keep(block, address)
            elif not block.heading.code:
                self.blocks.append(block)
            elif block.heading.loose.strip():
                self.blocks.append(Block(Statement("", loose=block.heading.loose.rstrip() + "\n")))

    def add_missing(self, address: Address, table: Any) -> None:
        """Write whatever is not yet written of the table, or list of them, at this address."""
        entries = table.items() if isinstance(table, dict) else enumerate(table)
        for key, value in entries:
            inner = (*address, key)
            if inner in self.values:
                continue
            section_depth = 2 if inner[0] in REPEATED else 1
            is_section = inner[0] in SECTIONS and len(inner) == section_depth
            is_list_of_sections = not address and key in REPEATED and value
            if inner in self.tables or is_list_of_sections:
                self.add_missing(inner, value)
            elif is_section:
                self._add_section(inner, value)
            else:
                self._add_key(inner, value)

    def sort(self, name: str) -> None:
        """Put the sections of this name in order, in the places that they take up between them."""
        places = self._places_of(name)
        blocks = [self.blocks[place] for place in places]
        blocks.sort(key=lambda block: self.addresses[block][1])
        # Titles such as "# The rules" stay where they are.
        gaps = [self.blocks[place].heading.loose for place in places]
        for place, block, gap in zip(places, blocks, gaps, strict=True):
            block.heading.loose = gap
            self.blocks[place] = block

    def text(self) -> str:
        """The file. A blank line keeps the comments that end a block from the next one."""
        parts = []
        ends_in_comment = False
        for block in self.blocks:
            if part := str(block):
                is_set_apart = re.match(r"[ \t]*\n", part)
                parts.append(f"\n{part}" if ends_in_comment and not is_set_apart else part)
                last_line = part.removesuffix("\n").rpartition("\n")[2]
                ends_in_comment = last_line.lstrip().startswith("#")
        return "".join(parts)

    def _followed(self, old: Address | None, moves: dict[Address, Address]) -> Address | None:
        """The new address of a block, or `None` if it is gone."""
        if old is None:
            return None
        new = old
        if old[0] in REPEATED:
            if old[:2] not in moves:
                return None
            new = (*moves[old[:2]], *old[2:])
        # A list of tables inside a section is written anew if it has changed.
        for depth in range(2, len(old)):
            is_inner_list = isinstance(old[depth], int)
            old_list = _at(self._old_document, old[:depth])
            if is_inner_list and old_list != _at(self._document, new[:depth]):
                return None
        return new if isinstance(_at(self._document, new), dict) else None

    def _keep(self, block: Block, address: Address) -> None:
        """Take a block on, with the values that its keys now have."""
        self.blocks.append(block)
        self._register(block, address)
        if address and key_of(block.heading)[0] != address[0]:
            old_name = key_of(block.heading)[0]
            block.heading.code = block.heading.code.replace(old_name, str(address[0]), 1)
        for index, statement in enumerate(block.keys):
            inner = (*address, *key_of(statement))
            value = _at(self._document, inner)
            if value is None:
                # Comments that a blank line sets apart are not its own, and stay.
                loose = statement.loose if statement.loose.strip() else ""
                block.keys[index] = Statement("", loose=loose)
                continue
            statement.code = with_value(statement.code, value)
            self.values.add(inner)
            self.tables.update(_leading_to(inner))

    def _add_section(self, address: Address, table: Document) -> None:
        name = str(address[0])
        keys = [Statement(toml_line(key, value) + "\n") for key, value in table.items()]
        block = Block(Statement(heading(name) + "\n", loose="\n"), keys)
        self.blocks.insert(self._place_for(name), block)
        self._register(block, address)

    def _add_key(self, address: Address, value: Any) -> None:
        """Add it to the innermost block that it lies in, with dots if it lies deeper."""
        owners = [block for block, own in self.addresses.items() if address[: len(own)] == own]
        owner = max(owners, key=lambda block: len(self.addresses[block]))
        parts = address[len(self.addresses[owner]) :]
        key = ".".join(toml_key(str(part)) for part in parts)
        owner.keys.append(Statement(f"{key} = {toml_value(value)}\n"))

    def _register(self, block: Block, address: Address) -> None:
        self.addresses[block] = address
        self.tables.update([*_leading_to(address), address])

    def _place_for(self, name: str) -> int:
        """After the last section of this name, or else of the nearest name that comes before."""
        names = list(SECTIONS)
        for earlier in reversed(names[: names.index(name) + 1]):
            if places := self._places_of(earlier):
                return places[-1] + 1
        return 1

    def _places_of(self, name: str) -> list[int]:
        """Where the blocks of the sections with this name are."""
        places = []
        for place, block in enumerate(self.blocks):
            if self.addresses.get(block, ())[:1] == (name,):
                places.append(place)
        return places


def _addresses(blocks: list[Block]) -> dict[Block, Address]:
    """Where each block with a heading is in the settings that its file has."""
    addresses = {}
    lengths: Counter[Address] = Counter()
    for block in blocks:
        if not block.heading.code:
            continue
        *outer, last = key_of(block.heading)
        address: Address = ()
        for part in outer:
            address += (part,)
            if address in lengths:  # a name leads to the latest table of a list
                address += (lengths[address] - 1,)
        address += (last,)
        if block.heading.code.lstrip().startswith("[["):
            lengths[address] += 1
            address += (lengths[address] - 1,)
        addresses[block] = address
    return addresses


def _moves(old: Document, new: Document, headed: set[Address]) -> dict[Address, Address]:
    """The new address of each task, rule and wish that is still there, by its old one.

    Args:
        old: The settings in the file.
        new: Those that it is to have.
        headed: The old addresses that have a heading. A list that is written inline has none.
    """
    moves = {}
    for family in _FAMILIES:
        names = [name for name in family if name not in old or (name, 0) in headed]
        before = _entries(old, names)
        after = _entries(new, names)
        old_addresses = list(before)
        new_addresses = list(after)
        for position, origin in origins(list(before.values()), list(after.values())).items():
            moves[old_addresses[origin]] = new_addresses[position]
    return moves


def _entries(document: Document, names: list[str]) -> dict[Address, Any]:
    entries: dict[Address, Any] = {}
    for name in names:
        for position, entry in enumerate(document.get(name, [])):
            entries[name, position] = entry
    return entries


def _at(document: Document, address: Address) -> Any:
    """The value at an address, or `None` if there is none."""
    value: Any = document
    for part in address:
        if isinstance(value, dict):
            value = value.get(part)
        elif isinstance(value, list) and isinstance(part, int) and part < len(value):
            value = value[part]
        else:
            return None
    return value


def _leading_to(address: Address) -> list[Address]:
    return [address[:depth] for depth in range(len(address))]
