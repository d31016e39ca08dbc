"""The contract of a `Rule`."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import pytest

from trgam_core.common.arrays import frozen
from trgam_core.common.errors import TrgamError
from trgam_core.model.problem import Problem, bound_rules
from trgam_core.model.rules.rule import Rule
from trgam_core.model.values.member import Member
from trgam_core.model.values.role import Team
from trgam_core.solving.pipeline import Pipeline
from trgam_core.testing.listing import (
    TooLargeError,
    assert_honest,
    best_value,
    every_team,
    in_words,
)
from trgam_core.testing.samples import staff
from trgam_core.testing.settings import SETTINGS, rebuilt

Meaning = Callable[[Sequence[Member]], bool]
# A rule that only tests finished teams can make a proof slow.
_SECONDS = 5


class RuleContract:
    """Tests for a `Rule`. Supply the fixture `rule`.

    Supply `problem` too if the rule needs its own columns or names, and `meaning` or `reward` to
    check that it says what you intend. The problem may have any shape, and the rule a scope. The
    rule is also tried as a wish, within each task and in other shapes, where it must hold or raise
    an error.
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

    @pytest.fixture
    def reward(self) -> Callable[[Sequence[Member]], float] | None:
        """For a rule that gives rewards: a plain function of the members that gives their sum."""
        return None

    def test_describes_itself(self, rule: Rule) -> None:
        assert type(rule).__doc__, "`trgam plugins` shows the first line of the rule's docstring."

    def test_is_rebuilt_from_its_options(self, rule: Rule) -> None:
        assert rebuilt(rule) == rule

    def test_splits_the_teams_as_meant(
        self, rule: Rule, problem: Problem, meaning: Meaning | None
    ) -> None:
        kept, broken = _split(rule, problem)
        assert (kept, broken) == _split(rule, problem), "The rule's verdicts change between runs."
        if not meaning:
            return
        for teams, verdict, verb in ((kept, True, "allows"), (broken, False, "rejects")):
            for members in map(problem.members, teams):
                assert meaning(members) == verdict, f"The rule {verb} {in_words(members)}."

    def test_rewards_what_is_meant(
        self, rule: Rule, problem: Problem, reward: Callable[[Sequence[Member]], float] | None
    ) -> None:
        ruled = problem.with_rules(rule)
        kept, _ = _split(rule, problem)
        for team in kept:
            members = problem.members(team)
            added = ruled.value(team) - problem.value(team)
            assert math.isfinite(added), f"The rule adds {added} for {in_words(members)}."
            if reward:
                says = f"The rule adds {added:g} for {in_words(members)}."
                assert added == pytest.approx(reward(members), abs=1e-9), says

    @pytest.mark.parametrize("search", ["milp", "enumeration"])
    def test_exact_searches_agree_with_a_listing_of_teams(
        self, rule: Rule, problem: Problem, search: str
    ) -> None:
        for variant in _variants(rule, problem):
            # `enumeration` is the paper's method, and knows only the paper's shape.
            solution = Pipeline("milp" if variant.features else search).solve(variant)
            assert solution.status in ("optimal", "infeasible")
            assert_honest(solution, best_value(variant))

    @pytest.mark.parametrize("setting", SETTINGS)
    def test_holds_or_fails_loudly_in_other_settings(
        self, rule: Rule, problem: Problem, setting: str
    ) -> None:
        try:
            variant = SETTINGS[setting](problem, rule)
            best = best_value(variant)
            if best is None:
                return
            solution = Pipeline(time_limit=_SECONDS).solve(variant)
        except TooLargeError:
            pytest.skip("In this setting the problem has too many teams to list.")
        except TrgamError as error:
            assert rule.name in str(error) or str(rule) in str(error), "It must name the rule."
        else:
            assert_honest(solution, best)


def _split(rule: Rule, problem: Problem) -> tuple[list[Team], list[Team]]:
    """The teams that keep the rule, and those that break it. Without both, a test shows nothing."""
    ruled = problem.with_rules(rule)
    kept: list[Team] = []
    broken: list[Team] = []
    for team in filter(problem.allows, every_team(problem)):
        if ruled.allows(team):
            kept.append(team)
        else:
            broken.append(team)

    advice = "Change its options, or supply the fixture `problem`."
    assert kept, f"No team of the test problem keeps the rule. {advice}"
    has_rewards = len(bound_rules(ruled).priced) > len(bound_rules(problem).priced)
    assert broken or has_rewards, f"No team of the test problem breaks the rule. {advice}"
    return kept, broken


def _variants(rule: Rule, problem: Problem) -> Iterator[Problem]:
    """The problem with the rule, then with scores that favour a team which breaks it."""
    yield problem.with_rules(rule)
    kept, broken = _split(rule, problem)
    lift = np.nanmax(problem.scores) - np.nanmin(problem.scores) + 1
    to_favour = broken or kept
    for team in (to_favour[0], to_favour[-1]):
        scores = problem.scores.copy()
        for role in team:
            scores[role.candidate, list(role.lead_tasks)] += 2 * lift
            scores[role.candidate, list(role.helps)] += lift
        yield replace(problem, scores=frozen(scores)).with_rules(rule)
