import copy
import dataclasses
import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given

from tests import brute_force
from tests.random_problems import specs, to_problem
from trgam_core import InputError, Problem, Role, solve
from trgam_plugins import Budget, Require

SCORES = [[1, 2, 3], [4, 5, 6], [7, 8, 9]]


@given(specs(most_rules=3))
def test_value_and_rules_agree_with_brute_force(spec):
    problem = to_problem(spec)
    for team, _ in zip(brute_force.teams({**spec, "rules": []}), range(30), strict=False):
        roles = [Role(*role) for role in team]
        assert problem.value(roles) == pytest.approx(float(brute_force.value(spec, team)))
        assert problem.allows(roles) == all(brute_force.keeps(spec, r, team) for r in spec["rules"])


def test_a_list_is_per_task_and_a_tuple_is_a_range():
    problem = Problem.from_scores(
        SCORES, helpers=[2, (0, 1), 1], helps=(1, 2), lead_helps=[None, 0, None]
    )
    assert [task.helpers for task in problem.tasks] == [(2, 2), (0, 1), (1, 1)]
    assert [task.lead_helps for task in problem.tasks] == [(1, 2), (0, 0), (1, 2)]


def test_a_dataframe_brings_its_names_and_blanks():
    frame = pd.DataFrame({"Plan": [1, None], "Build": [2, 3]}, index=["Ada", "Bo"], dtype="Int64")
    problem = Problem.from_scores(frame, helps=0, helpers=0)
    assert [(m.name, m.leads) for m in solve(problem).members] == [("Ada", "Plan"), ("Bo", "Build")]


FRAME = pd.DataFrame({"Plan": [1, 2], "Build": [2, 3]}, index=["Ada", "Bo"])


@pytest.mark.parametrize(
    "labelled",
    [
        lambda step: {"weights": pd.Series({"Plan": 1, "Build": 9})[::step]},
        lambda step: {"helpers": pd.Series({"Plan": 1, "Build": 0})[::step]},
        lambda step: {"columns": {"Cost": pd.Series({"Ada": 1, "Bo": 9})[::step]}},
        lambda step: {"columns": FRAME[::step]},
        lambda step: {"tasks": iter(["Plan", "Build"][::step])},
        lambda step: {"names": ["Ada", "Bo"][::step]},
    ],
)
def test_labels_in_another_order_are_refused(labelled):
    problem = Problem.from_scores(FRAME, **labelled(1))
    assert [task.name for task in problem.tasks] == ["Plan", "Build"]
    with pytest.raises(InputError, match="in another order"):
        Problem.from_scores(FRAME, **labelled(-1))


def test_ids_may_be_the_row_numbers_in_another_order():
    frame = FRAME.reset_index(drop=True).assign(id=[1, 0])
    for scores in (frame[["Plan", "Build"]], FRAME.to_numpy()):
        problem = Problem.from_scores(scores, names=frame["id"], columns=frame)
        assert list(problem.candidates.names) == ["1", "0"]


def test_masked_scores_are_blank():
    assert np.isnan(Problem.from_scores(np.ma.masked_equal(SCORES, 5)).scores[1, 1])


def test_problems_and_solutions_cannot_be_changed():
    scores = np.array(SCORES, float)
    problem = Problem.from_scores(scores)
    scores[:] = 0
    assert problem.scores.tolist() == SCORES
    with pytest.raises(ValueError, match="read-only"):
        problem.scores[0, 0] = 1
    for frozen, field in ((problem, "tasks"), (solve(problem), "status")):
        with pytest.raises(dataclasses.FrozenInstanceError):
            setattr(frozen, field, None)


def test_a_solution_survives_pickling_and_copying():
    rules = [Budget(column="Cost", max=9)]
    solution = solve(Problem.from_scores(SCORES, columns={"Cost": [1, 2, 3]}, rules=rules))
    for twin in (pickle.loads(pickle.dumps(solution)), copy.deepcopy(solution)):
        assert twin.to_dict() == solve(twin.problem).to_dict() == solution.to_dict()


def test_namesakes_are_told_apart_and_a_rule_must_choose():
    problem = Problem.from_scores(SCORES, names=["Ana", "Bo", "Ana"])
    assert problem.candidates.index("Ana (row 3)") == 2
    with pytest.raises(InputError, match=r"'Ana \(row 1\)' and 'Ana \(row 3\)'"):
        problem.with_rules(Require(who="ana"))


def test_names_match_despite_case_spaces_and_unicode_form():
    problem = Problem.from_scores(SCORES, names=["Zo\u00eb Li", "Bo", "bo"])
    assert [problem.candidates.index(name) for name in (" zoe\u0308  LI", "bo")] == [0, 2]
    with pytest.raises(InputError, match="more than one"):
        problem.candidates.index("BO")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"scores": []}, "shape"),
        ({"scores": [[1, 2], [3]]}, "one length"),
        ({"scores": [["Ada", 1]]}, "rows of numbers"),
        ({"scores": [[1, float("inf")]]}, "row 1, column 2"),
        ({"names": ["Ada"]}, "`names` has 1"),
        ({"tasks": ["A", "B", "A"]}, "Two tasks"),
        ({"weights": [1, 2]}, "2 entries for 3 tasks"),
        ({"weights": [1, -1, 1]}, "weight of 'T2'"),
        ({"weights": 0}, "Every weight is 0"),
        ({"leads": 1.5}, "whole number"),
        ({"helps": [1, 2]}, "a range is a tuple"),
        ({"helpers": (2, 1)}, "smaller first"),
        ({"lead_share": 70}, "from 0 to 1"),
        ({"lead_share": [0.8], "helps": 2, "helpers": 2}, "share for each load"),
        ({"columns": {"Cost": [1]}}, "one cell for each"),
        ({"rules": [{"use": "budget"}]}, "not a rule"),
    ],
)
def test_wrong_arguments_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        Problem.from_scores(**{"scores": SCORES, **arguments})


def test_a_range_may_reach_past_what_is_possible():
    problem = Problem.from_scores(SCORES, helps=(0, 99), helpers=(0, 99), lead_share=[0.8, 0.6])
    assert solve(problem).status == "optimal"


def test_a_first_name_alone_suggests_its_bearer():
    problem = Problem.from_scores([[1, 2], [2, 1]], names=["Nia Diaz", "Ada Smith"])
    with pytest.raises(InputError, match="Did you mean 'Ada Smith'"):
        problem.candidates.named("Ada")
