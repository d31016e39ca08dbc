"""Adding, changing, switching off and removing rules and wishes."""

from typing import Any

import numpy as np

from trgam_core.common.errors import InputError, message_of
from trgam_core.common.messages import Message, Setting
from trgam_core.extending.registry import installed
from trgam_core.web import typed
from trgam_core.web.draft import Change, Draft, Entry
from trgam_core.web.edits.forms import Form, chosen, is_ticked
from trgam_core.web.file_options import check_paths
from trgam_core.web.loading import loaded, problem_of
from trgam_core.web.options import Option, form_of
from trgam_core.web.rule_words import Keys, free_keys, name_of, price_keys, relabelled


def save(draft: Draft, form: Form) -> Change:
    """Add a rule of the kind `use`, or change the one with this `id`.

    What the form did not change keeps its spelling, and keys that it has no field for stay.
    """
    old = draft.entry(form["id"]) if form.get("id") else None
    old_keys = old.keys if old else None
    keys: Keys = dict(old_keys or {"use": form["use"]})
    use = keys["use"]
    section = "wish" if form.get("section") == "wish" else "rule"

    # Until the end, `None` stands for a key that is to be left out.
    keys["label"] = form.get("label", "").strip() or None
    for option in form_of(use):
        keys[option.key] = _option_value(option, form, keys.get(option.key))
    keys |= _scope(use, form)
    keys |= dict.fromkeys(price_keys(use))
    if section == "wish":
        keys |= _price_in_form(draft, use, form)
    keys = {key: value for key, value in keys.items() if value is not None}

    keys = relabelled(old_keys, keys)
    verb = "Changed" if old else "Added"
    return Change(with_entry(draft, old, section, keys), f"{verb} “{name_of(keys)}”")


def remove(draft: Draft, form: Form) -> Change:
    """Remove the rule with this `id`."""
    entry = draft.entry(form["id"])
    document = draft.copy()
    del document[entry.section][entry.position]
    return Change(draft.edited(document), f"Removed “{name_of(entry.keys)}”")


def switch(draft: Draft, form: Form) -> Change:
    """Switch the rule with this `id` on or off."""
    entry = draft.entry(form["id"])
    is_on = is_ticked(form)
    document = draft.copy()
    document[entry.section][entry.position]["off"] = None if is_on else True
    label = f"Switched {'on' if is_on else 'off'} “{name_of(entry.keys)}”"
    return Change(draft.edited(document), label)


def soften(draft: Draft, form: Form) -> Change:
    """Make the rule with this `id` a wish, at the usual price."""
    entry = draft.entry(form["id"])
    keys = dict(entry.keys)
    if free := price_keys(keys["use"]):
        keys[free[0]] = usual_price(draft)
    return Change(with_entry(draft, entry, "wish", keys), f"Made “{name_of(keys)}” a wish")


def harden(draft: Draft, form: Form) -> Change:
    """Make the wish with this `id` a rule."""
    entry = draft.entry(form["id"])
    prices = price_keys(entry.keys["use"])
    keys = {key: value for key, value in entry.keys.items() if key not in prices}
    return Change(with_entry(draft, entry, "rule", keys), f"Made “{name_of(keys)}” a rule")


def set_price(draft: Draft, form: Form) -> Change:
    """Give the wish with this `id` the price `value`, which is in the units of the table."""
    entry = draft.entry(form["id"])
    price = _price(draft, form["value"])
    prices = {key: price for key in price_keys(entry.keys["use"]) if key in entry.keys}
    after = with_entry(draft, entry, entry.section, entry.keys | prices)
    return Change(after, f"Price of “{name_of(entry.keys)}”: {form['value']}")


def usual_price(draft: Draft) -> float:
    """A first price that is felt, whatever the scale: about a quarter of the scores' spread.

    It is in units of value, and is a round number in the units of the table.
    """
    if draft.job == "group":  # which has no scores. The flags' wishes have this price.
        return float(f"{1 / len(problem_of(draft).scores):.1g}")
    scale = loaded(draft).price_scale
    spread = float(np.nanstd(problem_of(draft).scores)) or 1.0
    rounded = float(f"{scale * spread / 4:.1g}")
    return rounded / scale


def with_entry(draft: Draft, old: Entry | None, section: str, keys: Keys) -> Draft:
    """The draft with one more rule or wish, or with one replaced.

    Args:
        draft: The draft before.
        old: The entry to replace. The new one takes its position if it is in the same section.
        section: "rule" or "wish".
        keys: Those of the new entry.

    Raises:
        InputError: The new entry has a mistake, or names a file.
    """
    document = draft.copy()
    position = len(document[section])
    if old:
        del document[old.section][old.position]
        if old.section == section:
            position = old.position
    document[section].insert(position, keys)

    after = draft.edited(document)
    check_paths(after)  # before loading, in which the rule might read the file
    new = Entry(section, position, keys)
    if error := loaded(after).rule_errors.get(new.id):
        raise InputError(error)
    return after


def _scope(use: str, form: Form) -> Keys:
    """`within` and `only`, unless the rule has options of those names."""
    within = form.get("within") or None
    only = None
    if within != "all":
        default = installed().find("rule", use).default_within
        ticks = "only-tasks" if (within or default) == "task" else "only-teams"
        only = form.getlist(ticks) or None
    scope = {"within": within, "only": only}
    return {key: scope[key] for key in free_keys(use, scope)}


def _price_in_form(draft: Draft, use: str, form: Form) -> Keys:
    """The key that `priced` names, with the `price`."""
    key = chosen({key: key for key in price_keys(use)}, form["priced"])
    try:
        return {key: _price(draft, form["price"])}
    except InputError as error:
        mistake = Message(Setting(key, "wish"), " is wrong: ", message_of(error))
        raise InputError(mistake) from None


def _price(draft: Draft, text: str) -> float:
    """A price in units of value, from one that was typed in the units of the table."""
    price = typed.number(text)
    if price < 0:
        raise InputError("A price cannot be below 0.")
    return price / loaded(draft).price_scale


def _option_value(option: Option, form: Form, old: Any) -> Any:
    """What an option's inputs say, or `None` if they are empty. `old` is its value until now."""
    name = f"option.{option.key}"
    texts = [text.strip() for text in form.getlist(name) if text.strip()]

    tasks = form.getlist(f"{name}.task")
    amounts = form.getlist(f"{name}.amount")
    by_task = {}
    for task, amount in zip(tasks, amounts, strict=False):
        if amount.strip():
            by_task[task] = typed.value_of(option, amount.strip())
    if by_task:
        if texts:  # the option's own input is for the tasks that were left empty
            return dict.fromkeys(tasks, typed.value_of(option, texts[0])) | by_task
        return by_task

    if not texts:
        return None
    if texts == typed.texts_of(option, old):
        return old
    values = [typed.value_of(option, text) for text in texts]
    is_alone = len(values) == 1 and option.takes_one
    return values if option.is_list and not is_alone else values[0]
