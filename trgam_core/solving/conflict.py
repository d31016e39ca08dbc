"""Finding the rules to blame when a search has proven that no team exists."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from trgam_core.common.wording import fold, listed
from trgam_core.model.problem import Problem, bound_rules
from trgam_core.model.rules.rule import Rule, Wish
from trgam_core.model.values.candidates import unscored_in, without_score
from trgam_core.solving.shortages import hidden_shortage
from trgam_core.strategies.search import SearchResult

_MAKE_A_WISH = (
    "If {} may bend, make it a wish: write [[wish]] for [[rule]], and give it a `penalty`."
)


def explain_no_team(
    problem: Problem, search: Callable[[Problem], SearchResult]
) -> tuple[tuple[str, ...], list[str]]:
    """The labels of a minimal set of clashing rules, and sentences that say why."""
    rules = _minimal_conflict(problem, search)
    if rules is None:
        return (), [
            "No team keeps every rule. The search stopped before it found which ones clash."
        ]
    if not rules:
        return (), [hidden_shortage(problem)]
    labels, causes = tuple(map(str, rules)), list(_unscored_in_rules(problem, rules))
    if len(labels) == 1:
        reason = f"No team can keep the rule {labels[0]!r}."
        return labels, [" ".join([reason, *causes]), _MAKE_A_WISH.format("it")]
    named = listed(map(repr, labels), most=len(labels))
    reason = f"The rules {named} cannot hold together. Without any one, the others can."
    return labels, [" ".join([reason, *causes]), _MAKE_A_WISH.format("one of them")]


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


def _minimal_conflict(
    problem: Problem, search: Callable[[Problem], SearchResult]
) -> list[Rule] | None:
    """Drop each rule in turn, for good if there is still no team. `None` if a proof is missing."""
    # Tests of finished teams go first, since they make every later proof slow.
    hard = [rule for rule in problem.rules if not isinstance(rule, Wish)]
    untried = sorted(enumerate(hard), key=lambda pair: pair[1] in problem.rule_tests)
    needed: list[tuple[int, Rule]] = []
    while untried:
        dropped = untried.pop()
        result = search(replace(problem, rules=tuple(rule for _, rule in needed + untried)))
        if result.team is not None:
            needed.append(dropped)
        elif not result.proven:
            return None
    return [rule for _, rule in sorted(needed, key=lambda pair: pair[0])]
