"""The contract of a `SearchStrategy`."""

from itertools import count

import pytest

from trgam_core.common.errors import InputError
from trgam_core.solving.pipeline import Pipeline
from trgam_core.strategies.features import FEATURES, supported, unsupported
from trgam_core.strategies.search import SearchStrategy
from trgam_core.testing.listing import assert_honest
from trgam_core.testing.samples import SAMPLE_NAMES, WIDE_SAMPLE_NAMES, sample


class SearchContract:
    """Tests for a `SearchStrategy`, exact or not. Supply the fixture `search`.

    It is tried on each shape, scope and wish that its `supported_features` cover.
    """

    @pytest.fixture
    def search(self) -> SearchStrategy:
        """The search to test."""
        raise NotImplementedError("Define the fixture `search` in your subclass.")

    @pytest.mark.parametrize("name", SAMPLE_NAMES)
    def test_keeps_the_rules_and_claims_only_what_is_true(
        self, search: SearchStrategy, name: str
    ) -> None:
        problem, best = sample(name)
        assert_honest(Pipeline(search).solve(problem), best)

    def test_declares_only_features_that_exist(self, search: SearchStrategy) -> None:
        unknown = supported(type(search), "search") - FEATURES.keys()
        assert not unknown, f"{sorted(unknown)} is not among the features: {[*FEATURES]}."

    @pytest.mark.parametrize("name", WIDE_SAMPLE_NAMES)
    def test_is_true_on_the_features_that_it_declares_and_is_refused_the_rest(
        self, search: SearchStrategy, name: str
    ) -> None:
        problem, best = sample(name)
        if unsupported(type(search), "search", problem):
            with pytest.raises(InputError, match="does not support"):
                Pipeline(search).solve(problem)
        else:
            assert_honest(Pipeline(search).solve(problem), best)

    def test_finds_a_team_for_a_plain_problem(self, search: SearchStrategy) -> None:
        problem, _ = sample("one helper each")
        assert Pipeline(search).solve(problem).team

    @pytest.mark.parametrize("name", ["ties", "busy members"])
    def test_gives_the_same_team_for_the_same_seed(self, search: SearchStrategy, name: str) -> None:
        problem, _ = sample(name)
        teams = {Pipeline(search, seed=7).solve(problem).team for _ in range(3)}
        assert len(teams) == 1

    @pytest.mark.parametrize("patience", [0, 1, 3, 10, 30])
    def test_stays_honest_when_it_is_stopped(self, search: SearchStrategy, patience: int) -> None:
        problem, best = sample("a weak helper required")
        asked = count()
        pipeline = Pipeline(search, stop=lambda: next(asked) >= patience)
        assert_honest(pipeline.solve(problem), best)
        assert next(asked) < patience + 100, "The search goes on after `context.should_stop()`."

    def test_asks_whether_to_stop(self, search: SearchStrategy) -> None:
        asked = count()
        for problem, best in map(sample, SAMPLE_NAMES):
            if best is not None:  # with no team, the pipeline itself goes on to ask
                Pipeline(search, stop=lambda: next(asked) >= 0).solve(problem)
        assert next(asked), (
            "The search never calls `context.should_stop()`, so neither a time limit nor Ctrl-C "
            "can end it."
        )
