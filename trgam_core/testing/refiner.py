"""The contract of a `Refiner`."""

import numpy as np
import pytest

from trgam_core.strategies.features import FEATURES, supported
from trgam_core.strategies.refiner import ReducedProblem, Refiner
from trgam_core.testing.listing import best_value, is_close
from trgam_core.testing.samples import SAMPLE_NAMES, WIDE_SAMPLE_NAMES, sample


class RefinerContract:
    """Tests for a `Refiner`. Supply the fixture `refiner`.

    It is tried on each shape, scope and wish that its `supported_features` cover.
    """

    @pytest.fixture
    def refiner(self) -> Refiner:
        """The refiner to test."""
        raise NotImplementedError("Define the fixture `refiner` in your subclass.")

    @pytest.mark.parametrize("name", SAMPLE_NAMES + WIDE_SAMPLE_NAMES)
    def test_is_safe_only_if_a_best_team_survives(self, refiner: Refiner, name: str) -> None:
        problem, best = sample(name)
        pool = ReducedProblem(problem).refined(refiner)
        if pool.is_safe and pool.rows is not None:
            assert not problem.shape.everyone, "Everyone is to be placed, so nobody may go."
            left = best_value(pool.problem)
            assert is_close(left, best), f"The best team fell from {best} to {left}: not safe."

    def test_declares_only_features_that_exist(self, refiner: Refiner) -> None:
        unknown = supported(type(refiner), "refine") - FEATURES.keys()
        assert not unknown, f"{sorted(unknown)} is not among the features: {[*FEATURES]}."

    def test_leaves_enough_people_for_a_plain_team(self, refiner: Refiner) -> None:
        problem, _ = sample("one helper each")
        pool = ReducedProblem(problem).refined(refiner)
        assert best_value(pool.problem) is not None

    def test_keeps_the_same_people_each_time(self, refiner: Refiner) -> None:
        for problem, _ in map(sample, SAMPLE_NAMES):
            first = np.unique(refiner.refine(problem).keep).tolist()
            second = np.unique(refiner.refine(problem).keep).tolist()
            assert first == second
