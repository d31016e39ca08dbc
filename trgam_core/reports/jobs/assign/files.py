"""An assignment in a workbook, and as a CSV file."""

import math
from collections.abc import Iterator, Sequence

from trgam_core.common.text import csv_line
from trgam_core.common.wording import number
from trgam_core.model.problem import source_of
from trgam_core.model.values.member import Member
from trgam_core.reports.jobs.assign.overview import members_by_task, places_used
from trgam_core.reports.jobs.assign.phrases import written
from trgam_core.reports.presentation import Tab
from trgam_core.reports.section import Cell, Figure, Section
from trgam_core.reports.view import View

# More cells than this take minutes and gigabytes to write.
_MOST_CELLS = 1_000_000
_OWN_TABLE = "Your table"


def team_file(view: View) -> bytes:
    """A row for each person in the table, with their tasks."""
    from trgam_core.projects.assignment_file import assignment_csv

    tasks: dict[str, list[str]] = {name: [] for name in view.problem.candidates.names}
    for member in view.members:
        tasks[member.name] += member.lead_tasks
    return assignment_csv(tasks if view.members else {})


def tabs(view: View) -> Iterator[Tab]:
    """The user's own table, a list for each task, and the sheet that `evaluate` reads back.

    A handout lacks the first, which has everyone's choices.
    """
    from trgam_core.projects.assignment_file import SHEET

    if not view.members:
        return
    names = view.problem.candidates.names
    by_name = {member.name: member for member in view.members}
    members = [by_name.get(name) for name in names]
    tasks = [_tasks(member) for member in members]
    if view.scores:
        scores = [_scores(view, member) for member in members]
        yield from _own_table(view, tasks, scores)
    yield Tab("Lists", list(_lists(view)), is_paged=True)
    if view.scores:
        rows = list(zip(names, tasks, scores, strict=True))
        yield Tab(SHEET, headers=("Name", "Task", _score_header(view)), rows=rows)
    else:
        yield Tab(SHEET, headers=("Name", "Task"), rows=list(zip(names, tasks, strict=True)))


def _own_table(view: View, tasks: Sequence[str], scores: Sequence[str | float]) -> Iterator[Tab]:
    source = source_of(view.problem)
    if source is None:
        return
    if source.filled_cells > _MOST_CELLS:
        sentence = "The sheet Assignment has everyone's task, in the order of your table."
        title = f"Your table has over {_MOST_CELLS:,} cells, and is not repeated here"
        yield Tab(_OWN_TABLE, [Section("source", title, [sentence])])
        return
    added = {"Assigned task": tasks, f"Assigned {_score_header(view).lower()}": scores}
    yield Tab(_OWN_TABLE, rows=source.with_columns(added))


def _lists(view: View) -> Iterator[Section]:
    """For each task that has anyone, a numbered list to hand out, and so without scores."""
    members_in = members_by_task(view)
    for task in view.problem.tasks:
        members = members_in[task.name]
        if not members:
            continue
        rows: list[list[Cell]] = []
        for position, member in enumerate(members, start=1):
            rows.append([member.name, Figure(position, str(position))])
        used = f"{places_used(task, len(members))} places are taken."
        yield Section("list", task.name, [used], ("Name", "No."), rows)


def _tasks(member: Member | None) -> str:
    """A person's tasks between semicolons. A lone one is never quoted."""
    if member is None:
        return ""
    if len(member.lead_tasks) == 1:
        return member.lead_tasks[0]
    return "; ".join(csv_line([task], ";") for task in member.lead_tasks)


def _scores(view: View, member: Member | None) -> str | float:
    """A person's rank or score as a number, or several as text in the order of their tasks."""
    if member is None:
        return ""
    scores = [written(view, member.score(task)) for task in member.lead_tasks]
    if len(scores) == 1 and not math.isnan(scores[0]):
        return scores[0]
    return "; ".join("not chosen" if math.isnan(score) else number(score) for score in scores)


def _score_header(view: View) -> str:
    return "Rank" if view.has_choices else "Score"
