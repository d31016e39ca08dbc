"""What a rule's keys say, for someone who has not seen its file."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from trgam_core.common.errors import TrgamError
from trgam_core.common.text import team_called
from trgam_core.common.wording import listed
from trgam_core.web.options import form_of, title

Keys = dict[str, Any]

_ROLES = {"leads": "lead", "helps": "help with"}


def free_keys(use: str, keys: Iterable[str]) -> list[str]:
    """Those of the keys that every rule takes which this one has not made its own options."""
    own = set()
    with suppress(TrgamError):
        own = {option.key for option in form_of(use)}
    return [key for key in keys if key not in own]


def price_keys(use: str) -> list[str]:
    return free_keys(use, ("penalty", "penalty_per_unit"))


def is_switched_off(keys: Keys) -> bool:
    return keys.get("off") is True and bool(free_keys(keys["use"], ["off"]))


def name_of(keys: Keys) -> str:
    return str(keys.get("label") or sentence(keys) or title(keys["use"]))


def sentence(keys: Keys) -> str | None:
    """Such as "Ada must lead Design", for the rules that say where named people go."""
    use, who, only = keys["use"], keys.get("who"), keys.get("only")
    if not who or not isinstance(who, list) or "within" in keys or not isinstance(only or [], list):
        return None
    names, teams = listed(who, 6), listed(team_called(str(team)) for team in only or ())
    if use in ("together", "apart") and not teams:
        return f"{names} must be {use}"
    if use not in ("require", "exclude"):
        return None
    must, joint = ("must", " and ") if use == "require" else ("must not", " or ")
    if roles := joint.join(f"{verb} {keys[key]}" for key, verb in _ROLES.items() if key in keys):
        return f"{names} {must} {roles}" + (f" in {teams}" if teams else "")
    return f"{names} {must} be in {teams}" if teams else f"{names} {must} be picked"


def relabelled(old: Keys | None, new: Keys) -> Keys:
    """A label that the page made follows the keys, and one that the user wrote stays."""
    if "label" in new and new["label"] != (old and sentence(old)):
        return new
    unlabelled = {key: value for key, value in new.items() if key != "label"}
    return unlabelled | ({"label": label} if (label := sentence(new)) else {})


def is_pin(keys: Keys) -> bool:
    """Whether it is a demand for certain people that the page made."""
    return bool(keys["use"] == "require" and keys.get("label", "") == sentence(keys))
