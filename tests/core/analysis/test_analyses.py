import math
from dataclasses import FrozenInstanceError, replace

import pytest

from trgam_core import (
    InputError,
    Pipeline,
    Problem,
    Role,
    Rule,
    SearchResult,
    SearchStrategy,
    alternatives,
    evaluate,
    explain,
    load_problem,
    sensitivity,
    solve,
)
from trgam_core.projects.example import PROJECT
from trgam_plugins import Exclude, Milp, Require

PAPER_TEAM = PROJECT.with_name("paper-team.csv")


@pytest.fixture(scope="module")
def company():
    return load_problem(PROJECT)


def one_task(*scores, **settings):
    return Problem.from_scores([[score] for score in scores], helpers=0, helps=0, **settings)


class Counting(SearchStrategy):
    def __init__(self):
        self.time_left = []

    def search(self, problem, context):
        self.time_left.append(context.time_left())
        return Milp().search(problem, context)


class FirstComer(SearchStrategy):
    """Takes whoever comes first, for a problem with one task."""

    def search(self, problem, context):
        teams = ([Role(row, 0)] for row in range(len(problem.candidates)))
        return SearchResult(next(filter(problem.allows, teams), None))


def stopping_after(solves):
    search = Counting()
    return Pipeline(search, stop=lambda: len(search.time_left) > solves)


def test_the_papers_team_is_worth_what_the_paper_says(company):
    result = evaluate(company, PAPER_TEAM).to_dict()
    assert (result["lead_value"], result["help_value"], result["value"]) == (29.12, 13.785, 42.905)
    assert (result["valid"], result["loss"], result["best"]["value"]) == (True, 0.6, 43.505)


def test_the_best_team_with_21(company):
    (answer,) = explain(company, why_not=21).to_dict()["why_not"]
    assert (answer["value"], answer["loss"], answer["joins"][0]) == (43.445, 0.06, "21")


@pytest.mark.parametrize(
    "form",
    [
        lambda solution: solution,
        lambda solution: solution.members,
        lambda solution: solution.to_dict()["members"],
        lambda solution: [(each.name, each.leads, each.helps) for each in solution.members],
    ],
)
def test_a_team_can_be_given_in_any_form(company, form):
    solution = solve(company)
    result = evaluate(company, form(solution))
    assert (result.members, result.loss) == (solution.members, 0)


@pytest.mark.parametrize(
    "team",
    [[], 5, ["13"], {"13": "a1"}, [("99", "a1")], [{"name": "13", "leads": "a1", "help": "a2"}]],
)
def test_a_malformed_team_is_refused(company, team):
    with pytest.raises(InputError):
        evaluate(company, team)


def test_wrong_head_counts_are_faults(company):
    result = evaluate(company, [("13", "a1", "a2")])
    assert not result.valid
    assert "a2 has 0 leads, and needs 1." in result.faults


@pytest.mark.parametrize("count", [-1, 1.5, "2"])
def test_a_bad_count_of_alternatives_is_refused(company, count):
    with pytest.raises(InputError, match="count of alternatives"):
        alternatives(company, count)


def test_it_is_said_when_fewer_teams_exist():
    solution = alternatives(one_task(3, 2), 10**9)
    assert [other.value for other in solution.alternatives] == [2]
    assert solution.notes == ("Only 1 other team can be formed.",)


def test_results_are_frozen(company):
    with pytest.raises(FrozenInstanceError):
        alternatives(company, 1).alternatives[0].loss = 0


@pytest.mark.parametrize(("scale", "shift"), [(1e-8, 0), (1e9, 0), (1, 100_000)])
def test_ties_and_losses_hold_at_any_scale(company, scale, shift):
    def losses(scores):
        problem = Problem.from_scores(scores, helps=(1, 2), helpers=[2, 2, 1, 1, 1])
        return [other.loss for other in alternatives(problem, 6).alternatives]

    expected = [loss * scale for loss in losses(company.scores)]
    assert losses(company.scores * scale + shift) == pytest.approx(expected, rel=1e-6, abs=0)


@pytest.mark.parametrize(("scale", "shift"), [(1, 0), (1e-8, 0), (1e9, 0), (1, 100_000)])
def test_a_loss_is_the_difference_of_the_scores_at_any_scale(scale, shift):
    problem = one_task(*(score * scale + shift for score in (7.3, 7.3, 7.24, 2)))
    losses = [other.loss for other in alternatives(problem, 3).alternatives]
    assert losses == pytest.approx([0, 0.06 * scale, 5.3 * scale], rel=1e-6, abs=0)


def test_ranges_are_in_the_users_own_units(company):
    tenfold = replace(company, tasks=tuple(replace(t, weight=t.weight * 10) for t in company.tasks))
    a1, _, _, a4, _ = sensitivity(tenfold).weights
    assert (a4.now, a4.low.at, a1.high.at) == (1, 0.75, math.inf)
    assert a1.to_dict()["high"] == {"at": None, "proven": True, "takeover": None}


def test_a_rule_that_reads_values_leaves_its_ranges_unproven():
    class Modest(Rule):
        def allows(self, members):
            return all(member.value < 5 for member in members)

    problem = Problem.from_scores([[9, 0], [0, 1], [1, 0]], helpers=0, helps=0, rules=[Modest()])
    result = sensitivity(problem)
    assert result.solution.problem is problem
    assert not any(end.proven for each in result.weights for end in (each.low, each.high))
    assert "the rule 'modest' itself depends on values" in result.solution.notes[-1]


@pytest.mark.parametrize(
    "analysis", [explain, sensitivity, lambda p: alternatives(p, 1), lambda p: evaluate(p, [])]
)
def test_a_path_in_place_of_a_problem_is_refused(analysis):
    with pytest.raises(InputError, match="needs a Problem"):
        analysis("team.toml")


def test_the_problem_gets_half_the_time_limit_and_the_questions_share_what_is_left(company):
    search = Counting()
    explain(company, pipeline=Pipeline(search, time_limit=6000))
    assert search.time_left == pytest.approx([3000, 1200, 1500, 2000, 3000, 6000], rel=0.01)


def test_an_analysis_that_is_cut_short_marks_what_it_lacks(company):
    explanation = explain(company, pipeline=stopping_after(2))
    assert (explanation.solution.status, explanation.solution.stopped) == ("optimal", "interrupt")
    assert explanation.absences[0].proven
    assert [(each.proven, each.value) for each in explanation.absences[2:]] == [(False, None)] * 3


def test_a_range_that_is_cut_short_contains_the_true_one(company):
    true, cut = sensitivity(company), sensitivity(company, stopping_after(4))
    assert not cut.lead_shares[0].low.proven
    for whole, part in zip(true.weights, cut.weights, strict=True):
        assert part.low.at <= whole.low.at <= whole.high.at <= part.high.at


def test_a_question_with_no_team_costs_no_search_for_a_conflict():
    search = Counting()
    explanation = explain(one_task(3, 2, rules=[Require(who="1")]), pipeline=Pipeline(search))
    assert (explanation.absences[0].value, explanation.absences[0].proven) == (None, True)
    assert len(search.time_left) == 3


def test_only_the_users_own_rules_are_named_as_bars():
    rules = [Exclude(who="2", label="On leave"), Exclude(who="3")]
    barred, blank = explain(one_task(3, 2, 1, None, rules=rules), ["2", "4"]).why_not
    assert (barred.conflict, blank.conflict, blank.proven) == (("On leave",), (), True)


def test_a_better_team_that_turns_up_becomes_the_recommended_one():
    problem, pipeline = one_task(1, 5, 2, 4), Pipeline(FirstComer())
    solution = alternatives(problem, 3, pipeline)
    assert (solution.status, solution.value) == ("feasible", 5)
    assert [(each.value, each.proven) for each in solution.alternatives] == [
        (4, False),
        (2, False),
        (1, False),
    ]
    assert explain(problem, pipeline=pipeline).absences[0].loss == 4
    assert evaluate(problem, [("2", "T1")], pipeline).best.value == 5


def test_progress_names_each_question(company):
    lines = []
    alternatives(company, 2, Pipeline(progress=lines.append))
    assert {"alternative 1 of 2", "alternative 2 of 2"} <= set(lines)
