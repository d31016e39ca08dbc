from importlib import metadata

import pytest

from trgam_core.cli.app import trgam as group
from trgam_core.solving.pipeline import Run

APART = '[[rule]]\nuse = "apart"\nwho = ["13", "26"]\nlabel = "Rivals"\n'


def test_the_example_shows_the_proven_best_team(trgam):
    status, out, err = trgam("example")
    rows = [line.split() for line in out.splitlines()]
    assert status == 0
    assert "It is worth 43.505: 28.91 from leading and 14.595 from helping." in out
    assert "It is proven best" in out
    assert ["a1", "30%", "13", "33,", "35"] in rows
    assert ["18", "a3", "(70%)", "a2", "(30%)", "9.110", "20.9%"] in rows
    assert "Li, Fan and Jin" in err


def test_the_example_writes_its_files_but_never_over_an_edited_one(trgam, folder):
    assert trgam("example new/deep --json").json["value"] == 43.505
    assert trgam("example new/deep").status == 0
    edited = folder / "new/deep/company.csv"
    edited.write_text("mine")
    assert (trgam("example new/deep").status, edited.read_text()) == (2, "mine")


def test_flags_describe_a_bare_table(trgam):
    run = trgam("solve company.csv --weights 3,3,2,1,1 --helpers 2,2,1,1,1 --helps 1-2 --json")
    assert run.json["value"] == 43.505
    assert "37 candidates" in run.err


def test_words_and_headers_with_commas_can_be_given(trgam, folder):
    (folder / "t.csv").write_text('Who,"A, B",C,D\nAnn,Good,Poor,Good\nBo,Poor,Good,Good\n')
    run = trgam("solve t.csv --json --lead-share 1 --levels Good=5,Poor=1 --tasks", '"A, B", C')
    assert (run.json["value"], run.json["members"][0]["leads"]) == (5, "A, B")


def test_flags_override_the_project_files_pipeline(trgam, add_to_project):
    add_to_project('[pipeline]\nsearch = "enumeration"\nrefiners = ["dominance"]\n')
    run = trgam("solve company.toml --search milp --solver hungarian --json")
    assert (run.json["pipeline"]["search"], run.json["pipeline"]["refiners"]) == (
        "milp",
        ["dominance"],
    )
    assert "did not use the solver" in run.err


def test_no_team_exits_1_with_the_reason(trgam):
    status, out, err = trgam("solve company.csv --helpers 2")
    assert (status, out.splitlines()[0]) == (1, "No team exists")
    assert "The head counts cannot add up" in err


def test_evaluate_exits_1_only_for_a_team_with_faults(trgam, add_to_project):
    run = trgam("evaluate company.toml paper-team.csv --json")
    assert (run.status, run.json["value"], run.json["loss"]) == (0, 42.905, 0.6)
    add_to_project(APART)
    run = trgam("evaluate company.toml paper-team.csv")
    assert run.status == 1
    assert "The rule 'Rivals' is broken" in run.out


def test_a_saved_team_evaluates_as_the_best(trgam):
    assert "holds the team alone" in trgam("solve company.toml --alternatives 1 -o team.csv").err
    assert "It is proven best." in trgam("evaluate company.toml team.csv").out


def test_explain_answers_why_not(trgam, add_to_project):
    assert "with 21 is worth 43.445" in trgam("explain company.toml --why-not 21").out
    add_to_project(APART + '[[rule]]\nuse = "require"\nwho = "13"\nlabel = "Boss"\n')
    assert "bar them together: Rivals, Boss." in trgam("explain company.toml --why-not 26").out


def test_sensitivity_writes_its_section_into_the_page(trgam, folder):
    run = trgam("sensitivity company.toml --alternatives 1 --json --output a.html")
    assert run.json["lead_shares"][0]["high"]["at"] == 0.75
    assert run.json["alternatives"][0]["value"] == 43.445
    assert "Lead share above 0.75" in (folder / "a.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve missing.toml", "missing.toml"),
        ("solve company.toml --weights 1,2 --lead-share 0", "--weights and --lead-share can only"),
        ("solve company.csv --weights 1,x", "'1,x' is not a number"),
        ("solve company.csv --helps 2-1", "smaller first"),
        ("solve company.csv --levels a=1,a=2", "each word once"),
        ("solve company.toml --search mlip", "Did you mean 'milp'?"),
        ("solve company.toml --time-limit nan", "time limit"),
        ("solve company.toml --output a.pdf", "endings are"),
        ("solve company.toml --output no/a.html", "no folder"),
        ("solve company.toml --output company.csv", "is an input"),
        ("evaluate company.toml paper-team.csv --output paper-team.csv", "is an input"),
        ("evaluate company.toml missing.csv", "missing.csv"),
        ("explain company.toml --why-not Nobody", "no candidate 'Nobody'"),
        ("init company.csv", "--force"),
        ("init company.csv --output a.txt", "ends in .toml"),
        ("example company.csv", "is a file"),
        ("slove", "No such command"),
    ],
)
def test_a_mistake_exits_2_before_any_search_and_changes_nothing(
    trgam, folder, monkeypatch, line, words
):
    monkeypatch.delattr(Run, "solve")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    status, out, err = trgam(line)
    assert (status, out) == (2, "")
    assert words in err
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


@pytest.mark.parametrize(
    ("error", "status", "line"),
    [
        (MemoryError(), 2, "Error: There is not enough memory."),
        (
            OSError(5, "Input/output error", "a\x1b.csv"),
            2,
            r"Error: a\x1b.csv: Input/output error.",
        ),
        (KeyboardInterrupt(), 130, "Interrupted."),
    ],
)
def test_a_failure_is_one_line(trgam, monkeypatch, error, status, line):
    def fail(*_):
        raise error

    monkeypatch.setattr("trgam_core.cli.running.load_project", fail)
    run = trgam("solve company.toml")
    assert (run.status, run.err.startswith(line), run.err.count("\n")) == (status, True, 1)


def test_init_writes_a_project_that_solves_as_the_table_does(trgam):
    assert trgam("init company.csv --force --weights 5,1,1,1,1").status == 0
    by_flags = trgam("solve company.csv --weights 5,1,1,1,1 --json").json
    assert trgam("solve company.toml --json").json["members"] == by_flags["members"]


@pytest.mark.parametrize(
    ("table", "remark"),
    [
        ("Name,A,B,C\nAda,4,3,5\nBo,3,5,2", "fitted to the table: leads_each = [1, 2]"),
        ("Name,A,B\nAda,4,\nBo,,5", "helps = 0 and helpers = 0."),
        ("Name,A,B,Age\nAda,4,3,30\nBo,3,5,41", "Not read as tasks: Age."),
        ("Name,A,B\nAda,4,3\nBo,3,5\nTotal,7,8", 'totals or the like: "Total"'),
    ],
)
def test_init_says_what_it_left_out_or_changed(trgam, folder, table, remark):
    (folder / "staff.csv").write_text(table + "\n")
    assert remark in trgam("init staff.csv").err


def test_a_folder_is_no_table(trgam):
    assert trgam("solve .").err == "Error: . is a folder. Name a file in it.\n"


def test_plugins_lists_providers_and_typed_options(trgam):
    listing = trgam("plugins --json").json
    budget = next(rule for rule in listing["rules"] if rule["name"] == "budget")
    options = [(each["name"], each["type"], each["required"]) for each in budget["options"]]
    assert budget["provider"] == "trgam"
    assert options == [("column", "text", True), ("min", "number", False), ("max", "number", False)]
    assert all(name in trgam("plugins").out for name in ("milp", "hungarian", "list of text"))


def test_new_plugin_lists_what_it_wrote(trgam, folder):
    run = trgam("new-plugin acme-rules")
    written = {folder / line for line in run.out.splitlines()}
    assert run.status == 0
    assert written == {path for path in (folder / "acme-rules").rglob("*") if path.is_file()}


def test_new_plugin_writes_the_kind_that_is_asked_for(trgam, folder):
    assert trgam("new-plugin aim --kind goal").status == 0
    assert "def trgam_goals" in (folder / "aim/src/trgam_aim/__init__.py").read_text()
    assert "'rule', 'goal'" in trgam("new-plugin other --kind search").err
    assert not (folder / "other").exists()


def test_version(trgam):
    assert trgam("--version") == (0, f"trgam {metadata.version('trgam')}\n", "")


@pytest.mark.parametrize("command", group.commands)
def test_help_goes_to_stdout(trgam, command):
    run = trgam(f"{command} --help")
    assert (run.status, run.out.split()[:3]) == (0, ["Usage:", "trgam", command])
