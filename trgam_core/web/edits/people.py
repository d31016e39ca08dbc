"""Pinning, barring and moving people. Each of these becomes a rule."""

from typing import Any

from trgam_core.common.errors import InputError
from trgam_core.web.draft import Change, Draft
from trgam_core.web.edits.forms import Form, chosen
from trgam_core.web.edits.rules import with_entry
from trgam_core.web.loading import problem_of
from trgam_core.web.rule_words import is_pin, sentence

_VERBS = {"require": "Pinned", "exclude": "Barred", "together": "Added", "apart": "Added"}


def place(draft: Draft, form: Form) -> Change:
    use, who = form["use"], [name.strip() for name in form.getlist("who")]
    verb, task, team = chosen(_VERBS, use), form.get("task"), form.get("team")
    if not all(who):
        raise InputError("Choose a person first.")
    if use == "exclude":
        draft = _unpinned(draft, who[0], task, team)
    roles = dict.fromkeys(form.getlist("role"), task)
    keys = _rule(use, who, roles, team)
    return Change(_added(draft, keys), f"{verb}: {keys['label']}")


def move(draft: Draft, form: Form) -> Change:
    """To another role, another team or both. Pins in the place that is left are lifted."""
    who, team, old_team = form["who"], form.get("team"), form.get("from-team")
    role, _, task = form.get("place", "").partition(":")
    old_role, old_task = form.get("from-role"), form.get("from-task")
    if not task and team == old_team:
        raise InputError("Choose where to move them.")
    draft = _unpinned(draft, who, old_task, old_team)
    # Unless the new role rules out the old one, they might well keep both.
    is_only_lead = role == old_role == "leads" and problem_of(draft).shape.leads_each.max == 1
    if old_role and task != old_task and not is_only_lead:
        draft = _added(draft, _rule("exclude", [who], {old_role: old_task}, None))
    keys = _rule("require", [who], {role: task} if task else {}, team)
    return Change(_added(draft, keys), f"Moved: {keys['label']}")


def _rule(use: str, who: list[str], roles: dict[str, Any], team: str | None) -> dict[str, Any]:
    roles = {role: task for role, task in roles.items() if role in ("leads", "helps")}
    keys = {"use": use, "who": who, **roles, **({"only": [team]} if team else {})}
    return keys | {"label": sentence(keys)}


def _added(draft: Draft, keys: dict[str, Any]) -> Draft:
    same = (
        e for e in draft.entries if e.section == "rule" and e.keys | {"off": 0} == keys | {"off": 0}
    )
    return with_entry(draft, next(same, None), "rule", keys)


def _unpinned(draft: Draft, name: str, task: str | None, team: str | None) -> Draft:
    """Without the page's own pins of this person: on this task, in this team, or anywhere."""
    document = draft.copy()
    for keys in [keys for keys in document["rule"] if is_pin(keys) and name in keys["who"]]:
        is_on_task = task in (None, keys.get("leads"), keys.get("helps"))
        if is_on_task and (team is None or keys.get("only") == [team]):
            keys["who"].remove(name)
            keys["label"] = sentence(keys)
            if not keys["who"]:
                document["rule"].remove(keys)
    return draft.edited(document)
