"""The answer as lists of names alone, to copy or to hand out.

The names are in alphabetical order, so that not even their order gives a mark or a choice away.

>>> lists = [NameList("Chess", ["=Ada", "Bo"]), NameList("Judo", ["Cy"])]
>>> as_text(lists)
'Chess: =Ada, Bo\\nJudo: Cy\\n'
>>> as_cells(lists)
"Chess\\t'=Ada\\nChess\\tBo\\nJudo\\tCy\\n"
"""

from collections import defaultdict
from typing import NamedTuple

from trgam_core.common.errors import InputError
from trgam_core.common.text import csv_line, joined
from trgam_core.common.wording import fold
from trgam_core.model.standing import Placing, placings_of
from trgam_core.projects.team_file import as_text as kept_as_text
from trgam_core.reports.view import View
from trgam_core.settings.declaring import JobName
from trgam_core.web.rule_words import team_in_words
from trgam_core.web.state import State


class NameList(NamedTuple):
    """The people of one group, one task or one role."""

    title: str
    names: list[str]


def lists_in(state: State) -> list[NameList]:
    """The lists of the finished answer, in the order of its teams and tasks."""
    solution = state.answer
    if not solution or not solution.team:
        raise InputError("There is no finished answer yet.")
    view = View(solution)
    problem = solution.problem
    teams = {name: index for index, name in enumerate(problem.shape.teams)}
    tasks = {task.name: index for index, task in enumerate(problem.tasks)}

    def order(placing: Placing) -> tuple[int, int, bool, str]:
        task = tasks.get(placing.leads or placing.helps or "", 0)
        return teams.get(placing.team or "", 0), task, bool(placing.helps), fold(placing.name)

    names_under = defaultdict(list)
    for placing in sorted(placings_of(problem, solution.team), key=order):
        names_under[_title(placing, view, state.opened.job)].append(placing.name)
    lists = [NameList(title, names) for title, names in names_under.items()]
    if view.words.names_unplaced and solution.unplaced:
        lists.append(NameList("Without a place", sorted(solution.unplaced, key=fold)))
    return lists


def as_text(lists: list[NameList]) -> str:
    """A line for each list, for a message."""
    return "".join(f"{title}: {joined(names)}\n" for title, names in lists)


def as_cells(lists: list[NameList]) -> str:
    """A row for each name, which a spreadsheet takes as two cells of text."""
    rows = ([title, name] for title, names in lists for name in names)
    return "".join(csv_line(map(kept_as_text, row), "\t") + "\n" for row in rows)


FORMS = {"text": as_text, "cells": as_cells}


def _title(placing: Placing, view: View, job: JobName) -> str:
    """Such as "Group 2", "Chess" or "Team 1, Design (helping)"."""
    parts = []
    if placing.team or job == "group":
        team = team_in_words(placing.team or "1", job)
        parts.append(team[0].upper() + team[1:])
    task = placing.leads or placing.helps
    if task and (view.shows_roles or not parts):
        parts.append(f"{task} (helping)" if placing.helps else task)
    return ", ".join(parts)
