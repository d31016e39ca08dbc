"""Choosing the job, and changing its counts and weights."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from trgam_core.common.errors import InputError
from trgam_core.common.wording import counted
from trgam_core.web import typed
from trgam_core.web.draft import Change, Draft
from trgam_core.web.edits.forms import Form, chosen, is_ticked, sound
from trgam_core.web.loading import problem_of

JOBS = {
    "pick": "Pick the best team",
    "share": "Share all tasks among everyone",
    "split": "Split into even teams",
}
_USUAL_SIZES = range(4, 7)


def _weight(text: str) -> float:
    if (weight := typed.number(text)) < 0:
        raise InputError("A weight cannot be below 0.")
    return weight


def _share(text: str) -> float:
    if not 0 <= (percent := typed.number(text)) <= 100:
        raise InputError("Give a percentage from 0 to 100.")
    return round(percent / 100, 12)


_Setting = tuple[str, Callable[[str], Any]]
_TEAM: dict[str, _Setting] = {
    "leads_each": ("Tasks that a member leads", typed.count),
    "helps": ("Tasks that a member helps with", typed.count),
    "size": ("Members in a team", lambda text: typed.count(text) if text.strip() else None),
    "lead_share": ("Percent of the energy for leading", _share),
    "goal": ("Goal", str),
}
_TASK: dict[str, _Setting] = {
    "weight": ("Weight", _weight),
    "leads": ("Leads", typed.count),
    "helpers": ("Helpers", typed.count),
    "optional": ("Optional", lambda text: text == "true" or None),
}


def choose(draft: Draft, form: Form) -> Change:
    job, document = form["value"], draft.copy()
    label = chosen(JOBS, job)
    document["team"] |= dict.fromkeys(("count", "names", "goal", "size"))
    document["team"]["everyone"] = job != "pick" or None
    for task in document["task"]:
        task.pop("teams", None)
    if job == "split":
        size = min(_USUAL_SIZES, key=lambda size: abs(size - len(draft.tasks)))
        document["team"] |= {"count": max(2, _teams_of(draft, size)), "goal": "weakest"}
    return Change(sound(draft, with_fresh_counts(draft.edited(document), draft.has_helpers)), label)


def set_helpers(draft: Draft, form: Form) -> Change:
    label = f"Tasks have {'helpers' if is_ticked(form) else 'no helpers'}"
    return Change(sound(draft, with_fresh_counts(draft, is_ticked(form))), label)


def set_teams(draft: Draft, form: Form) -> Change:
    """The number of teams, or with `by=size` about how many people each is to have."""
    wanted, people = typed.count(form["value"]), len(problem_of(draft).candidates)
    if not isinstance(wanted, int) or not 1 <= wanted <= people:
        raise InputError(f"Give one number from 1 to {people:,}, as there are so many people.")
    count, document = _teams_of(draft, wanted) if form.get("by") else wanted, draft.copy()
    if count == 1 and draft.job == "split":
        raise InputError("A split needs at least two teams.")
    names = draft.team.get("names")
    if names:
        names = [*names, *map(str, range(len(names) + 1, count + 1))][:count]
    document["team"] |= {"count": None if names else count, "names": names}
    after = draft.edited(document, refit=True)
    if draft.job != "pick":
        after = with_fresh_counts(after, draft.has_helpers)
    return Change(sound(draft, after), counted(count, "team"))


def set_team(draft: Draft, form: Form) -> Change:
    key, text, document = form["key"], form["value"], draft.copy()
    label, parse = chosen(_TEAM, key)
    document["team"][key] = parse(text)
    after = replace(draft.edited(document), kept=(key,))
    return Change(sound(draft, after), f"{label}: {text or 'any'}")


def set_task(draft: Draft, form: Form) -> Change:
    """For the task with this `name`, or else for all."""
    key, text, name, document = form["key"], form["value"], form.get("name"), draft.copy()
    label, parse = chosen(_TASK, key)
    by_name = {task["name"]: task for task in document["task"]}
    for task in document["task"] if name is None else [chosen(by_name, name)]:
        task[key] = parse(text)
    after = replace(draft.edited(document), kept=(key,))
    label = f"{label} of {name or 'every task'}: {text}"
    if key == "optional":
        label = f"{name or 'Every task'} is {'optional' if is_ticked(form) else 'needed'}"
    return Change(sound(draft, after), label)


def fit(draft: Draft, _: Form) -> Change:
    return Change(replace(draft, to_fit=True), "Fitted the head counts")


def with_fresh_counts(draft: Draft, has_helpers: bool) -> Draft:
    """Counts that were fitted to something else would bind the fitting, so they go."""
    document, helpers = draft.copy(), None if has_helpers else 0
    document["team"] |= {"leads_each": None, "helps": helpers, "size": None}
    for task in document["task"]:
        task |= {"leads": None, "helpers": helpers, "lead_helps": None}
    return replace(draft.edited(document, refit=True), kept=())


def _teams_of(draft: Draft, size: int) -> int:
    return max(1, round(len(problem_of(draft).candidates) / size))
