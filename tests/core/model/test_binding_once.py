"""A rule is asked and linearized once, however many problems are made from the user's."""

from dataclasses import replace

import pytest

from trgam_core import Problem, Wish, explain, solve
from trgam_core.model.rules.linearizing.program import Program
from trgam_plugins import Apart, MinScore

SCORES = [[9, 8], [7, 9], [5, 6], [4, 1], [2, 3], [1, 1]]


@pytest.fixture
def work(monkeypatch):
    """A word for each time that an `apart` rule is asked, or linearized."""
    work = []
    constraints = Apart.constraints
    add_statement = Program.add_statement

    def asked(rule, team):
        work.append("asked")
        return constraints(rule, team)

    def linearized(program, statement):
        if "apart" in str(statement.rule):
            work.append("linearized")
        add_statement(program, statement)

    monkeypatch.setattr(Apart, "constraints", asked)
    monkeypatch.setattr(Program, "add_statement", linearized)
    return work


def test_stages_and_questions_bind_no_rule_again(work):
    rules = [Apart(who=["1", "2"]), Wish(Apart(who=["1", "3"]), penalty=1)]
    explain(Problem.from_scores(SCORES, rules=rules, goal=["worst-off", "total", "fair"]))
    assert sorted(work) == ["asked", "asked", "linearized", "linearized"]


def test_like_teams_get_copies_of_the_rows_with_variables_of_their_own(work):
    wish = Wish(Apart(who=["1", "2"]), penalty=1)
    rows = Problem.from_scores(SCORES, teams=3, rules=[wish]).rule_rows
    assert work == ["asked", "linearized"]
    # A team has five slots, and the last is for being a member.
    entries = zip(rows.row.tolist(), rows.slot.tolist(), strict=True)
    assert set(entries) == {(0, 4), (1, 9), (2, 14)}
    assert rows.auxiliaries.variable[rows.auxiliaries.row < 3].tolist() == [0, 1, 2]


def test_a_rule_is_asked_again_about_other_scores():
    problem = Problem.from_scores([[9], [1]], helpers=0, helps=0, rules=[MinScore(lead=5)])
    swapped = replace(problem, scores=problem.scores[::-1])
    assert [role.candidate for role in solve(swapped).team] == [1]
