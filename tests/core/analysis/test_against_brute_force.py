"""Every figure of every analysis, checked on small random problems in exact fractions."""

import math
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests import brute_force
from tests.random_problems import specs, to_problem
from trgam_core import Pipeline, alternatives, evaluate, explain, sensitivity

problems = specs() | specs(most_rules=2)
pipelines = st.sampled_from(
    [Pipeline(), Pipeline(refiners=["dominance"]), Pipeline(), Pipeline("enumeration")]
)
few = settings(max_examples=settings().max_examples // 4)


def near(value):
    return None if value is None else pytest.approx(float(value), rel=1e-9, abs=1e-9)


def people(team):
    return frozenset(person for person, _, _ in team)


def roles(members):
    return tuple(
        (int(each.name) - 1, int(each.leads[1:]) - 1, tuple(int(h[1:]) - 1 for h in each.helps))
        for each in members
    )


def best_by_people(spec):
    best = {}
    for team in brute_force.teams(spec):
        value = brute_force.value(spec, team)
        best[people(team)] = max(value, best.get(people(team), value))
    return best


@few
@given(pipelines, problems)
def test_alternatives_are_the_next_best_sets_of_people(pipeline, spec):
    best = best_by_people(spec)
    solution = alternatives(to_problem(spec), 4, pipeline)
    ranked = sorted(best.values(), reverse=True)
    sets = [people(roles(other.members)) for other in solution.alternatives]

    assert [best[each] for each in sets] == ranked[1:5]
    assert len({people(solution.team), *sets}) == len(sets) + 1
    for other, value, names in zip(solution.alternatives, ranked[1:], sets, strict=False):
        assert (other.value, other.loss, other.proven) == (
            near(value),
            near(ranked[0] - value),
            True,
        )
        assert (other.loss == 0) == (value == ranked[0])
        assert {int(name) - 1 for name in other.joins} == names - people(solution.team)
        assert {int(name) - 1 for name in other.leaves} == people(solution.team) - names
    is_tie = len(ranked) > 1 and ranked[0] == ranked[1]
    assert any("tie" in note for note in solution.notes) == is_tie


@few
@given(pipelines, problems)
def test_absences_and_rule_costs_are_exact(pipeline, spec):
    best = best_by_people(spec)
    top = max(best.values(), default=None)
    explanation = explain(to_problem(spec), pipeline=pipeline)

    assert len(explanation.absences) == (sum(spec["leads"]) if best else 0)
    for absence in explanation.absences:
        left = max(
            (v for names, v in best.items() if int(absence.name) - 1 not in names), default=None
        )
        assert (absence.value, absence.proven) == (near(left), True)
        assert absence.loss == near(None if left is None else top - left)
    for rule, cost in zip(spec["rules"], explanation.rule_costs, strict=True):
        freed = brute_force.best_value(
            {**spec, "rules": [r for r in spec["rules"] if r is not rule]}
        )
        assert (cost.value, cost.proven) == (near(freed), True)
        assert cost.cost == near(None if top is None else freed - top)


@few
@given(specs(most_rules=3))
def test_why_not_gives_the_best_team_with_someone_or_a_minimal_set_of_bars(spec):
    labelled = [{**rule, "label": str(index)} for index, rule in enumerate(spec["rules"])]
    problem = to_problem({**spec, "rules": labelled})
    best = best_by_people(spec)

    def can_join(person, labels):
        teams = brute_force.teams({**spec, "rules": [spec["rules"][int(i)] for i in labels]})
        return any(person in people(team) for team in teams)

    for person, answer in enumerate(explain(problem, problem.candidates.names).why_not):
        value = max((v for names, v in best.items() if person in names), default=None)
        assert (answer.value, answer.proven) == (near(value), True)
        assert can_join(person, answer.conflict) == (value is not None)
        assert all(can_join(person, set(answer.conflict) - {rule}) for rule in answer.conflict)


def turned(spec, stable, setting):
    if stable.task is None and stable.load is None:
        return {**spec, "lead_share": setting}
    key, index = ("weights", int(stable.task[1:])) if stable.task else ("lead_share", stable.load)
    return {**spec, key: [setting if i == index else old for i, old in enumerate(spec[key], 1)]}


@few
@given(pipelines, problems)
def test_the_team_is_best_just_inside_each_range_and_its_rival_just_outside(pipeline, spec):
    result, teams = sensitivity(to_problem(spec), pipeline), list(brute_force.teams(spec))
    ours = result.solution.team

    def are_best(stable, setting, *some):
        changed = turned(spec, stable, setting)
        top = max(brute_force.value(changed, team) for team in teams)
        return [brute_force.value(changed, team) == top for team in some]

    shares = len(spec["lead_share"]) if isinstance(spec["lead_share"], list) else 1
    counts = (len(spec["weights"]), shares) if teams else (0, 0)
    assert (len(result.weights), len(result.lead_shares)) == counts
    for stable in result.weights + result.lead_shares:
        ends = (stable.low, -1, 0), (stable.high, 1, math.inf if stable.task else 1)
        for end, way, furthest in ends:
            at = brute_force.exact(min(end.at, 10**12))
            step = way * max(at, 1) * Fraction(1, 10**8)
            assert end.proven
            assert way * (end.at - stable.now) >= 0
            if end.at != stable.now:
                assert are_best(stable, at - step, ours) == [True]
            if end.takeover is None:
                assert end.at == furthest
            else:
                assert are_best(stable, at + step, ours, roles(end.takeover.members)) == [
                    False,
                    True,
                ]


@few
@given(specs(most_rules=2))
def test_evaluate_finds_the_value_the_loss_and_each_broken_rule(spec):
    problem, best = to_problem(spec), brute_force.best_value(spec)
    for team in list(brute_force.teams({**spec, "rules": []}))[:40:13]:
        named = [(person + 1, f"T{k + 1}", [f"T{h + 1}" for h in hs]) for person, k, hs in team]
        result, value = evaluate(problem, named), brute_force.value(spec, team)
        pairs = zip(problem.rules, spec["rules"], strict=True)
        broken = tuple(str(rule) for rule, same in pairs if not brute_force.keeps(spec, same, team))

        assert (result.value, result.broken_rules, result.valid) == (
            near(value),
            broken,
            not broken,
        )
        assert result.loss == near(None if best is None else best - value)
