"""The job `pick`: choosing its purpose, and changing its counts and weights."""

from dataclasses import replace

from trgam_core.common.errors import InputError
from trgam_core.common.wording import counted
from trgam_core.model.values.task import Range
from trgam_core.projects.fitting.purposes import team_count
from trgam_core.settings.declaring import Kind
from trgam_core.web import typed
from trgam_core.web.controls import setting_with_control, value_from
from trgam_core.web.draft import Change, Draft
from trgam_core.web.edits.forms import Form, chosen, is_ticked, sound
from trgam_core.web.edits.goals import as_setting, with_measure
from trgam_core.web.loading import problem_of

PURPOSES = {
    "pick": "Pick the best team",
    "share": "Share all tasks among everyone",
    "split": "Split into even teams",
}
# A new split has teams with a person for each task, as far as that is one of these sizes.
_USUAL_SIZES = Range(4, 6)


def choose(draft: Draft, form: Form) -> Change:
    """Begin one of the `PURPOSES`, with head counts fitted anew."""
    purpose = form["value"]
    label = chosen(PURPOSES, purpose)

    document = draft.copy()
    team = document["team"]
    for key in ("count", "names", "size", "everyone"):
        team.pop(key, None)
    for task in document["task"]:
        task.pop("teams", None)
    if purpose != "pick":
        team["everyone"] = True
    if purpose == "split":
        size = min(max(len(draft.tasks), _USUAL_SIZES.min), _USUAL_SIZES.max)
        people = len(problem_of(draft).candidates)
        team["count"] = max(2, team_count(people, Range(size, size)))
        team["goal"] = as_setting(with_measure(draft.goals, "weakest"))
    else:
        team["goal"] = as_setting(with_measure(draft.goals, "total"))

    after = with_fresh_counts(draft.edited(document), draft.has_helpers)
    return Change(sound(draft, after), label)


def set_helpers(draft: Draft, form: Form) -> Change:
    """Say whether tasks have helpers at all."""
    has_helpers = is_ticked(form)
    label = "Tasks have helpers" if has_helpers else "Tasks have no helpers"
    return Change(sound(draft, with_fresh_counts(draft, has_helpers)), label)


def set_teams(draft: Draft, form: Form) -> Change:
    """Set the number of teams or, with `by=size`, about how many people each is to have."""
    wanted = typed.count(form["value"])
    people = len(problem_of(draft).candidates)
    if not isinstance(wanted, int) or not 1 <= wanted <= people:
        raise InputError(f"Give one number from 1 to {people:,}, as there are so many people.")
    count = team_count(people, Range(wanted, wanted)) if form.get("by") else wanted
    if count == 1 and draft.purpose == "split":
        raise InputError("A split needs at least two teams.")

    document = draft.copy()
    if names := draft.team.get("names"):
        numbers = map(str, range(len(names) + 1, count + 1))
        document["team"] |= {"count": None, "names": [*names[:count], *numbers]}
    else:
        document["team"]["count"] = count
    after = draft.edited(document, refit=True)
    if draft.purpose != "pick":
        after = with_fresh_counts(after, draft.has_helpers)
    return Change(sound(draft, after), counted(count, "team"))


def set_team(draft: Draft, form: Form) -> Change:
    """Set the `key` of the section `[team]`."""
    key = form["key"]
    text = form["value"]
    setting = setting_with_control("team", key, draft.job)

    document = draft.copy()
    document["team"][key] = value_from(setting, text)
    after = replace(draft.edited(document), kept=(setting.name,))
    unit = "%" if setting.kind is Kind.SHARES else ""
    return Change(sound(draft, after), f"{setting.label}: {text or setting.unset}{unit}")


def set_task(draft: Draft, form: Form) -> Change:
    """Set the `key` of the task with this `name`, or else of all tasks."""
    key = form["key"]
    text = form["value"]
    name = form.get("name")
    setting = setting_with_control("task", key, draft.job)

    document = draft.copy()
    tasks = document["task"]
    if name is not None:
        tasks = [chosen({task["name"]: task for task in tasks}, name)]
    for task in tasks:
        task[key] = value_from(setting, text)
    after = replace(draft.edited(document), kept=(setting.name,))

    if setting.kind is Kind.SWITCH:
        verb = "is" if is_ticked(form) else "is not"
        label = f"{name or 'Every task'} {verb} {str(setting.label).lower()}"
    else:
        label = f"{setting.label} of {name or 'every task'}: {text}"
    return Change(sound(draft, after), label)


def fit(draft: Draft, _: Form) -> Change:
    """Have the head counts fitted before the next solve."""
    return Change(replace(draft, to_fit=True), "Fitted the head counts")


def with_fresh_counts(draft: Draft, has_helpers: bool) -> Draft:
    """The draft with its head counts to be fitted from their defaults.

    Counts that were fitted to something else would bind the fitting, so they go.
    """
    helpers = None if has_helpers else 0
    document = draft.copy()
    document["team"] |= {"leads_each": None, "helps": helpers, "size": None}
    for task in document["task"]:
        task |= {"leads": None, "helpers": helpers, "lead_helps": None}
    return replace(draft.edited(document, refit=True), kept=())
