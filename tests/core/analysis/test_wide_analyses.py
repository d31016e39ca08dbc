"""Alternatives, losses, break points and re-planning on the whole model, in exact fractions."""

import math
import random
from fractions import Fraction
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests import brute_force
from tests.brute_force.reading import own_tasks, team_names
from tests.random_problems import to_problem, to_roles
from tests.wide_problems import fewer, team_of, wide_specs
from trgam_core import alternatives, explain, replan, sensitivity
from trgam_core.analysis.next_best import places_everyone

problems = wide_specs() | wide_specs(most_rules=2)


def near(value):
    return None if value is None else pytest.approx(float(value), rel=1e-9, abs=1e-9)


def people(team):
    return frozenset(member[0] for member in team)


def renamings(spec):
    """The orders of the teams that neither their tasks nor any rule can tell apart."""
    kinds = [
        (tasks, [name in rule.get("only", ()) for rule in spec["rules"]])
        for tasks, name in zip(own_tasks(spec), team_names(spec), strict=True)
    ]
    return [new for new in permutations(range(len(kinds))) if [kinds[t] for t in new] == kinds]


@fewer(4)
@given(problems)
def test_alternatives_are_other_people_or_else_other_roles_and_never_other_team_names(spec):
    problem, orders, best = to_problem(spec), renamings(spec), {}

    def identity(team):
        if not places_everyone(problem):
            return people(team)
        places = brute_force.places(team)
        return min(tuple(sorted((p, new[t], *rest) for p, t, *rest in places)) for new in orders)

    for team in brute_force.teams(spec):
        value = brute_force.value(spec, team)
        best[identity(team)] = max(value, best.get(identity(team), value))
    solution, ranked = alternatives(problem, 3), sorted(best.values(), reverse=True)
    found = [team_of(spec, each.members) for each in (solution, *solution.alternatives)]

    assert [each.value for each in solution.alternatives] == list(map(near, ranked[1:4]))
    assert [each.loss for each in solution.alternatives] == [
        near(ranked[0] - value) for value in ranked[1:4]
    ]
    assert len(set(map(identity, found))) == len(found)
    assert all(each.proven for each in solution.alternatives)


@fewer(4)
@given(problems)
def test_absences_and_the_costs_of_rules_and_wishes_are_exact(spec):
    top, result = brute_force.best_value(spec), explain(to_problem(spec))
    assert [each.name for each in result.absences] == [m.name for m in result.solution.members]
    for absence in result.absences:
        gone = int(absence.name) - 1
        scores = [[None] * len(row) if i == gone else row for i, row in enumerate(spec["scores"])]
        rest = {**spec, "scores": scores, "everyone": False}
        needed = len(scores) - 1 if spec["everyone"] else 0
        teams = (team for team in brute_force.teams(rest) if len(team) >= needed)
        left = max((brute_force.value(spec, team) for team in teams), default=None)
        assert (absence.value, absence.proven) == (near(left), True)
        assert absence.loss == near(None if left is None else top - left)
    for rule, cost in zip(spec["rules"], result.rule_costs, strict=True):
        others = [other for other in spec["rules"] if other is not rule]
        freed = brute_force.best_value({**spec, "rules": others})
        assert (cost.value, cost.proven) == (near(freed), True)
        assert cost.cost == near(None if top is None else freed - top)


def turned(spec, stable, setting):
    if stable.task is None and stable.load is None:
        return {**spec, "lead_share": setting}
    key, index = ("weights", int(stable.task[1:])) if stable.task else ("lead_share", stable.load)
    return {**spec, key: [setting if i == index else old for i, old in enumerate(spec[key], 1)]}


@fewer(6)
@given(problems)
def test_the_team_is_best_just_inside_each_range_and_its_rival_just_outside(spec):
    result = sensitivity(to_problem(spec))
    ours = team_of(spec, result.solution.members)

    def is_best(team, stable, setting):
        changed = turned(spec, stable, setting)
        return brute_force.value(changed, team) == brute_force.best_value(changed)

    has_meaning = spec.get("goal") != "weakest" and not any(spec.get("task_teams", ()))
    assert bool(result.weights) == (has_meaning and bool(ours))
    assert any("no ranges" in n for n in result.solution.notes) == (bool(ours) and not has_meaning)
    for stable in result.weights + result.lead_shares:
        ends = (stable.low, -1, 0), (stable.high, 1, math.inf if stable.task else 1)
        for end, way, furthest in ends:
            at = brute_force.exact(min(end.at, 10**12))
            step = way * max(at, 1) * Fraction(1, 10**8)
            assert end.proven
            assert end.at == stable.now or is_best(ours, stable, at - step)
            if end.takeover is None:
                assert end.at == furthest
            else:
                assert not is_best(ours, stable, at + step)
                assert is_best(team_of(spec, end.takeover.members), stable, at + step)


@fewer(3)
@given(wide_specs(most_rules=2), st.sampled_from([None, None, 0, 1, 3]), st.integers(0, 99))
def test_a_replan_has_the_fewest_changes_or_the_best_value_within_a_limit(spec, limit, seed):
    rng, problem = random.Random(seed), to_problem(spec)
    old = rng.choice([*brute_force.teams({**spec, "rules": []})] or [((0, 0, ()),)])
    named = [member.to_dict() for member in problem.members(to_roles(old))]
    if seed % 2:
        named[0]["name"] = "someone who has left"
    old = tuple(
        (-1 if seed % 2 and not index else person, *role)
        for index, (person, *role) in enumerate(team_of(spec, problem.members(to_roles(old))))
    )
    plan = replan(problem, named, limit)
    most = brute_force.fewest_changes(spec, old) if limit is None else limit
    best = None if most is None else brute_force.best_with_changes(spec, old, most)

    assert plan.solution.value == near(best)
    assert plan.solution.status == ("infeasible" if best is None else "optimal")
    if best is not None:
        new = brute_force.places(team_of(spec, plan.solution.members))
        assert plan.changes == len(brute_force.places(old) - new) <= most
        assert brute_force.best_with_changes(spec, old, plan.changes - 1) != best
        for option in plan.further:
            assert option.value == near(brute_force.best_with_changes(spec, old, option.changes))
        last = plan.further[-1] if plan.further else plan.solution
        assert last.value == near(brute_force.best_value(spec))
