import io

import pytest
from rich.cells import cell_len

from trgam_core import Pipeline, Problem, explain, sensitivity, solve
from trgam_core.common.text import figure, figures
from trgam_core.reports import report, terminal


def shown(result, encoding="utf-8"):
    stream = io.TextIOWrapper(io.BytesIO(), encoding)
    terminal.show(report.sections(result), stream)
    stream.seek(0)
    return stream.read()


@pytest.fixture(autouse=True)
def eighty_columns(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.delenv("FORCE_COLOR", raising=False)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (43.505000000000003, "43.505"),
        (100043.505, "100,043.505"),
        (0.59214941, "0.592149"),
        (4.3505e-7, "4.3505e-07"),
        (2.5e15, "2.5e+15"),
        (-0.0, "0"),
        (-7, "-7"),
    ],
)
def test_a_figure_is_readable_at_any_scale(value, text):
    assert figure(value) == text


def test_a_column_lines_up_and_hides_no_small_number():
    assert figures([11.415, 6.2, 1e-9, 0]) == ["11.415", "6.200", "1e-09", "0"]


def test_names_stay_text_and_nothing_is_cut_off(awkward):
    text = shown(explain(awkward))
    assert all(name in text for name in ("<b>Bo</b>", "[red]", "=1+1", r"\x1b[2Jbell\x07"))
    assert not {"\x1b", "\x07", "…"} & set(text)
    assert text.count("W") >= 80
    assert max(map(cell_len, text.splitlines())) <= 80


def test_long_names_are_not_squeezed_into_narrow_columns():
    names = [f"{first} Fernández-Villaverde y Castro" for first in ("Ana", "Eva", "Luz")]
    text = shown(explain(Problem.from_scores([[3, 1], [1, 3], [2, 2]], names=names)))
    assert f"{names[2]} leads T1, helps T2" in text


def test_a_terminal_without_unicode_gets_escapes(awkward):
    assert r"\u5c71\u7530" in shown(solve(awkward), "ascii")


@pytest.mark.parametrize("analysis", [explain, sensitivity])
def test_only_unproven_figures_are_marked(analysis):
    problem = Problem.from_scores([[3, 1], [1, 3], [2, 2]])
    unproven = shown(analysis(problem, pipeline=Pipeline(refiners=["top-per-task-tight"])))
    assert "It is not proven best." in unproven
    assert "* Not proven" in unproven
    assert "*" not in shown(analysis(problem))
