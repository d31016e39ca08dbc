"""The list of rules and wishes, each with what became of it."""

from collections.abc import Iterator
from dataclasses import dataclass

from trgam_core.common.wording import listed
from trgam_core.web import typed
from trgam_core.web.draft import Draft, Entry
from trgam_core.web.loading import loaded
from trgam_core.web.options import title
from trgam_core.web.rule_forms import label_for
from trgam_core.web.rule_words import (
    Keys,
    can_switch_off,
    is_switched_off,
    name_of,
    price_keys,
    sentence,
)
from trgam_core.web.state import State
from trgam_core.web.wording import said

_WITHIN = {"task": "each task", "all": "all who are placed"}


@dataclass(frozen=True)
class Card:
    """One rule or wish.

    Attributes:
        details: A label and a value for each key that the name does not tell already.
        error: What is wrong with it, if anything.
        verdict: "clashes", "kept" or "broken", if the answer says so.
        price: A wish's price, in the units of the table.
        is_per_unit: Whether that is paid for each unit of missing it.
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
    """A card for each rule and then each wish, including those that are switched off."""
    verdicts = _verdicts(state, draft)
    return [_card(draft, entry, verdicts.get(entry.id, "")) for entry in draft.entries]


def _card(draft: Draft, entry: Entry, verdict: str) -> Card:
    keys = entry.keys
    price_key = next((key for key in price_keys(keys["use"]) if key in keys), "")
    price = keys.get(price_key)
    return Card(
        entry,
        name=name_of(keys),
        details=list(_details(keys, draft)),
        is_on=not is_switched_off(keys),
        can_switch=can_switch_off(keys["use"]),
        error=said(loaded(draft).rule_errors.get(entry.id, "")),
        verdict=verdict,
        price=price * loaded(draft).price_scale if isinstance(price, int | float) else None,
        is_per_unit=price_key == "penalty_per_unit",
    )


def _verdicts(state: State, draft: Draft) -> dict[str, str]:
    """What the answer says of each entry, by the entry's id."""
    solution = state.answer
    if not solution:
        return {}
    # A solution names rules by their labels, and has them in the order of the entries.
    by_label = {
        "rule": dict.fromkeys(solution.conflict, "clashes"),
        "wish": {wish.label: "kept" if wish.held else "broken" for wish in solution.wishes},
    }
    applied = [entry for entry in draft.entries if not is_switched_off(entry.keys)]
    return {
        entry.id: by_label[entry.section].get(str(rule), "")
        for entry, rule in zip(applied, solution.problem.rules, strict=True)
    }


def _details(keys: Keys, draft: Draft) -> Iterator[tuple[str, str]]:
    if sentence(keys) == name_of(keys):
        return
    use = keys["use"]
    if "label" in keys:
        yield "Rule", title(use)

    shown_elsewhere = {"use", "label", *price_keys(use)}
    if can_switch_off(use):
        shown_elsewhere.add("off")
    for key, value in keys.items():
        if key in shown_elsewhere:
            continue
        values = value if isinstance(value, list) else [value]
        text = listed(map(typed.text_of, values))
        if key == "within":
            text = (_WITHIN | {"team": f"each {draft.words.team}"}).get(text, text)
        yield label_for(use, draft.job, key), text
