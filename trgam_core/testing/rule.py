"""The contract of a `Rule`."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import pytest

from trgam_core.common.arrays import frozen
from trgam_core.model.problem import Problem
from trgam_core.model.rules.rule import Rule
from trgam_core.model.values.member import Member
from trgam_core.model.values.role import Team
from trgam_core.solving.pipeline import Pipeline
from trgam_core.testing.listing import assert_honest, best_value, every_team
from trgam_core.testing.samples import staff

Meaning = Callable[[Sequence[Member]], bool]


class RuleContract:
    """Tests for a `Rule`. Supply the fixture `rule`.

    Supply `problem` too if the rule needs its own columns or names, and `meaning` to check that
    it says what you intend.
    """

    @pytest.fixture
    def rule(self) -> Rule:
        """The rule to test, with its options."""
        raise NotImplementedError("Define the fixture `rule` in your subclass.")

    @pytest.fixture
    def problem(self) -> Problem:
        """A small problem without the rule, in which some teams keep the rule and some break it.

        By default the people are "1" to "6", the tasks are "T1" to "T3", and the columns are
        Level (junior or senior), Office (North or South) and Cost (2 to 9).
        """
        return staff()

    @pytest.fixture
    def meaning(self) -> Meaning | None:
        """A plain function that says whether a team's members keep the rule."""
        return None

    def test_describes_itself(self, rule: Rule) -> None:
        assert type(rule).__doc__, "`trgam plugins` shows the first line of the rule's docstring."

    def test_is_rebuilt_from_its_options(self, rule: Rule) -> None:
        assert type(rule)(**rule.model_dump(exclude_unset=True, by_alias=True)) == rule

    def test_splits_the_teams_as_meant(
        self, rule: Rule, problem: Problem, meaning: Meaning | None
    ) -> None:
        kept, broken = _split(rule, problem)
        assert (kept, broken) == _split(rule, problem), "The rule's verdicts change between runs."
        for teams, verdict in ((kept, True), (broken, False)) if meaning else ():
            for members in map(problem.members, teams):
                says = f"The rule {'allows' if verdict else 'rejects'} {_shown(members)}."
                assert meaning and meaning(members) == verdict, says

    @pytest.mark.parametrize("search", ["milp", "enumeration"])
    def test_exact_searches_agree_with_a_listing_of_teams(
        self, rule: Rule, problem: Problem, search: str
    ) -> None:
        for variant in _variants(rule, problem):
            solution = Pipeline(search).solve(variant)
            assert solution.status in ("optimal", "infeasible")
            assert_honest(solution, best_value(variant))


def _split(rule: Rule, problem: Problem) -> tuple[list[Team], list[Team]]:
    """The teams that keep the rule, and those that break it. Without both, a test shows nothing."""
    ruled = problem.with_rules(rule)
    kept: list[Team] = []
    broken: list[Team] = []
    for team in filter(problem.allows, every_team(problem)):
        (kept if ruled.allows(team) else broken).append(team)
    advice = "Change its options, or supply the fixture `problem`."
    assert kept, f"No team of the test problem keeps the rule. {advice}"
    assert broken, f"No team of the test problem breaks the rule. {advice}"
    return kept, broken


def _variants(rule: Rule, problem: Problem) -> Iterator[Problem]:
    """The problem with the rule, then with scores that favour a team which breaks it."""
    yield problem.with_rules(rule)
    _, broken = _split(rule, problem)
    lift = np.nanmax(problem.scores) - np.nanmin(problem.scores) + 1
    for team in (broken[0], broken[-1]):
        scores = problem.scores.copy()
        for candidate, leads, helps in team:
            scores[candidate, leads] += 2 * lift
            scores[candidate, list(helps)] += lift
        yield replace(problem, scores=frozen(scores)).with_rules(rule)


def _shown(members: Sequence[Member]) -> str:
    return "; ".join(f"{m.name} leading {m.leads} and helping {list(m.helps)}" for m in members)
