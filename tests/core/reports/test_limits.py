"""Each limit beside what is used of it."""

from trgam_core import Problem, Rule, Wish, solve
from trgam_core.reports.report import background
from trgam_core.reports.section import lines
from trgam_plugins.rules.budget import Budget
from trgam_plugins.rules.require import Require
from trgam_plugins.rules.workload import Workload


class Thrifty(Rule):
    def constraints(self, team):
        yield team.members(by="Cost").called("the bill") <= 2 * team.members(by="Worth")


def result(*rules, **shape):
    columns = {"Cost": [4, 3, 2], "Worth": [5, 1, 1]}
    scores = [[9, 1], [1, 9], [2, 2]]
    names = ["Ada", "Bo", "Cy"]
    shape = {"helpers": 0, "helps": 0, "tasks": ["Plan", "Build"], **shape}
    return solve(Problem.from_scores(scores, names=names, columns=columns, rules=rules, **shape))


def rows(solution, **options):
    sections = [part for part in background(solution, **options) if part.key == "limits"]
    return [[lines(cell)[0] for cell in row[1:]] for part in sections for row in part.rows]


def test_both_ends_of_a_budget_are_shown_and_a_pin_is_no_limit():
    solution = result(Budget(column="Cost", min=5, max=8), Require(who=["Ada"]))
    assert [row[1:] for row in rows(solution)] == [["7", "at least 5"], ["7", "at most 8"]]
    assert not rows(solution, scores=False)


def test_a_third_partys_limit_comes_from_its_statement():
    ((what, used, limit),) = rows(result(Thrifty()))
    assert (what, used, limit[:12]) == ("the bill", "7", "at most 12 (")


def test_a_wish_says_where_it_is_not_met():
    wish = Wish(Budget(column="Cost", max=3, within="task"), penalty=0.01)
    assert [row[1:] for row in rows(result(wish))] == [
        ["Plan", "4", "at most 3: not met"],
        ["Build", "3", "at most 3"],
    ]


def test_a_limit_for_each_member_names_them():
    shown = rows(result(Workload(max="Cost")))
    assert [(row[1], row[2], row[3][:9]) for row in shown] == [
        ("Ada", "1", "at most 4"),
        ("Bo", "1", "at most 3"),
    ]


def test_of_many_places_the_tightest_is_shown():
    costs = {"Cost": [1, 2, 3, 9, 5, 6, 7]}
    scores = [[9 if row == column else 1 for column in range(7)] for row in range(7)]
    budget = Budget(column="Cost", max=10, within="task")
    problem = Problem.from_scores(
        scores, tasks=list("ABCDEFG"), columns=costs, rules=[budget], helpers=0, helps=0
    )
    assert [row[1:] for row in rows(solve(problem))] == [
        ["D, the tightest of 7", "9", "at most 10"]
    ]
