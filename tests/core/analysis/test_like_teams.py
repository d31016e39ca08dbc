from dataclasses import replace

from trgam_core import Pipeline, Problem, Role, Rule, SearchResult, alternatives, explain, replan
from trgam_plugins import Exclude, Milp

SCORES = [[9, 1], [8, 2], [1, 9], [2, 7]]


def pairs(scores=SCORES, **more):
    return Problem.from_scores(scores, helpers=0, helps=0, teams=["Red", "Blue"], **more)


def groups(members):
    return frozenset(
        frozenset((each.name, each.lead_tasks) for each in members if each.team == team)
        for team in ("Red", "Blue")
    )


def test_alternatives_list_each_split_once():
    solution = alternatives(pairs(everyone=True), 30)
    assert len({groups(each.members) for each in (solution, *solution.alternatives)}) == 12
    assert "Only 11 other teams can be formed." in solution.notes


def test_alternatives_without_a_proof_are_other_splits_and_claim_nothing():
    class Modest(Milp):
        supported_features = Milp.supported_features

        def search(self, problem, context):
            return replace(super().search(problem, context), proven=False)

    solution = alternatives(pairs(everyone=True), 5, Pipeline(Modest()))
    assert len({groups(each.members) for each in (solution, *solution.alternatives)}) == 3
    assert not any(each.proven for each in solution.alternatives)
    assert "Only 2 other teams could be found." in solution.notes


def test_an_alternative_that_is_better_changes_places_with_the_first_answer():
    class PoorAtFirst(Milp):
        supported_features = Milp.supported_features

        def search(self, problem, context):
            poor = [Role(0, 1), Role(2, 0), Role(1, 1, team=1), Role(3, 0, team=1)]
            return super().search(problem, context) if problem.rules else SearchResult(poor)

    solution = alternatives(pairs(everyone=True), 1, Pipeline(PoorAtFirst()))
    assert (solution.value, [each.value for each in solution.alternatives]) == (16.5, [3])


def test_teams_that_a_rule_tells_apart_are_not_alike():
    problem = pairs(everyone=True, rules=[Exclude(who="1", leads="T2", only="Red")])
    assert len(alternatives(problem, 30).alternatives) == 24 - 6 - 1


def old_teams(first, second):
    places = [("1", "T1", first), ("3", "T2", first), ("2", "T1", second), ("5", "T2", second)]
    return [{"name": name, "leads": task, "team": team} for name, task, team in places]


def test_a_renaming_is_no_change():
    problem = pairs([[9, 1], [6, 2], [1, 6], [2, 9], [1, 1]], goal="weakest")
    for names in (("Red", "Blue"), ("Blue", "Red")):
        assert [each.changes for each in replan(problem, old_teams(*names)).further] == [1]


def test_those_who_stay_in_an_explanation_keep_their_teams_name():
    result = explain(pairs([[9, 1], [6, 2], [1, 6], [2, 9], [5, 5]], goal="weakest"))
    now = {each.name: each.team for each in result.solution.members}
    for absence in result.absences:
        assert sum(now.get(each.name) == each.team for each in absence.members) >= 2


def test_teams_are_not_renamed_against_a_test_that_reads_their_names():
    class FirstIsRed(Rule):
        def allows(self, members):
            return all(each.team == "Red" for each in members if each.name == "1")

    problem = pairs([*SCORES, [1, 1]], rules=[FirstIsRed()])
    plan = replan(problem, old_teams("Blue", "Red"), changes=4)
    assert problem.allows(plan.solution.team)
