"""Adding, changing, switching off and removing rules and wishes."""

from typing import Any

import numpy as np

from trgam_core.common.errors import InputError
from trgam_core.extending.registry import installed
from trgam_core.web import typed
from trgam_core.web.draft import Change, Draft, Entry
from trgam_core.web.edits.forms import Form, chosen, is_ticked
from trgam_core.web.file_options import check_paths
from trgam_core.web.loading import loaded, problem_of
from trgam_core.web.options import Option, form_of
from trgam_core.web.rule_words import free_keys, name_of, price_keys, relabelled


def save(draft: Draft, form: Form) -> Change:
    """A new rule, or the one with this `id`. What the form did not change keeps its spelling."""
    old = draft.entry(form["id"]) if form.get("id") else None
    keys: dict[str, Any] = dict(old.keys) if old else {"use": form["use"]}
    keys["label"] = form.get("label", "").strip() or None
    for option in form_of(keys["use"]):
        keys[option.key] = _option_value(option, form, keys.get(option.key))
    within = form.get("within") or None
    is_by_task = (within or installed().find("rule", keys["use"]).default_within) == "task"
    only = form.getlist("only-tasks" if is_by_task else "only-teams") or None
    scope = {"within": within, "only": None if within == "all" else only}
    keys |= {key: scope[key] for key in free_keys(keys["use"], scope)}
    keys |= dict.fromkeys(price_keys(keys["use"]))
    if is_wish := form.get("section") == "wish":
        key = chosen({each: each for each in price_keys(keys["use"])}, form["priced"])
        keys[key] = _price(draft, form["price"])
    keys = relabelled(old.keys if old else None, {k: v for k, v in keys.items() if v is not None})
    after = with_entry(draft, old, "wish" if is_wish else "rule", keys)
    return Change(after, f"{'Changed' if old else 'Added'} “{name_of(keys)}”")


def remove(draft: Draft, form: Form) -> Change:
    entry, document = draft.entry(form["id"]), draft.copy()
    del document[entry.section][entry.position]
    return Change(draft.edited(document), f"Removed “{name_of(entry.keys)}”")


def switch(draft: Draft, form: Form) -> Change:
    entry, document = draft.entry(form["id"]), draft.copy()
    document[entry.section][entry.position]["off"] = None if is_ticked(form) else True
    label = f"Switched {'on' if is_ticked(form) else 'off'} “{name_of(entry.keys)}”"
    return Change(draft.edited(document), label)


def soften(draft: Draft, form: Form) -> Change:
    entry = draft.entry(form["id"])
    price = {key: usual_price(draft) for key in price_keys(entry.keys["use"])[:1]}
    after = with_entry(draft, entry, "wish", entry.keys | price)
    return Change(after, f"Made “{name_of(entry.keys)}” a wish")


def harden(draft: Draft, form: Form) -> Change:
    entry = draft.entry(form["id"])
    keys = {k: v for k, v in entry.keys.items() if k not in price_keys(entry.keys["use"])}
    return Change(with_entry(draft, entry, "rule", keys), f"Made “{name_of(keys)}” a rule")


def set_price(draft: Draft, form: Form) -> Change:
    entry, price = draft.entry(form["id"]), _price(draft, form["value"])
    prices = {key: price for key in price_keys(entry.keys["use"]) if key in entry.keys}
    after = with_entry(draft, entry, entry.section, entry.keys | prices)
    return Change(after, f"Price of “{name_of(entry.keys)}”: {form['value']}")


def usual_price(draft: Draft) -> float:
    """A first price that is felt, whatever the scale: about a quarter of the scores' spread."""
    scale = loaded(draft).price_scale
    spread = float(np.nanstd(problem_of(draft).scores)) or 1.0
    return float(f"{scale * spread / 4:.1g}") / scale


def with_entry(draft: Draft, old: Entry | None, section: str, keys: dict[str, Any]) -> Draft:
    """The draft with these keys in place of `old`. A rule that has a mistake is refused."""
    document = draft.copy()
    position = old.position if old and old.section == section else len(document[section])
    if old:
        del document[old.section][old.position]
    document[section].insert(position, keys)
    check_paths(after := draft.edited(document))
    if error := loaded(after).rule_errors.get(Entry(section, position, keys).id):
        raise InputError(error)
    return after


def _price(draft: Draft, text: str) -> float:
    if (price := typed.number(text)) < 0:
        raise InputError("A price cannot be below 0.")
    return price / loaded(draft).price_scale


def _option_value(option: Option, form: Form, old: Any) -> Any:
    name = f"option.{option.key}"
    texts = [text.strip() for text in form.getlist(name) if text.strip()]
    pairs = zip(form.getlist(f"{name}.task"), form.getlist(f"{name}.amount"), strict=False)
    table = {task: typed.value_of(option, text.strip()) for task, text in pairs if text.strip()}
    if table:
        rest = form.getlist(f"{name}.task") if texts else []
        return {task: typed.value_of(option, texts[0]) for task in rest} | table
    if texts and texts == typed.texts_of(option, old):
        return old
    values = [typed.value_of(option, text) for text in texts]
    return (values if option.is_list else values[0]) if values else None
