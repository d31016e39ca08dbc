"""Finding the rules to blame when a search has proven that no team exists."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from trgam_core.common.wording import fold, listed
from trgam_core.model.problem import Problem, bound_rules
from trgam_core.model.rules.rule import Rule, Wish, is_test
from trgam_core.model.values.candidates import unscored_in, without_score
from trgam_core.solving.shortages import hidden_shortage
from trgam_core.strategies.clock import Clock
from trgam_core.strategies.search import SearchResult

NO_TEAM_EXISTS = "No team exists. Looking for the rules that clash."
HUNT_SECONDS = 5.0
# The seconds that one question gets. They grow whenever they are too few.
_FIRST_PATIENCE = 0.25

_MAKE_A_WISH = (
    "If {} may bend, make it a wish: write [[wish]] for [[rule]], and give it a `penalty`."
)
_NOT_MINIMAL = "The search for the clash was cut short, so this set may not be minimal."

Search = Callable[[Problem, Clock], SearchResult]


def explain_no_team(
    problem: Problem, search: Search, clock: Clock
) -> tuple[tuple[str, ...], list[str]]:
    """The labels of a set of clashing rules, and sentences that say why."""
    hunt = ConflictHunt(problem, search, clock)
    if not (rules := hunt.conflict()):
        return (), [hidden_shortage(problem)]
    if hunt.is_in_doubt and not hunt.has_narrowed:
        return (), [
            "No team keeps every rule. The search stopped before it found which ones clash."
        ]
    labels, is_one = tuple(map(str, rules)), len(rules) == 1
    named = listed(map(repr, labels), most=len(labels))
    reasons = [
        f"No team can keep the rule {named}."
        if is_one
        else f"The rules {named} cannot hold together."
    ]
    if hunt.is_in_doubt:
        reasons.append(_NOT_MINIMAL)
    elif not is_one:
        reasons.append("Without any one, the others can.")
    reasons += _unscored_in_rules(problem, rules)
    return labels, [" ".join(reasons), _MAKE_A_WISH.format("it" if is_one else "one of them")]


class ConflictHunt:
    """A galloping deletion filter over the hard rules of a problem that has no team.

    It drops rules in runs that double while there is still no team, so it is quick when few are
    to blame, and takes half the searches of QuickXplain when all are. A rule is dropped only on a
    proof, so what is left is a true conflict whenever the time runs out.

    Attributes:
        is_in_doubt: Whether a question was left open, so that the conflict may not be minimal.
        has_narrowed: Whether any rule was cleared.
    """

    def __init__(self, problem: Problem, search: Search, clock: Clock) -> None:
        self._problem, self._search, self._clock = problem, search, clock.part(HUNT_SECONDS)
        self._patience = _FIRST_PATIENCE
        self._kept = {i for i, rule in enumerate(problem.rules) if not isinstance(rule, Wish)}
        self.is_in_doubt = self.has_narrowed = False

    def conflict(self) -> list[Rule]:
        """The rules in the problem's order; none if there is no team even without rules."""
        rules = self._problem.rules
        # Tests of finished teams go first, since they make every later proof slow.
        suspects = sorted(self._kept, key=lambda i: (is_test(rules[i]), i), reverse=True)
        while suspects and not self._clock.is_up():
            suspects = list(self._sweep(suspects))
        self.is_in_doubt |= bool(suspects)
        return [rules[index] for index in sorted(self._kept)]

    def _sweep(self, suspects: list[int]) -> Iterator[int]:
        """Yields those whose question was slow. It is often easy once other rules are gone."""
        run = 1
        while suspects and not self._clock.is_up():
            result, was_slow = self._without(suspects[:run])
            if result.proven and result.team is None:
                self._kept -= set(suspects[:run])
                suspects, run, self.has_narrowed = suspects[run:], 2 * run, True
            elif min(run, len(suspects)) > 1:
                run = 1
            else:
                if was_slow:
                    yield suspects[0]
                self.is_in_doubt |= result.team is None and not was_slow
                suspects = suspects[1:]
        yield from suspects

    def _without(self, dropped: Sequence[int]) -> tuple[SearchResult, bool]:
        rules = tuple(self._problem.rules[i] for i in sorted(self._kept.difference(dropped)))
        question, clock = replace(self._problem, rules=rules), self._clock.part(self._patience)
        result = self._search(question, clock)
        if was_slow := bool(result.team is None and not result.proven and clock.stopped):
            self._patience *= 1.5
        return result, was_slow


def _unscored_in_rules(problem: Problem, rules: list[Rule]) -> Iterator[str]:
    stated = zip(problem.rules, bound_rules(problem).statements, strict=True)
    conditions = [
        condition
        for rule, statements in stated
        if rule in rules
        for statement in statements
        for condition in statement.conditions
    ]
    words = fold(" ".join({condition.words for condition in conditions}))
    partners = {name for each in conditions if each.subjects for name in each.subjects.partners}
    for name in unscored_in(problem.candidates):
        if name in partners or fold(without_score(name)) in words:
            yield f"{name} is in the table but has no score, and so can do nothing."
