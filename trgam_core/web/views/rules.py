"""The list of rules and wishes, each with what became of it."""

from collections.abc import Iterator
from dataclasses import dataclass

from trgam_core.common.wording import listed
from trgam_core.web import typed
from trgam_core.web.draft import Draft, Entry
from trgam_core.web.loading import loaded
from trgam_core.web.options import title
from trgam_core.web.rule_words import free_keys, is_switched_off, name_of, price_keys, sentence
from trgam_core.web.state import State

_WITHIN = {"team": "each team", "task": "each task", "all": "all who are placed"}


@dataclass(frozen=True)
class Card:
    """One rule or wish.

    Attributes:
        verdict: "clashes", "kept" or "broken", if the answer says so.
        price: A wish's price, in the units of the table.
    """

    entry: Entry
    name: str
    details: list[tuple[str, str]]
    is_on: bool
    can_switch: bool
    error: str
    verdict: str
    price: float | None
    is_per_unit: bool


def cards(state: State, draft: Draft) -> list[Card]:
    found, verdicts = loaded(draft), _verdicts(state, draft)
    result = []
    for entry in draft.entries:
        keys = entry.keys
        priced = next((key for key in price_keys(keys["use"]) if key in keys), "")
        price = keys.get(priced)
        card = Card(
            entry,
            name=name_of(keys),
            details=list(_details(entry)),
            is_on=not is_switched_off(keys),
            can_switch=bool(free_keys(keys["use"], ["off"])),
            error=found.rule_errors.get(entry.id, ""),
            verdict=verdicts.get(entry.id, ""),
            price=price * found.price_scale if isinstance(price, int | float) else None,
            is_per_unit=priced == "penalty_per_unit",
        )
        result.append(card)
    return result


def _verdicts(state: State, draft: Draft) -> dict[str, str]:
    """A solution names rules by their labels, and has them in the order of the entries."""
    if not (solution := state.answer):
        return {}
    applied = [entry for entry in draft.entries if not is_switched_off(entry.keys)]
    of_wishes = {wish.label: "kept" if wish.held else "broken" for wish in solution.wishes}
    of_rules = dict.fromkeys(solution.conflict, "clashes")
    return {
        entry.id: (of_wishes if entry.section == "wish" else of_rules).get(str(rule), "")
        for entry, rule in zip(applied, solution.problem.rules, strict=True)
    }


def _details(entry: Entry) -> Iterator[tuple[str, str]]:
    keys = entry.keys
    if sentence(keys) == name_of(keys):
        return
    if "label" in keys:
        yield "Rule", title(keys["use"])
    hidden = {"use", "label", *price_keys(keys["use"]), *free_keys(keys["use"], ["off"])}
    for key, value in keys.items():
        if key not in hidden:
            text = listed(map(typed.text_of, value if isinstance(value, list) else [value]))
            yield title(key), _WITHIN.get(text, text) if key == "within" else text
