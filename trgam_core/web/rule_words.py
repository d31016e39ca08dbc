"""What a rule's keys say, for someone who has not seen its file.

>>> name_of({"use": "require", "who": ["Ada"], "leads": "Design"})
'Ada leads Design'
>>> name_of({"use": "exclude", "who": ["Ada", "Bo"], "only": ["2"]})
'Ada and Bo are not in team 2'
>>> name_of({"use": "min-score", "lead": 5})
'Min score'
"""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any, get_args

from trgam_core.common.errors import TrgamError
from trgam_core.common.text import team_called
from trgam_core.common.wording import listed
from trgam_core.model.values.words import WORDS
from trgam_core.settings.declaring import JobName
from trgam_core.web.options import form_of, title

# All that a project file has under one `[[rule]]` or `[[wish]]`.
Keys = dict[str, Any]

_MOST_NAMES = 6
# The verb for each role's key: in its plain form, and after one person's name.
_PLAIN_VERBS = {"leads": "lead", "helps": "help with"}
_SINGULAR_VERBS = {"leads": "leads", "helps": "helps with"}


def free_keys(use: str, keys: Iterable[str]) -> list[str]:
    """Of some keys that every rule takes, those that the rule `use` has no option named after."""
    own = set()
    with suppress(TrgamError):  # its plugin may be missing
        own = {option.key for option in form_of(use)}
    return [key for key in keys if key not in own]


def price_keys(use: str) -> list[str]:
    """The keys that can hold this rule's price as a wish."""
    return free_keys(use, ("penalty", "penalty_per_unit"))


def can_switch_off(use: str) -> bool:
    """Whether `off` is a switch for this rule, and not one of its options."""
    return bool(free_keys(use, ["off"]))


def is_switched_off(keys: Keys) -> bool:
    """Whether the rule stays in the project without being applied."""
    return keys.get("off") is True and can_switch_off(keys["use"])


def name_of(keys: Keys) -> str:
    """What the page calls a rule: its label, or else its sentence, or else its kind."""
    return str(keys.get("label") or sentence(keys) or title(keys["use"]))


def sentence(keys: Keys, job: JobName = "pick") -> str | None:
    """The whole rule in words, if it says where named people go, and otherwise `None`."""
    use = keys["use"]
    who = keys.get("who")
    only = keys.get("only") or []
    if not who or not isinstance(who, list) or not isinstance(only, list) or "within" in keys:
        return None

    names = listed(who, _MOST_NAMES)
    is_one = len(who) == 1
    are = "is" if is_one else "are"
    teams = listed(team_in_words(str(team), job) for team in only)
    in_teams = f" in {teams}" if teams else ""
    plain_verbs = _PLAIN_VERBS
    singular_verbs = _SINGULAR_VERBS
    if job == "assign":
        plain_verbs = plain_verbs | {"leads": "get"}
        singular_verbs = singular_verbs | {"leads": "gets"}
    picked = " picked" if job == "pick" else " placed"

    if use in ("together", "apart") and not teams:
        return f"{names} are {use}"
    if use == "require":
        roles = _roles(keys, singular_verbs if is_one else plain_verbs)
        if roles:
            return f"{names} {' and '.join(roles)}{in_teams}"
        return f"{names} {are}{in_teams or picked}"
    if use == "exclude":
        roles = _roles(keys, plain_verbs)
        if roles:
            do = "does" if is_one else "do"
            return f"{names} {do} not {' or '.join(roles)}{in_teams}"
        return f"{names} {are} not{in_teams or picked}"
    return None


def relabelled(old: Keys | None, new: Keys) -> Keys:
    """The `new` keys, with a label that follows them unless the user wrote it.

    A label counts as the page's own if it is the sentence for the `old` keys.
    """
    job = job_of_label(old) if old else None
    made_label = sentence(old, job) if old and job else None
    if "label" in new and new["label"] != made_label:
        return new
    keys = {key: value for key, value in new.items() if key != "label"}
    if label := sentence(new, job or "pick"):
        keys["label"] = label
    return keys


def is_pin(keys: Keys) -> bool:
    """Whether it is a demand for certain people that the page made."""
    return keys["use"] == "require" and job_of_label(keys) is not None


def job_of_label(keys: Keys) -> JobName | None:
    """The job in whose words the page has labelled a rule, or `None` if the label is not its."""
    jobs: tuple[JobName, ...] = get_args(JobName)
    return next((job for job in jobs if keys.get("label", "") == sentence(keys, job)), None)


def team_in_words(name: str, job: JobName) -> str:
    """Such as "team 2", or "group 2"."""
    return team_called(name, WORDS[job].team.one)


def _roles(keys: Keys, verbs: dict[str, str]) -> list[str]:
    """A phrase such as "lead Design" for each role that the keys name."""
    return [f"{verb} {keys[key]}" for key, verb in verbs.items() if key in keys]
