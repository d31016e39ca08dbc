"""A plugin of release 1 holds in the wide model, stands aside, or fails with a clear error."""

import runpy
from pathlib import Path

import pytest

from trgam_core import InputError, Pipeline, Problem, Role, Rule, Wish, solve

RELEASE_1 = Path(__file__).with_name("release_1")
SCORES = [[9, 1], [1, 9], [5, 4], [4, 5], [3, 3], [2, 2]]
HELPERS_ONLY = {"leads_each": (0, 1), "helps": (0, 1), "helpers": 2}


def old(file, name):
    return runpy.run_path(str(RELEASE_1 / file))[name]


@pytest.mark.parametrize(
    ("shape", "words"),
    [
        (HELPERS_ONLY, "members who lead nothing"),
        ({"leads_each": (1, 2)}, "members who lead several tasks"),
        ({"teams": 2}, "several teams"),
    ],
)
def test_an_old_search_is_refused_a_new_shape_and_milp_is_named(shape, words):
    sampling = old("examples/search/trgam_sampling.py", "Sampling")
    with pytest.raises(InputError, match=f"'sampling' does not support {words}.*'milp'"):
        Pipeline(sampling()).solve(Problem.from_scores(SCORES, **shape))


def test_an_old_refiner_stands_aside_with_a_note():
    problem = Problem.from_scores(SCORES, **HELPERS_ONLY)
    solution = Pipeline(refiners=[old("examples/can_lead.py", "CanLead")()]).solve(problem)
    assert (solution.status, solution.value) == ("optimal", solve(problem).value)
    assert "'can-lead' stood aside" in solution.notes[0]


def test_dominance_keeps_enough_people_for_the_helpers():
    ladder = [[score, score] for score in range(20, 0, -1)]
    problem = Problem.from_scores(ladder, leads_each=(0, 1), helps=(0, 1), helpers=2, size=6)
    solution = Pipeline(refiners=["dominance"]).solve(problem)
    assert (solution.status, solution.value) == ("optimal", solve(problem).value)
    assert "kept 6 of 20" in solution.notes[0]


@pytest.mark.parametrize(("penalty", "value", "is_kept"), [(0.1, 6.2, False), (5, 5.25, True)])
def test_mentoring_works_as_a_wish(penalty, value, is_kept):
    mentoring = old("trgam-mentoring/trgam_mentoring.py", "Mentoring")
    problem = Problem.from_scores(
        [[9, 0], [0, 9], [6, 0], [0, 6]],
        columns={"Level": ["junior", "junior", "senior", "senior"]},
        rules=[Wish(mentoring(), penalty=penalty)],
    )
    solution = solve(problem)
    assert solution.status == "optimal"
    assert (solution.value, solution.wishes[0].held) == (pytest.approx(value), is_kept)


def two_leads():
    problem = Problem.from_scores([[9, 9], [1, 1]], leads_each=(1, 2), helpers=0, helps=0)
    return solve(problem)


@pytest.mark.parametrize(
    ("read", "successor"),
    [
        (lambda: two_leads().members[0].leads, "member.lead_tasks"),
        (lambda: two_leads().team[0].leads, "role.lead_tasks"),
        (lambda: two_leads().problem.team_size, "problem.sizes"),
        (lambda: Problem.from_scores(SCORES, optional=True).tasks[0].leads, "task.lead_count"),
        (lambda: two_leads().problem.with_rules(Half()), r"team.members\(\)"),
        (lambda: solve(two_leads().problem.with_rules(Named())), "'named'.*member.lead_tasks"),
    ],
)
def test_an_old_name_with_no_single_answer_names_its_successor(read, successor):
    with pytest.raises(InputError, match=successor):
        read()


class Half(Rule):
    def constraints(self, team):
        yield team.members(team.candidates.named("1")) <= team.size / 2


class Named(Rule):
    def allows(self, members):
        return all(member.leads for member in members)


def test_a_role_still_unpacks_into_three():
    assert (*Role(4, 1, (2,), team=3),) == (4, 1, (2,))


def test_a_rules_own_options_win_over_the_new_ones():
    class Near(Rule):
        within: int
        only: str
        penalty: str

        def constraints(self, team):
            yield team.members(team.candidates.named(self.only)) >= self.within

    solution = solve(Problem.from_scores(SCORES, rules=[Near(within=1, only="6", penalty="x")]))
    assert "6" in [member.name for member in solution.members]
    assert solution.wishes == ()
