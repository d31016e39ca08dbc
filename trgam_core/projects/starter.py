"""The commented project file that `trgam init` writes for a table."""

import os
from collections.abc import Collection, Iterator
from dataclasses import fields, replace
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from trgam_core.common.messages import Voice
from trgam_core.common.wording import listed
from trgam_core.model.problem import Problem
from trgam_core.projects.bare import TableOptions, summarize, table_problem
from trgam_core.projects.fitting import fit_counts
from trgam_core.projects.fitting.settings import count_options, differing, task_keys, team_keys
from trgam_core.projects.pool import Pool
from trgam_core.projects.project_text import project_text, toml_comment, toml_line
from trgam_core.projects.readings.doubts import doubts
from trgam_core.projects.schema.candidates import CandidatesSection
from trgam_core.projects.splitting import described, even_split
from trgam_core.tables.hints import Hints

_COMMENTS = {
    "candidates.file": "relative to this file",
    "candidates.better": '"higher", or "lower" for times, costs and ranks',
    "candidates.blank": 'a blank score means "unable", "zero" or the number that you give',
    "team.leads_each": "tasks that each member leads; any count may be a range, [min, max]",
    "team.helps": "other tasks that each member helps with",
    "team.lead_share": "a member who also helps gives this share to each task that they lead",
    "team.size": "members in a team",
    "team.everyone": "whether every candidate must be placed",
    "team.count": 'how many teams to form; or, in its place, names = ["Red", "Blue"]',
    "team.goal": 'with several teams, raise their "total" or the "weakest" of them',
    "task.name": "the header of its scores",
    "task.weight": "its importance, relative to the other tasks",
    "task.leads": "how many members lead it",
    "task.helpers": "how many members help with it",
    "task.lead_helps": "overrides helps for its leads",
    "task.optional": "whether it may have nobody",
}
_SIZE = "# size = [3, 5]  # members in a team; by default, any number\n"
_ENDING = """
# Rules go here, one [[rule]] for each. `trgam plugins` lists them and their options.
# [[rule]]
# use = "require"
# {one}

# A wish is a rule that may be broken, at a price.
# [[wish]]
# use = "{pairing}"
# {two}
# within = "team"  # or in each "task", or over "all" who are placed
# penalty = 0.5  # taken off the value where it is broken

# [pipeline]
# time_limit = 60  # seconds, after which the best team so far is given
"""


class Starter(NamedTuple):
    """A project file's text, and what to tell the user of how it came from the table."""

    text: str
    remarks: list[str]


def starter_project(
    table_path: str | PathLike[str],
    destination: str | PathLike[str],
    options: TableOptions | None = None,
    given: Collection[str] = (),
    voice: Voice | None = None,
) -> Starter:
    """A project file for this table, to be saved as `destination`, which solves as it stands.

    `given` names the options that the user chose. With `teams` or `size` among them, the project
    is an even split, unless it asks for one team. `voice` words the remarks.
    """
    path, options = Path(table_path), options or TableOptions()
    is_split = options.teams != 1 if "teams" in given else "size" in given
    options = replace(options, everyone=options.everyone or is_split)
    asked, pool = table_problem(path, options)
    problem = even_split(asked, given) if is_split else fit_counts(asked, keep=given)
    notes = [*asked.notes, *_fitting_notes(asked, problem, given, is_split)]
    problem = problem or asked

    voice = voice or Voice()
    notes = list(map(voice.say, notes))
    summary = list(map(voice.say, summarize(pool, options)))
    heading = "".join(toml_comment(line.partition(" To choose")[0]) + "\n" for line in summary)
    body = project_text(table_settings(pool, problem, _relative(path, destination)), _COMMENTS)
    if not problem.shape.size:
        body = body.replace("\neveryone = ", f"\n{_SIZE}everyone = ", 1)
    names = list(problem.candidates.names[:2])
    ending = _ENDING.format(
        one=toml_line("who", names[:1]),
        two=toml_line("who", names),
        pairing="together" if names[1:] else "require",
    )
    return Starter(f"{heading}\n{body}{ending}", [*summary, *(f"Note: {note}" for note in notes)])


def table_settings(pool: Pool, problem: Problem, file: str) -> dict[str, Any]:
    """The settings of a project that reads `file` as `pool` was read, with the problem's counts."""
    tasks = [
        {"name": task.name, "weight": _short(task.weight), **counts}
        | ({"optional": task.optional} if task.optional or not index else {})
        for index, (task, counts) in enumerate(zip(problem.tasks, task_keys(problem), strict=True))
    ]
    return {"candidates": _candidates(file, pool), "team": team_keys(problem), "task": tasks}


def _fitting_notes(
    asked: Problem, fitted: Problem | None, given: Collection[str], is_split: bool
) -> Iterator[str]:
    if fitted is None:
        yield "No head counts were found that give a team. `trgam solve` says why."
        return
    changes = differing(count_options(asked), count_options(fitted))
    if is_split:
        yield f"{described(fitted)} To pick one team instead, add --teams 1."
        rough = set() if "teams" in given else {"size"}
        changes = {key: changes[key] for key in changes if key in given and key not in rough}
    if changes:
        keys = listed(toml_line("count" if k == "teams" else k, v) for k, v in changes.items())
        yield f"To give a team, the head counts were fitted to the table: {keys}."


def _relative(table: Path, destination: str | PathLike[str]) -> str:
    folder = Path(destination).parent.resolve()
    try:
        return Path(os.path.relpath(table.resolve(), folder)).as_posix()
    except ValueError:  # on another drive
        return table.resolve().as_posix()


def _candidates(file: str, pool: Pool) -> dict[str, Any]:
    table, defaults = pool.table, Hints()
    keys = [each.name for each in fields(Hints) if each.name in CandidatesSection.model_fields]
    chosen = {k: v for k in keys if (v := getattr(pool.hints, k)) != getattr(defaults, k)}
    # What was found is written down, so that the file keeps its meaning as the table changes.
    found = {"sheet": table.grid.sheet or None, "orientation": table.orientation}
    if len(table.name_columns) == 1:
        found["name"] = table.labels.get(table.name_columns[0]) or None
    if table.measure:
        found["score"] = table.measure
    # Writing down a direction that is in doubt would silence the note about it.
    if not any("better" in doubt.settings for doubt in doubts(table, pool.hints)):
        found["better"] = pool.better
    return {"file": file, **chosen, **found, "blank": pool.hints.blank}


def _short(number: float) -> float:
    return int(number) if number.is_integer() and number < 1e15 else number
