"""Answers to forms, rotas and lists of times, with the slips that they usually have."""

import pytest

from tests.core.bare_tables import inspect_table
from trgam_core import InputError
from trgam_core.projects import load_problem

FORM = """Email,What is your name?,First choice,Second choice
bo@example.org,Bo,Pottery,Drama
ada@example.org,Ada,Chess,Pottery
cy@example.org,Cy,Pottery,Chess
"""
RESUBMITTED = FORM + "bo@example.org,Bo,Chess,Drama\n"
ROTA = "Name,Max hours,Post,Desk\nAda,12,9,8\nBo,10,5,9\nCy,8,7,4\nHours needed,,6,5\n"


def notes(problem):
    return " ".join(problem.notes)


def marks(tmp_path, text, **options):
    (path := tmp_path / "form.csv").write_text(text)
    rows = inspect_table(path, **options).cells()
    return {cell.address: cell.kind for row in rows for cell in row}


def test_the_question_for_a_name_goes_before_addresses(read):
    assert list(read(FORM).candidates.names) == ["Bo", "Ada", "Cy"]


def test_a_project_file_keeps_the_addresses_that_its_rules_may_name(tmp_path):
    (tmp_path / "t.csv").write_text(
        "Email,What is your name?,A\na@example.org,Ada,1\nb@x.org,Bo,2\n"
    )
    (path := tmp_path / "p.toml").write_text('[candidates]\nfile = "t.csv"\n[[task]]\nname = "A"\n')
    assert load_problem(path).candidates.names[0] == "a@example.org"


def test_a_second_answer_is_offered_repeats(read):
    assert "add --repeats last" in notes(read(RESUBMITTED))
    assert len(read(RESUBMITTED, repeats="last").candidates) == 3


def test_inspect_marks_the_answer_that_was_replaced(tmp_path):
    kinds = marks(tmp_path, RESUBMITTED, repeats="last")
    assert [kinds[cell] for cell in ("C2", "D2", "C5", "D5")] == ["skipped"] * 2 + ["score"] * 2


@pytest.mark.parametrize(("repeats", "first"), [("last", "skipped"), ("mean", "score")])
def test_inspect_marks_each_result_that_counts(tmp_path, repeats, first):
    kinds = marks(tmp_path, "Name,A,B\nBo,1,2\nCy,3,4\nBo,5,\n", repeats=repeats)
    assert [kinds[cell] for cell in ("B2", "C2", "B4")] == [first, "score", "score"]


def test_inspect_marks_a_replaced_entry_of_a_long_table(tmp_path):
    kinds = marks(tmp_path, "Name,Task,Score\nBo,A,1\nBo,B,2\nCy,A,3\nBo,A,5\n", repeats="last")
    assert [kinds[f"C{row}"] for row in range(2, 6)] == ["skipped", "score", "score", "score"]


@pytest.mark.parametrize("slip", ["Potery", "Pottery."])
def test_a_choice_that_is_nearly_another_gets_a_note(read, slip):
    misspelt = FORM + f"di@example.org,Di,{slip},Chess\n"
    assert f'"{slip}" and "Pottery" were read as two tasks' in notes(read(misspelt))


@pytest.mark.parametrize("names", [("Workshop A", "Workshop B"), ("Project 11", "Project 12")])
def test_numbered_choices_are_no_misspellings(read, names):
    assert "two tasks" not in notes(
        read(FORM.replace("Pottery", names[0]).replace("Drama", names[1]))
    )


@pytest.mark.parametrize("header", ["Born", "Club since"])
def test_years_beside_times_are_offered_tasks(read, header):
    times = f"Name,{header},Back,Free\nAda,2010,1:02.35,55.10\nBo,2011,1:03.10,56.40\n"
    assert "add --tasks Back,Free" in notes(read(times))


def test_a_row_of_demands_is_offered_skip(read):
    problem = read(ROTA)
    assert 'add --skip "Hours needed"' in notes(problem)
    with pytest.raises(InputError, match="leave it out with `skip`"):
        problem.candidates.numbers("Max hours")
