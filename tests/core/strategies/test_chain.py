from dataclasses import replace

import numpy as np
import pytest

from trgam_core import HelperProblem, InputError, PluginError, StandardizationCase
from trgam_core.strategies.chain import assign_helpers
from trgam_plugins import BusyMember, Hungarian, IdleMember, MultiHelperTask, UnaidedTask

OTHERS = [BusyMember(), MultiHelperTask(), UnaidedTask()]


def problem(loads=(0, 1, 1), least=(0, 0, 0), most=(1, 1, 1)):
    values = np.array([[99.0, 7, 4], [5, 99, 6], [8, 3, 99]])
    return HelperProblem(values, *map(np.array, (loads, least, most)), leads=(0, 1, 2))


def test_nobody_helps_with_the_task_that_they_lead():
    standard = problem(loads=(1, 1, 1), least=(1, 1, 1))
    assert assign_helpers(standard, [], Hungarian()) == ([(0, 1), (1, 2), (2, 0)], ())


@pytest.mark.parametrize("counts", [{"least": (1, 1, 1)}, {"most": (1, 0, 0)}])
def test_counts_that_cannot_add_up_have_no_answer(counts):
    assert assign_helpers(problem(**counts), [], Hungarian()) is None


@pytest.mark.parametrize(
    ("missing", "words"),
    [
        ("idle-member", "helps with no task"),
        ("busy-member", "helps with several tasks"),
        ("multi-helper-task", "several helpers"),
        ("unaided-task", "no helper"),
    ],
)
def test_a_missing_case_is_an_error_that_says_what_is_left(missing, words):
    cases = [case for case in (IdleMember(), *OTHERS) if case.name != missing]
    with pytest.raises(InputError, match=f"No case in use.*{words}"):
        assign_helpers(problem(loads=(0, 2, 1), most=(2, 2, 2)), cases, Hungarian())


def with_way_back(back):
    return lambda given: (IdleMember().standardize(given)[0], back)


@pytest.mark.parametrize(
    ("standardize", "words"),
    [
        (lambda given: 1 / 0, "ZeroDivisionError"),
        (lambda given: None, "TypeError"),
        (lambda given: (given, list), "does not end"),
        (lambda given: (replace(given, loads=given.loads[1:]), list), "a load for each row"),
        (lambda given: (replace(given, loads=given.loads - 1), list), "whole numbers"),
        (lambda given: (replace(given, values=given.values * np.nan), list), "must be numbers"),
        (with_way_back(lambda cells: cells), "mapped an answer back"),
        (with_way_back(lambda cells: [(1, 1), (2, 0)]), "mapped an answer back"),
        (with_way_back(lambda cells: [(1, -1), (2, 0)]), "mapped an answer back"),
        (with_way_back(lambda cells: [(1, 0), (2, 0)]), "mapped an answer back"),
        (with_way_back(lambda cells: cells[9]), "IndexError"),
    ],
)
def test_a_faulty_case_is_named(standardize, words):
    methods = {"applies": IdleMember.applies, "standardize": staticmethod(standardize)}
    faulty = type("Faulty", (StandardizationCase,), methods)()
    with pytest.raises(PluginError, match=words) as error:
        assign_helpers(problem(), [*OTHERS, faulty], Hungarian())
    assert "'faulty'" in str(error.value)
    assert "unaided-task" not in str(error.value)
