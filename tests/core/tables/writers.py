"""Write rows of cells as each kind of file, and the small table that most tests start from."""

import csv
import zipfile
from xml.sax.saxutils import escape, quoteattr

import openpyxl
import xlwt

TASKS = ["Design", "Build", "Test"]
NAMES = ["Zoë", "José", "Amara", "Li Wei", "Noor"]
SCORES = [[5, 1, 2], [1, 5, 4], [4, 3, 2], [4, 4, 1], [2, 3, 5]]
HEADER = ["Name", *TASKS]
PEOPLE = [[name, *scores] for name, scores in zip(NAMES, SCORES, strict=True)]
CLEAN = [HEADER, *PEOPLE]
CLEAN_TEXT = "".join(",".join(map(str, row)) + "\n" for row in CLEAN)


def turned(rows):
    return [list(column) for column in zip(*padded(rows), strict=True)]


def padded(rows):
    width = max(map(len, rows))
    return [[*row, *[""] * (width - len(row))] for row in rows]


def write_csv(path, rows, separator=",", encoding="utf-8", **dialect):
    with path.open("w", newline="", encoding=encoding) as file:
        csv.writer(file, delimiter=separator, **dialect).writerows(padded(rows))
    return path


def write_xlsx(path, sheets, merges=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    for top, left, bottom, right in merges:
        sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    book.save(path)
    return path


def write_xls(path, sheets, merges=()):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        for r, row in enumerate(rows):
            for c, cell in enumerate(row):
                if cell == "#DIV/0!":
                    sheet.row(r).set_cell_error(c, cell)
                elif cell != "":
                    sheet.write(r, c, cell)
    for top, left, bottom, right in merges:
        sheet.merge(top, bottom, left, right)
    book.save(str(path))
    return path


def write_ods(path, sheets, merges=()):
    spans = {
        (top, left): f' table:number-rows-spanned="{bottom - top + 1}"'
        f' table:number-columns-spanned="{right - left + 1}"'
        for top, left, bottom, right in merges
    }
    tables = ""
    for name, rows in sheets.items():
        tables += f"<table:table table:name={quoteattr(name)}>"
        for r, row in enumerate(padded(rows)):
            cells = (_ods_cell(cell, spans.get((r, c), "")) for c, cell in enumerate(row))
            tables += f"<table:table-row>{''.join(cells)}</table:table-row>"
        tables += "</table:table>"
    return write_ods_xml(path, tables)


def write_ods_xml(path, tables):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "manifest", "calcext")
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", f"<manifest:manifest {spaces}/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>{tables}"
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return path


def _ods_cell(cell, span):
    if cell == "":
        return "<table:table-cell/>"
    if cell == "#DIV/0!":  # as LibreOffice saves it
        kind = (
            'table:formula="of:=1/0" office:value-type="string" office:string-value=""'
            ' calcext:value-type="error"'
        )
    elif isinstance(cell, str) and cell.startswith("="):
        return f'<table:table-cell table:formula="of:{cell}"/>'
    elif isinstance(cell, str):
        kind = 'office:value-type="string"'
    else:
        kind = f'office:value-type="float" office:value="{cell}"'
    return f"<table:table-cell {kind}{span}><text:p>{escape(str(cell))}</text:p></table:table-cell>"


WORKBOOKS = {"xlsx": write_xlsx, "xls": write_xls, "ods": write_ods}


def contents(problem):
    """Names, tasks and scores, with None for a blank."""
    scores = [[None if s != s else s for s in row] for row in problem.scores.tolist()]
    return list(problem.candidates.names), [task.name for task in problem.tasks], scores


EXPECTED = NAMES, TASKS, SCORES
