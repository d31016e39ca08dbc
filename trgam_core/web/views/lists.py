"""The board of the jobs `assign` and `group`: a card of names for each task or group."""

from typing import NamedTuple

from trgam_core.model.problem import job_name
from trgam_core.reports.jobs.assign.overview import mark_for, members_by_task, places_used
from trgam_core.reports.jobs.group.files import group_title, names_by_group
from trgam_core.reports.view import View


class Listed(NamedTuple):
    """A name on a card, with what stands beside it, such as "2nd"."""

    name: str
    mark: str = ""


class NameList(NamedTuple):
    """One card. It has either a `task` or a `team`, as the model names them."""

    title: str
    detail: str
    people: list[Listed]
    task: str | None = None
    team: str | None = None


def name_lists(view: View) -> list[NameList]:
    """The cards of an answer. There are none in the job `pick`, which has a board of its own."""
    job = job_name(view.problem)
    if job == "pick" or not view.members:
        return []
    return _task_lists(view) if job == "assign" else _group_lists(view)


def _task_lists(view: View) -> list[NameList]:
    members_in = members_by_task(view)
    cards = []
    for task in view.problem.tasks:
        members = members_in[task.name]
        people = [Listed(member.name, mark_for(view, member, task.name)) for member in members]
        detail = f"Places: {places_used(task, len(members))}"
        cards.append(NameList(task.name, detail, people, task=task.name))
    return cards


def _group_lists(view: View) -> list[NameList]:
    cards = []
    for group, names in names_by_group(view, view.members).items():
        detail = view.words.member.counted(len(names))
        cards.append(NameList(group_title(group), detail, list(map(Listed, names)), team=group))
    return cards
