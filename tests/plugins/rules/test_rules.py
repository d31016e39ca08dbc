import pandas as pd
import pytest

from trgam_core import InputError, Pipeline, Problem, solve
from trgam_plugins import Apart, Budget, Exclude, MinScore, Quota, Require, Together

NAMES = ["Ada", "Bo", "Cy", "Di", "Ed"]
SCORES = [[9, 8], [8, 9], [6, 4], [3, 5], [0, 1]]
COLUMNS = {"Cost": [5, 5, 2, 2, 1], "Office": ["North", "North", "north ", "", "South"]}

every_search = pytest.mark.parametrize("search", ["milp", "enumeration", "local-search"])


def problem(*rules, scores=SCORES, columns=COLUMNS):
    return Problem.from_scores(
        scores, names=NAMES, tasks=["Plan", "Build"], columns=columns, rules=rules
    )


def leads(problem, search="milp"):
    return [member.name for member in Pipeline(search).solve(problem).members]


@every_search
@pytest.mark.parametrize(
    ("rules", "team"),
    [
        ([], ["Ada", "Bo"]),
        ([Exclude(who="Ada"), Exclude(who="Cy")], ["Bo", "Di"]),
        ([Exclude(who="Ada", leads="Plan")], ["Bo", "Ada"]),
        ([Require(who=["Di", "Cy"])], ["Cy", "Di"]),
        ([Require(who="Cy", leads="Build")], ["Ada", "Cy"]),
        ([Require(who="Cy", helps="Plan")], ["Ada", "Cy"]),
        ([Quota(column="Office", value="South", min=1), Exclude(who="Bo")], ["Ada", "Ed"]),
        ([Quota(column="Office", max=1)], ["Ada", "Di"]),
        ([Budget(column="Cost", max=4)], ["Cy", "Di"]),
        ([Apart(who=["Ada", "Bo"])], ["Cy", "Bo"]),
        ([Together(who=["Bo", "Ed"]), Exclude(who="Cy")], ["Ada", "Di"]),
        (
            [MinScore(helper=5, task="Plan"), MinScore(lead=9, task="Plan"), Exclude(who="Bo")],
            ["Ada", "Cy"],
        ),
    ],
    ids=str,
)
def test_rules_give_the_best_team_that_keeps_them(rules, team, search):
    assert leads(problem(*rules), search) == team


@every_search
def test_a_barred_role_stays_barred_when_all_scores_are_zero(search):
    bars = Exclude(who=NAMES[:4], leads="Plan"), Exclude(who=NAMES[:3], helps="Plan")
    assert leads(problem(*bars, scores=[[0, 0]] * 5), search) == ["Ed", "Di"]


@every_search
@pytest.mark.parametrize(
    ("costs", "cap", "team"),
    [([0.5, 0.5000005, 0.5, 9, 9], 1, {"Ada", "Cy"}), ([0.1, 0.2, 0, 0, 0], 0.3, {"Ada", "Bo"})],
)
def test_a_budget_forgives_rounding_and_nothing_more(costs, cap, team, search):
    assert set(leads(problem(Budget(column="c", max=cap), columns={"c": costs}), search)) == team


@pytest.mark.parametrize("search", ["milp", "enumeration"])
def test_three_clashing_rules_among_five_are_named_and_no_other(search):
    rules = [
        Exclude(who="Ed"),
        Require(who="Ada", label="keep Ada"),
        Budget(column="Cost", max=100),
        Require(who="Bo", label="keep Bo"),
        Apart(who=["Ada", "Bo"]),
    ]
    solution = Pipeline(search).solve(problem(*rules))
    assert solution.status == "infeasible"
    assert solution.conflict == ("keep Ada", "keep Bo", "apart (who = [Ada, Bo])")


@pytest.mark.parametrize(
    ("rule", "nearest"),
    [
        (Require(who="Adda"), "Ada"),
        (Exclude(who="Ada", leads="Biuld"), "Build"),
        (MinScore(lead=1, task="Pan"), "Plan"),
        (Budget(column="Costs", max=1), "Cost"),
        (Quota(column="Office", value="Suoth", min=1), "South"),
    ],
)
def test_a_misspelling_is_an_error_with_the_nearest_match(rule, nearest):
    with pytest.raises(InputError, match=f"Rule '{rule.name} .*Did you mean '{nearest}'"):
        problem(rule)


@pytest.mark.parametrize("cell", [None, "", float("nan"), pd.NA, "lots"])
def test_a_budget_cell_without_a_number_names_the_person(cell):
    with pytest.raises(InputError, match="'Cy'"):
        problem(Budget(column="Cost", max=9), columns={"Cost": [1, 1, cell, 1, 1]})


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Budget(column="Cost", maxx=1), "no option 'maxx'. Did you mean 'max'"),
        (lambda: Budget(max=1), "`column` is missing"),
        (lambda: Budget(column="Cost"), "Give `min`, `max` or both"),
        (lambda: Budget(column="Cost", min=2, max=1), "is above"),
        (lambda: Budget(column="Cost", max=float("nan")), "`max` cannot be nan"),
        (lambda: Quota(column="Office", max=1.5), "`max` cannot be 1.5"),
        (lambda: MinScore(task="Plan"), "Give `lead`, `helper` or both"),
        (lambda: Apart(who=["Ada"]), "at least 2"),
    ],
)
def test_wrong_options_are_refused(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_a_quota_for_every_group_of_an_empty_column_is_not_dropped_in_silence():
    with pytest.raises(InputError, match="blank for everyone"):
        problem(Quota(column="Office", min=1), columns={"Office": [""] * 5})


def test_numbers_name_people_and_groups():
    rules = [Require(who=[3]), Quota(column="Grade", value=2, min=1)]
    found = solve(Problem.from_scores(SCORES, columns={"Grade": [1.0, 1, 1, 1, 2]}, rules=rules))
    assert {member.name for member in found.members} == {"3", "5"}
