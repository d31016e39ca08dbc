import csv
import gzip
import io
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.core.tables.writers import CLEAN, CLEAN_TEXT, EXPECTED, contents, write_csv
from trgam_core import InputError
from trgam_core.tables.files.delimited import read_delimited
from trgam_core.tables.hints import Hints


@pytest.mark.parametrize("separator", [",", ";", "\t", "|"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman"],
)
def test_any_common_encoding_and_separator_is_found(read, tmp_path, encoding, separator):
    assert contents(read(write_csv(tmp_path / "t.csv", CLEAN, separator, encoding))) == EXPECTED


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", "François Müller,Ægir Þórsson,O’Neil,Núñez"),
        ("cp1250", "Łukasz Wąsik,Małgorzata,Paweł Żuk,Jiří Dvořák"),
        ("cp850", "Jürgen Müller,José,Weiß,Søren"),
        ("cp1251", "Иван Петров,Мария Смирнова,Алексей Кузнецов,Ольга Попова"),
        ("cp932", "山田 たろう,佐藤 はなこ,鈴木 いちろう,高橋 さくら"),
        ("gb18030", "王伟,李娜,张敏,刘洋,陈静,杨丽"),
        ("cp949", "김민준,이서연,박지훈,최수빈"),
    ],
)
def test_a_guessed_code_page_is_stated_with_its_setting(read, encoding, names):
    lines = [f"{name},{n % 3}\n" for n, name in enumerate(names.split(","))]
    problem = read(("Name,A\n" + "".join(lines)).encode(encoding))
    assert list(problem.candidates.names) == names.split(",")
    assert "--encoding" in problem.notes[0]


def test_a_given_encoding_is_used_without_a_note(read):
    problem = read("Name,A\nAyşe,1\nÇağla,2\n".encode("cp1254"), encoding="cp1254")
    assert (problem.candidates.names, problem.notes) == (("Ayşe", "Çağla"), ())


@pytest.mark.parametrize(
    "text",
    [
        *(CLEAN_TEXT.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", "\n\n", ",\n")),
        CLEAN_TEXT.rstrip(),
        CLEAN_TEXT + "\x1a",
        CLEAN_TEXT.replace(",", " , "),
        CLEAN_TEXT.replace("Zoë,", ' "Zoë" ,'),
        "sep=^\n" + CLEAN_TEXT.replace(",", "^"),
        "Skills, spring, all sites\n" + CLEAN_TEXT.replace(",", ";"),
    ],
)
def test_line_ends_and_spacing_make_no_difference(read, text):
    assert contents(read(text)) == EXPECTED


@given(
    st.lists(
        st.lists(st.text('ab é,;"\n', max_size=5), min_size=1, max_size=4), min_size=1, max_size=5
    ),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    st.sampled_from(["\n", "\r\n"]),
)
def test_cells_come_back_as_the_csv_module_wrote_them(rows, quoting, line_end):
    text = io.StringIO()
    csv.writer(text, quoting=quoting, lineterminator=line_end).writerows(rows)
    grid = read_delimited(text.getvalue().encode(), "", Hints(separator=","))
    assert [grid.typed(n, slice(width)) for n, width in enumerate(grid.widths)] == rows


def test_quotes_hold_across_the_batches_of_a_large_file(read):
    names = [f'{n}, "the {"very " * 20}long"' for n in range(12_000)]
    problem = read([["Name", "A"], *([name, n % 7] for n, name in enumerate(names))])
    assert list(problem.candidates.names) == names


@pytest.mark.parametrize("name", ["Ana", '"Ana"', ' "Ana" '])
def test_a_very_long_cell_is_read_and_leaves_the_limit_of_csv_alone(read, name):
    limit = csv.field_size_limit()
    long = "x" * (limit + 1)
    problem = read(f"Name,A,Bio\n{name},1,{long}\nBo,2,short\n")
    assert problem.candidates.names == ("Ana", "Bo")
    assert problem.candidates.texts("Bio") == (long, "short")
    assert csv.field_size_limit() == limit


@pytest.mark.parametrize(
    ("line", "cells"),
    [
        ('1, "Wu, Li" ,2', ["1", "Wu, Li", "2"]),
        ('a\rb,"c"', ["a\rb", "c"]),
        ("a\rb, c", ["a\rb", " c"]),
        ('"a" "b","c""d"', ['"a" "b"', 'c"d']),
    ],
)
def test_loosely_typed_cells_keep_their_text(line, cells):
    grid = read_delimited(f"x\n{line}".encode(), "", Hints(separator=","))
    assert grid.typed(1, slice(None)) == cells


def test_quotes_inside_a_cell_are_kept(read):
    problem = read('Name,A\nRobert "Bob" Lee,1\n"Big" Al,2\n"Wu, Li",3\nTall 6",4\n')
    assert problem.candidates.names == ('Robert "Bob" Lee', '"Big" Al', "Wu, Li", 'Tall 6"')


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf\r\n", "is empty"),
        (b",,\n,,\n", "is empty"),
        (b"Name,A,B\n", "nobody under it"),
        (b"Ana,1,2\nBo,2,1\n", "no column of scores under a header"),
        (b"just some words\nand more\n", "--separator"),
        (bytes(range(256)) * 4, "binary"),
        (gzip.compress(CLEAN_TEXT.encode(), mtime=0), "binary"),
        (b"%PDF-1.7\n1 0 obj", "binary"),
        (b"<html><table><tr><td>1", "HTML"),
        (CLEAN_TEXT[:-3].encode(), "cut off: its last row, 6, stops after 3 of 4"),
        (CLEAN_TEXT[:-9].encode(), "cut off"),
        (CLEAN_TEXT.encode("utf-16")[:-1], "cut off"),
        ("Name,A\nZoë,1\nJosé".encode()[:-1], "cut off"),
        (b'Name,A\nAna,1\n"Bo,2\n', "line 3 opens a cell and is never closed"),
        (b"Name,A,B\nAna,1,2\nBo,4,5,3\n", "row 3 has 4 cells, but the header has 3"),
        ("Name,A\nZoë,1\nJosé,2\n".encode() + b"S\xf8ren,3\n", "line 4 is not"),
    ],
)
def test_an_unusable_file_gets_one_clear_line(read, data, message):
    with pytest.raises(InputError, match=message) as error:
        read(data)
    assert "staff.csv" in str(error.value)
    assert "\n" not in str(error.value)


def test_a_missing_file_gets_the_nearest_name(read, tmp_path):
    write_csv(tmp_path / "staff.csv", CLEAN)
    with pytest.raises(InputError, match=r"does not exist. Did you mean 'staff.csv'"):
        read(tmp_path / "staf.csv")
    with pytest.raises(InputError, match="is a folder"):
        read(Path(tmp_path))


def test_short_rows_end_in_blanks_with_a_note(read):
    problem = read("Name,A,B\nAna,1\nBo,2,3\n")
    assert contents(problem)[2] == [[1, None], [2, 3]]
    assert "row 2" in problem.notes[0]


@pytest.mark.parametrize(
    "options", [{"encoding": "klingon"}, {"encoding": "ascii"}, {"separator": "ab"}]
)
def test_a_wrong_setting_is_named(read, options):
    with pytest.raises(InputError, match=next(iter(options.values()))):
        read(CLEAN, **options)
