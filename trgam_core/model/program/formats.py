r"""An integer program as the text of a free MPS file or an LP file, in the forms most widely read.

HiGHS's own writer rounds to 15 digits, so the text is made here. Readers disagree about a constant
in the objective and about a row with two limits. So the constant is a column that is fixed at 1,
and such a row is written twice. A budget of 3 to 5, and a constant of -2, give:

    Maximize
     value: + 9 leads.Ada.Plan.load0 - 2 constant
    Subject To
     rule.1.min: + 4 member.Ada.load0 >= 3
     rule.1.max: + 4 member.Ada.load0 <= 5
    Bounds
     1 <= constant <= 1
"""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from trgam_core.model.program.integer_program import IntegerProgram

# Some readers of LP files limit the length of a line.
_LINE_LENGTH = 200
_MPS_SENSES = {"=": "E", ">=": "G", "<=": "L"}


class _Column(NamedTuple):
    """A column of the file, with what a unit of it is `worth`."""

    name: str
    worth: float
    lower: float
    upper: float
    is_whole: bool


class _Row(NamedTuple):
    """A row with one limit. Its `terms` are pairs of a column's position and a coefficient."""

    name: str
    terms: list[tuple[int, float]]
    sense: str
    limit: float


def mps_lines(program: IntegerProgram, comments: Sequence[str]) -> Iterator[str]:
    """The lines of a free MPS file. Each comment must be one short line of ASCII."""
    columns = _columns(program)
    rows = list(_rows(program))
    yield from (f"* {comment}" for comment in comments)
    yield from ("NAME trgam", "OBJSENSE", "    MAX", "ROWS", " N value")
    yield from (f" {_MPS_SENSES[row.sense]} {row.name}" for row in rows)

    cells = [[f"value {_number(column.worth)}"] for column in columns]
    for row in rows:
        for position, coefficient in row.terms:
            cells[position].append(f"{row.name} {_number(coefficient)}")
    yield "COLUMNS"
    # The last column is the constant, which is not whole, so every marker is closed.
    was_whole = False
    for column, own_cells in zip(columns, cells, strict=True):
        if column.is_whole != was_whole:
            yield f"    MARKER 'MARKER' '{'INTORG' if column.is_whole else 'INTEND'}'"
            was_whole = column.is_whole
        yield from (f"    {column.name} {cell}" for cell in own_cells)

    yield "RHS"
    yield from (f"    limit {row.name} {_number(row.limit)}" for row in rows if row.limit)
    yield "BOUNDS"
    for column in columns:
        if column.lower:
            yield f" LO bound {column.name} {_number(column.lower)}"
        yield f" UP bound {column.name} {_number(column.upper)}"
    yield "ENDATA"


def lp_lines(program: IntegerProgram, comments: Sequence[str]) -> Iterator[str]:
    """The lines of a file in CPLEX's LP format. Each comment must be one short line of ASCII."""
    columns = _columns(program)
    yield from (f"\\ {comment}" for comment in comments)
    yield "Maximize"
    # Every column is listed, so that a reader numbers them as the program does.
    yield from _wrapped(["value:", *(_term(column.worth, column.name) for column in columns)])
    yield "Subject To"
    for row in _rows(program):
        terms = [_term(coefficient, columns[position].name) for position, coefficient in row.terms]
        limit = f"{row.sense} {_number(row.limit)}"
        yield from _wrapped([f"{row.name}:", *(terms or ["0 constant"]), limit])
    yield "Bounds"
    for column in columns:
        yield f" {_number(column.lower)} <= {column.name} <= {_number(column.upper)}"
    if program.is_whole.any():
        yield "Generals"
        yield from (f" {column.name}" for column in columns if column.is_whole)
    yield "End"


Format = Callable[[IntegerProgram, Sequence[str]], Iterator[str]]
# By the ending of the file's name.
FORMATS: dict[str, Format] = {".mps": mps_lines, ".lp": lp_lines}


def _columns(program: IntegerProgram) -> list[_Column]:
    """The program's columns, and last the one for its constant."""
    arrays = program.objective, program.column_lower, program.column_upper, program.is_whole
    columns = list(map(_Column, program.column_names, *(array.tolist() for array in arrays)))
    return [*columns, _Column("constant", program.constant, 1, 1, is_whole=False)]


def _rows(program: IntegerProgram) -> Iterator[_Row]:
    """A row for each limit that the program's rows have."""
    terms: list[list[tuple[int, float]]] = [[] for _ in program.row_names]
    cells = program.row.tolist(), program.column.tolist(), program.coefficient.tolist()
    for row, column, coefficient in zip(*cells, strict=True):
        if coefficient:
            terms[row].append((column, coefficient))

    limits = program.row_lower.tolist(), program.row_upper.tolist()
    for name, own_terms, lower, upper in zip(program.row_names, terms, *limits, strict=True):
        if lower == upper:
            yield _Row(name, own_terms, "=", lower)
        elif math.isfinite(lower) and math.isfinite(upper):
            yield _Row(f"{name}.min", own_terms, ">=", lower)
            yield _Row(f"{name}.max", own_terms, "<=", upper)
        elif math.isfinite(lower):
            yield _Row(name, own_terms, ">=", lower)
        elif math.isfinite(upper):
            yield _Row(name, own_terms, "<=", upper)


def _number(value: float) -> str:
    """The shortest text that reads back as exactly this number."""
    return repr(float(value) + 0.0).removesuffix(".0")  # adding 0.0 turns -0.0 into 0.0


def _term(coefficient: float, name: str) -> str:
    sign = "-" if coefficient < 0 else "+"
    return f"{sign} {_number(abs(coefficient))} {name}"


def _wrapped(parts: list[str]) -> Iterator[str]:
    """The parts on indented lines that are not too long. No part is split."""
    line = ""
    for part in parts:
        if line and len(line) + len(part) >= _LINE_LENGTH:
            yield line
            line = "  "
        line += f" {part}"
    yield line
