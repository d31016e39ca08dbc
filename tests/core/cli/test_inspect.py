import json
import re
import shlex

import pytest

from tests.core.tables.writers import CLEAN, NAMES, SCORES, TASKS, turned, write_csv
from trgam_core import load_problem

LEGEND = [["", "Meanings"], ["", "Watched", 1], ["", "Helped", 2], ["", "Led", 3], [], []]
WITH_LEGEND = [["Crew"], *([*row, *more] for row, more in zip(CLEAN, LEGEND, strict=True))]


def test_each_cell_is_marked_and_the_other_readings_have_their_flags(trgam, folder):
    write_csv(folder / "t.csv", WITH_LEGEND)
    run = trgam("inspect t.csv")
    assert run.status == 0
    assert re.search(r"2 +\(Name\) +<Design> +<Build> +<Test> +~Meanings", run.out)
    assert re.search(r"3 +\[Zoë\] +5 +1 +2 +~Watched +~1", run.out)
    assert "A1: before the header." in run.out
    assert "Higher is better" in " ".join(run.out.split())
    assert "  --range A2:D7 --orientation columns\n" in run.out


def test_json_has_scores_in_the_users_units_and_null_for_unable(trgam, folder):
    write_csv(
        folder / "t.csv", [["Name", "Site", "Back"], ["Ana", "N", "1:02.35"], ["Bo", "S", "x"]]
    )
    found = trgam("inspect t.csv --json --levels x=unable --blank 0").json
    assert (found["people"], found["tasks"]) == (["Ana", "Bo"], ["Back"])
    assert (found["scores"], found["better"]) == ([[62.35], [None]], "lower")
    assert (found["attributes"], found["notes"]) == (["Site"], [])


def test_the_sheet_is_shown_when_reading_fails(trgam, folder):
    write_csv(folder / "t.csv", [*CLEAN, ["Bo", "l0", 1, 2]])
    run = trgam("inspect t.csv")
    assert (run.status, "cell B7" in run.err) == (2, True)
    assert re.search(r"7 +Bo +l0", run.out)
    assert "cell B7" in trgam("inspect t.csv --json").json["error"]


def test_a_project_file_is_inspected_as_it_reads_its_table(trgam):
    assert len(trgam("inspect company.toml --json").json["people"]) == 37
    assert trgam("inspect company.toml --better lower").status == 2


def test_a_bare_solve_states_the_direction_and_points_to_inspect(trgam, folder):
    write_csv(folder / "my team.csv", CLEAN)
    said = trgam("solve --better lower", "my team.csv").err
    assert "Lower is better." in said
    assert 'trgam inspect "my team.csv" --better lower' in said


@pytest.mark.parametrize(
    "rows",
    [
        turned([*CLEAN, ["Bo", 1, 1, 3]]),
        [["Pupil/Post", 1, 2, 3], *([n, *row] for n, row in enumerate(SCORES, 1))],
        [["Name", "Task", "Score"], ["Ana", "A", 1], ["Ana", "A", 2], ["Bo", "A", 3]],
        [
            ["", "A", "", "B", ""],
            ["Name", *["Now", "Goal"] * 2],
            ["Ana", 1, 2, 3, 4],
            ["Bo", *"4321"],
        ],
        [["Name", "A", "B"], ["Ana", "Yes, please", "No"], ["Bo", "No", 'If "needed"']],
        "Name;A\nAna;1,250\nBo;2,500\n",
    ],
)
def test_a_refusal_ends_with_a_command_that_reads_the_file(trgam, folder, rows):
    path = folder / "t.csv"
    path.write_text(rows) if isinstance(rows, str) else write_csv(path, rows)
    run = trgam("solve t.csv")
    command = shlex.split(run.err.rpartition(": trgam ")[2].replace("=?", "=2"))
    assert (run.status, trgam("", *command).status) == (2, 0)


def test_a_mistyped_score_is_offered_no_way_around_it(trgam, folder):
    write_csv(folder / "t.csv", [*CLEAN, ["Bo", "l0", 1, 2]])
    assert "trgam inspect" not in trgam("solve t.csv").err


def test_a_projects_refusal_names_the_key(trgam, folder):
    write_csv(folder / "t.csv", [["Name", "Task", "Score"], *(["Ana", "A", n] for n in (1, 2))])
    (folder / "t.toml").write_text('[candidates]\nfile = "t.csv"\n[[task]]\nname = "A"\n')
    assert 'put repeats = "best" under [candidates]' in trgam("solve t.toml").err


def test_a_long_sheet_shows_its_first_and_last_rows(trgam, folder):
    write_csv(
        folder / "t.csv", [CLEAN[0], *([f"{NAMES[0]} {n}", *SCORES[n % 5]] for n in range(99))]
    )
    shown = trgam("inspect t.csv").out
    assert ("[Zoë 98]" in shown, "[Zoë 50]" in shown, TASKS[0] in shown) == (True, False, True)


def test_each_shared_sheet_reads_as_expected_and_so_does_its_project(trgam, folder, shared):
    for file, expected in json.loads((shared / "sheets" / "expected.json").read_text()).items():
        path, flags = str(shared / "sheets" / file), expected.pop("flags")
        found = trgam("inspect --json", path, *flags).json
        found["first"] = found["scores"][0]
        assert {key: found[key] for key in expected} == expected, file
        offered = trgam("inspect", path).out
        assert all(flag in offered for flag in flags if "=" not in flag), file

        assert trgam("init --force -o t.toml", path, *flags).status == 0, file
        problem = load_problem(folder / "t.toml")
        assert (list(problem.candidates.names), problem.better) == (
            found["people"],
            found["better"],
        )
        assert trgam("inspect --json t.toml").json["scores"] == found["scores"], file


def test_an_impossible_date_in_an_unused_column_does_no_harm(trgam, shared):
    run = trgam("solve --json --tasks A,B", str(shared / "sheets" / "odd-date.xls"))
    assert run.json["value"] == pytest.approx(4.25)
