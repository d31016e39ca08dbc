"""The contract of a `StandardizationCase`."""

import copy
from collections.abc import Sequence

import numpy as np
import pytest

from trgam_core.strategies.case import Cells, HelperProblem, StandardizationCase
from trgam_core.strategies.chain import is_answer, well_formed
from trgam_core.testing import samples
from trgam_core.testing.listing import best_cells

_MOST_REPEATS = 50


class CaseContract:
    """Tests for a `StandardizationCase`. Supply the fixture `case`.

    If the case applies to none of the default problems, supply `helper_problems` too.
    """

    @pytest.fixture
    def case(self) -> StandardizationCase:
        """The case to test."""
        raise NotImplementedError("Define the fixture `case` in your subclass.")

    @pytest.fixture
    def helper_problems(self) -> Sequence[HelperProblem]:
        """Small problems with every mixture of loads, helper counts and shared leads."""
        return samples.helper_problems()

    def test_keeps_the_best_answer(
        self, case: StandardizationCase, helper_problems: Sequence[HelperProblem]
    ) -> None:
        for problem in _irregular(case, helper_problems):
            derived, back = case.standardize(copy.deepcopy(problem))
            best = best_cells(problem)
            derived_best = best_cells(well_formed(derived))
            agree = (derived_best is None) == (best is None)
            assert agree, f"Only one of the two has an answer: {problem}"
            if best is None or derived_best is None:
                continue
            cells = [(row, column) for row, column in back(derived_best)]
            assert is_answer(problem, cells), f"{cells} is no answer to {problem}"
            assert _worth(problem, cells) == pytest.approx(_worth(problem, best)), problem

    def test_removes_the_irregularity(
        self, case: StandardizationCase, helper_problems: Sequence[HelperProblem]
    ) -> None:
        for problem in _irregular(case, helper_problems):
            derived = problem
            repeats = 0
            while case.applies(derived):
                assert repeats < _MOST_REPEATS, f"The case never stops applying to {problem}"
                standardized, _ = case.standardize(derived)
                derived = well_formed(standardized)
                repeats += 1

    def test_leaves_the_given_problem_unchanged(
        self, case: StandardizationCase, helper_problems: Sequence[HelperProblem]
    ) -> None:
        for problem in _irregular(case, helper_problems):
            handed_over = copy.deepcopy(problem)
            case.standardize(handed_over)
            np.testing.assert_equal(vars(handed_over), vars(problem))


def _irregular(case: StandardizationCase, problems: Sequence[HelperProblem]) -> list[HelperProblem]:
    """The problems that the case applies to. Without any, a test would show nothing."""
    irregular = [problem for problem in map(well_formed, problems) if case.applies(problem)]
    advice = "Supply the fixture `helper_problems`."
    assert irregular, f"The case applies to none of the problems. {advice}"
    return irregular


def _worth(problem: HelperProblem, cells: Cells) -> float:
    return float(sum(problem.values[cell] for cell in cells))
