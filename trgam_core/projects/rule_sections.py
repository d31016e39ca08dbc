"""From a project file's `[[rule]]` and `[[wish]]` sections to rules."""

from collections.abc import Iterator
from typing import Any

from trgam_core.common.errors import InputError, located
from trgam_core.extending.registry import installed
from trgam_core.model.rules.rule import Rule, Wish, has_option
from trgam_core.projects.schema import ProjectFile, RuleSection

_PRICES = {
    "penalty": "paid once where the rule is broken",
    "penalty_per_unit": "paid for each unit of missing it",
}


def rules_in(settings: ProjectFile, source: object) -> Iterator[Rule]:
    """The rules, and then the wishes."""
    for key, build in (("rule", _rule), ("wish", _wish)):
        for number, section in enumerate(getattr(settings, key), 1):
            with located(f"{source}, [[{key}]] number {number}"):
                rule = build(*_parts(section))
            yield rule


def _parts(section: RuleSection) -> tuple[type[Rule], dict[str, Any], dict[str, Any]]:
    """The kind of rule, its options and its prices. A rule's own option is never a price."""
    kind = installed().find("rule", section.use)
    options = section.model_dump(exclude={"use"}, exclude_unset=True)
    priced = [key for key in _PRICES if key in options and not has_option(kind, key)]
    return kind, options, {key: options.pop(key) for key in priced}


def _rule(kind: type[Rule], options: dict[str, Any], prices: dict[str, Any]) -> Rule:
    if prices:
        raise InputError(
            f"a rule always holds, so it has no {next(iter(prices))}. "
            "To let it be broken at that price, write [[wish]] for [[rule]]."
        )
    return kind(**options)


def _wish(kind: type[Rule], options: dict[str, Any], prices: dict[str, Any]) -> Rule:
    rule = kind(**options)  # first, as a misspelt price explains a missing one
    free = [f"{key} ({meaning})" for key, meaning in _PRICES.items() if not has_option(kind, key)]
    if not prices:
        taken = (f" Here {key} is the rule's own option." for key in _PRICES if key in options)
        advice = f" Add {' or '.join(free)}." if free else ""
        raise InputError(f"the wish has no price.{''.join(taken)}{advice}")
    if len(prices) > 1:
        raise InputError(f"the wish has two prices. Keep either {' or '.join(free)}.")
    ((key, price),) = prices.items()
    if type(price) not in (int, float) or not price >= 0:
        raise InputError(
            f"{key} cannot be {price!r}: it must be a number, 0 or more, without quotes. "
            "It is taken off the team's value."
        )
    return Wish(rule, **prices)
