"""Finding the rules to blame when a search has proven that no team exists."""

from collections.abc import Callable
from dataclasses import replace

from trgam_core.common.wording import listed
from trgam_core.model.problem import Problem
from trgam_core.model.rules.rule import Rule
from trgam_core.solving.shortages import hidden_shortage
from trgam_core.strategies.search import SearchResult


def explain_no_team(
    problem: Problem, search: Callable[[Problem], SearchResult]
) -> tuple[tuple[str, ...], str]:
    """The labels of a minimal set of clashing rules, and a sentence that says why."""
    rules = _minimal_conflict(problem, search)
    if rules is None:
        return (), "No team keeps every rule. The search stopped before it found which ones clash."
    if not rules:
        return (), hidden_shortage(problem)
    labels = tuple(map(str, rules))
    if len(labels) == 1:
        return labels, f"No team can keep the rule {labels[0]!r}."
    named = listed(map(repr, labels), most=len(labels))
    return labels, f"The rules {named} cannot hold together. Without any one, the others can."


def _minimal_conflict(
    problem: Problem, search: Callable[[Problem], SearchResult]
) -> list[Rule] | None:
    """Drop each rule in turn, for good if there is still no team. `None` if a proof is missing."""
    # Tests of finished teams go first, since they make every later proof slow.
    untried = sorted(enumerate(problem.rules), key=lambda pair: pair[1] in problem.rule_tests)
    needed: list[tuple[int, Rule]] = []
    while untried:
        dropped = untried.pop()
        result = search(replace(problem, rules=tuple(rule for _, rule in needed + untried)))
        if result.team is not None:
            needed.append(dropped)
        elif not result.proven:
            return None
    return [rule for _, rule in sorted(needed, key=lambda pair: pair[0])]
