"""`trgam export`."""

import math

import highspy
import pytest

from trgam_core import InputError, Pipeline, Problem, Role, Rule, Wish
from trgam_core.solving.exporting import exported

ONE_OR_TWO = "--leads 1-2 --helpers 0 --helps 0"


def optimum(path):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0)
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    highs.run()
    return highs.getObjectiveValue() if highs.getModelStatus().name == "kOptimal" else None


@pytest.fixture
def table(folder):
    (folder / "t.csv").write_text("Name,Plan,Build\nAda,8,1\nBo,1,6\nCy,-2,-4\n")


@pytest.mark.parametrize("name", ["model.mps", "model.lp"])
def test_the_optimum_of_the_example_is_its_value(trgam, name):
    run = trgam(f"export company.toml --output {name}")
    assert (run.status, run.out) == (0, "")
    assert optimum(name) == pytest.approx(43.505)


def test_another_solver_agrees(trgam, add_to_project):
    builder = pytest.importorskip("ortools.linear_solver.python.model_builder")
    add_to_project('\n[[wish]]\nuse = "min-score"\nlead = 99\npenalty = 2.5\n')
    assert trgam("export company.toml -o model.mps").status == 0
    model = builder.Model()
    assert model.import_from_mps_file("model.mps")
    solver = builder.Solver("scip")
    solver.solve(model)
    assert solver.objective_value == pytest.approx(43.505 - 2.5)


def test_earlier_goals_are_held_and_later_ones_named(trgam, table):
    run = trgam(f"export t.csv {ONE_OR_TWO} --goal most-people,total,even-load -o m.lp")
    assert optimum("m.lp") == pytest.approx((8 + 6 - 2) / 2)
    assert "Solved 'most-people' first" in run.err
    assert "not in the file: 'even-load'" in run.err
    assert "not proven" not in run.err


def test_it_says_if_the_earlier_goals_are_not_proven(trgam, table):
    run = trgam(f"export t.csv {ONE_OR_TWO} --goal worst-off --time-limit 0 -o m.lp")
    assert run.status == 0
    assert "may differ from the best team's value" in run.err


@pytest.mark.parametrize("flags", ["--leads 2", "--leads 2 --goal most-people", "--helps 5"])
@pytest.mark.parametrize("name", ["m.mps", "m.lp"])
def test_a_problem_with_no_team_still_exports(trgam, table, flags, name):
    assert trgam(f"export t.csv {flags} -o {name}").status == 0
    assert optimum(name) is None


def test_it_writes_no_other_kind_of_file_and_never_over_an_input(trgam, folder, table):
    assert ".mps or .lp" in trgam("export t.csv -o t.csv").err
    (folder / "link.lp").hardlink_to(folder / "t.csv")
    run = trgam("export t.csv -o link.lp")
    assert run.status == 2
    assert "is an input" in run.err


class Lucky(Rule):
    def allows(self, members):
        return True


class Dearer(Rule):
    limit: float

    def constraints(self, team):
        yield ~(team.members(by="Cost") <= self.limit)


def pair(rule, costs=(1, 2)):
    return Problem.from_scores([[9], [2]], helpers=0, helps=0, columns={"Cost": costs}, rules=rule)


@pytest.mark.parametrize("rule", [Lucky(), Wish(Lucky(), penalty=1)])
def test_a_python_test_is_refused_by_name(rule):
    with pytest.raises(InputError, match=r"lucky.* cannot be exported"):
        exported(pair(rule), Pipeline())


def test_it_says_where_the_rows_are_only_a_relaxation():
    assert exported(pair(Dearer(limit=1)), Pipeline()).notes == []
    problem = pair(Dearer(limit=math.e), costs=(math.e, math.pi))
    assert not problem.allows([Role(0, 0)])
    assert Pipeline().solve(problem).value == 2
    [note] = exported(problem, Pipeline()).notes
    assert "dearer" in note
    assert "only an upper bound" in note
