"""Naming many rules in one phrase."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from trgam_core.common.text import joined
from trgam_core.model.rules.rule import Rule, shown_options

# Fewer rules of a kind are as easy to read one by one.
_FEWEST_GATHERED = 3


def gathered(labels: Sequence[str], rules: Iterable[Rule]) -> str:
    """The rules with these labels, and those of one kind together.

    Three that each exclude someone read "3 exclude rules (who = [Ana], [Bo], [Cy])". A rule that
    the user has labelled goes by its label.

    Args:
        labels: As in a solution's `conflict`.
        rules: All the rules of the problem.
    """
    unlabelled = {str(rule): rule for rule in rules if not rule.label}
    kinds: dict[str, list[Rule]] = defaultdict(list)
    for label in labels:
        if label in unlabelled:
            kinds[unlabelled[label].name].append(unlabelled[label])

    phrases = []
    for label in labels:
        kind = kinds[unlabelled[label].name] if label in unlabelled else []
        if len(kind) < _FEWEST_GATHERED:
            phrases.append(label)
        elif label == str(kind[0]):
            phrases.append(_one_kind(kind))
    return joined(phrases)


def _one_kind(rules: list[Rule]) -> str:
    """The options that the rules share, once, and then those in which they differ."""
    options = [shown_options(rule) for rule in rules]
    keys = list(dict.fromkeys(key for own in options for key in own))
    varying = [key for key in keys if len({own.get(key) for own in options}) > 1]
    parts = [f"{key} = {options[0][key]}" for key in keys if key not in varying]
    if len(varying) == 1 and all(varying[0] in own for own in options):
        values = ", ".join(own[varying[0]] for own in options)
        parts.append(f"{varying[0]} = {values}")
    else:
        for own in options:
            differences = ", ".join(f"{key} = {own[key]}" for key in varying if key in own)
            parts.append(f"one with {differences or 'no more'}")
    return f"{len(rules):,} {rules[0].name} rules ({'; '.join(parts)})"
