"""What a rule's keys say, for someone who has not seen its file."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from trgam_core.common.errors import TrgamError
from trgam_core.common.text import team_called
from trgam_core.common.wording import listed
from trgam_core.web.options import form_of, title

Keys = dict[str, Any]

_ROLES = {"leads": "lead{} {}", "helps": "help{} with {}"}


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
    """Such as "Ada leads Design", for the rules that say where named people go."""
    use, who, only = keys["use"], keys.get("who"), keys.get("only")
    if not who or not isinstance(who, list) or "within" in keys or not isinstance(only or [], list):
        return None
    names, teams = listed(who, 6), listed(team_called(str(team)) for team in only or ())
    are, do, s = ("are", "do", "") if who[1:] else ("is", "does", "s")
    if use in ("together", "apart") and not teams:
        return f"{names} are {use}"
    roles, place = [key for key in _ROLES if key in keys], f" in {teams}" if teams else ""
    if use == "require":
        work = " and ".join(_ROLES[key].format(s, keys[key]) for key in roles)
        return f"{names} {work}{place}" if work else f"{names} {are}{place or ' picked'}"
    if use == "exclude":
        work = " or ".join(_ROLES[key].format("", keys[key]) for key in roles)
        return (
            f"{names} {do} not {work}{place}" if work else f"{names} {are} not{place or ' picked'}"
        )
    return None


def relabelled(old: Keys | None, new: Keys) -> Keys:
    """A label that the page made follows the keys, and one that the user wrote stays."""
    if "label" in new and new["label"] != (old and sentence(old)):
        return new
    unlabelled = {key: value for key, value in new.items() if key != "label"}
    return unlabelled | ({"label": label} if (label := sentence(new)) else {})


def is_pin(keys: Keys) -> bool:
    """Whether it is a demand for certain people that the page made."""
    return bool(keys["use"] == "require" and keys.get("label", "") == sentence(keys))
