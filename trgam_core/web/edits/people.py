"""Pinning, barring and moving people. Each of these becomes a rule. And drawing again."""

import math
from collections.abc import Mapping

from trgam_core.common.errors import InputError
from trgam_core.model.standing import Placing
from trgam_core.web.draft import Change, Draft
from trgam_core.web.edits.forms import Form, chosen
from trgam_core.web.edits.rules import with_entry
from trgam_core.web.loading import problem_of
from trgam_core.web.rule_words import Keys, is_pin, sentence
from trgam_core.web.standing import placings_in, with_placings

_VERBS = {"require": "Pinned", "exclude": "Barred", "together": "Added", "apart": "Added"}


def place(draft: Draft, form: Form) -> Change:
    """Add a rule of the kind `use` about the people `who`.

    The form may narrow it to a `team`, and to each `role` on a `task`. Barring someone lifts their
    pins in that place.
    """
    use = form["use"]
    verb = chosen(_VERBS, use)
    who = [name.strip() for name in form.getlist("who")]
    if not all(who):
        raise InputError("Choose a person first.")
    task = form.get("task")
    team = form.get("team")
    if use == "exclude":
        draft = _unpinned(draft, who[0], task, team)
    roles = dict.fromkeys(form.getlist("role"), task)
    keys = _rule(draft, use, who, roles, team)
    return Change(_added(draft, keys), f"{verb}: {keys['label']}")


def move(draft: Draft, form: Form) -> Change:
    """Pin `who` to another `team`, another `place` such as "leads:Design", or both.

    `from-team`, `from-role` and `from-task` say where they are. Their pins there are lifted.
    """
    who = form["who"]
    team = form.get("team")
    role, _, task = form.get("place", "").partition(":")
    old_team = form.get("from-team")
    old_role = form.get("from-role")
    old_task = form.get("from-task")
    if not task and team == old_team:
        raise InputError("Choose where to move them.")

    problem = problem_of(draft)
    row = problem.candidates.index(who)
    if task and math.isnan(problem.scores[row, problem.task_index(task)]):
        raise InputError(
            f"{who} {draft.words.lacks_score} {task}. To allow it, correct their details first."
        )

    draft = with_placings(draft, _after_move(placings_in(draft), form))
    draft = _unpinned(draft, who, old_task, old_team)
    # Unless the new role rules out the old one, they might well keep both.
    is_only_lead = role == old_role == "leads" and problem.shape.leads_each.max == 1
    if old_role and task != old_task and not is_only_lead:
        bar = _rule(draft, "exclude", [who], {old_role: old_task}, None)
        draft = _added(draft, bar)

    roles = {role: task} if task else {}
    pin = _rule(draft, "require", [who], roles, team)
    return Change(_added(draft, pin), f"Moved: {pin['label']}")


def shuffle(draft: Draft, _: Form) -> Change:
    """Draw again with the next seed. Only those who are pinned stay where they are."""
    document = with_placings(draft, ()).copy()
    pipeline = document.setdefault("pipeline", {})
    pipeline["seed"] = pipeline.get("seed", 0) + 1
    return Change(draft.edited(document), f"Drew again, with the seed {pipeline['seed']}")


def release(draft: Draft, _: Form) -> Change:
    """Give up the answer that was arranged by hand, and search for the best. Pins stay."""
    return Change(with_placings(draft, ()), "Placed everyone afresh")


def _after_move(placings: list[Placing], form: Form) -> list[Placing]:
    """An answer in which only the person of a `move` has moved, whatever that may break."""
    who = form["who"]
    team = form.get("team") or None
    role, _, task = form.get("place", "").partition(":")
    old_role = form.get("from-role") or role
    old_task = form.get("from-task")

    after = []
    for placing in placings:
        held = placing.helps if old_role == "helps" else placing.leads
        is_given_up = task and held and old_task in (None, held)
        if placing.name != who:
            after.append(placing)
        elif not is_given_up:
            after.append(placing._replace(team=team))
    if task and placings:
        is_helper = role == "helps"
        after.append(Placing(who, team, helps=task) if is_helper else Placing(who, team, task))
    return after


def _rule(
    draft: Draft, use: str, who: list[str], roles: Mapping[str, str | None], team: str | None
) -> Keys:
    """The keys of a rule about people. `roles` has the task for "leads", "helps" or both."""
    keys: Keys = {"use": use, "who": who}
    for role, task in roles.items():
        if role in ("leads", "helps"):
            keys[role] = task
    if team:
        keys["only"] = [team]
    keys["label"] = sentence(keys, draft.job)
    return keys


def _added(draft: Draft, keys: Keys) -> Draft:
    """The draft with this rule. If it has the rule already, that is switched on."""
    for entry in draft.entries:
        without_switch = {key: value for key, value in entry.keys.items() if key != "off"}
        if entry.section == "rule" and without_switch == keys:
            return with_entry(draft, entry, "rule", keys)
    return with_entry(draft, None, "rule", keys)


def _unpinned(draft: Draft, name: str, task: str | None, team: str | None) -> Draft:
    """The draft without the page's own pins of a person on a task and in a team.

    A task or team that is `None` stands for any.
    """
    document = draft.copy()
    pins = [keys for keys in document["rule"] if is_pin(keys) and name in keys["who"]]
    for pin in pins:
        is_on_task = task in (None, pin.get("leads"), pin.get("helps"))
        is_in_team = team is None or pin.get("only") == [team]
        if is_on_task and is_in_team:
            pin["who"].remove(name)
            pin["label"] = sentence(pin, draft.job)
            if not pin["who"]:
                document["rule"].remove(pin)
    return draft.edited(document)
