"""A problem's head counts as settings: the keys of a project file, or the fields of a job."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from trgam_core.model.problem import Problem, has_goal_list
from trgam_core.model.values.task import Range
from trgam_core.projects.project_file import checked_settings
from trgam_core.projects.project_text import plain, toml_line
from trgam_core.projects.schema import ProjectFile
from trgam_core.projects.schema.fields import Section
from trgam_core.settings.team import Count

Keys = dict[str, Any]


class _Changes(NamedTuple):
    """The keys to set under `[team]`, and under each `[[task]]`."""

    team: Keys
    tasks: list[Keys]


def team_keys(problem: Problem) -> Keys:
    """The keys under `[team]`. One that is to be left out is `None`."""
    shape = problem.shape
    share = problem.lead_share
    is_named = any(name != str(number) for number, name in enumerate(shape.teams, 1))
    return {
        "leads_each": _count(shape.leads_each),
        "helps": _count(shape.helps),
        "lead_share": list(share) if isinstance(share, tuple) else share,
        "size": _count(shape.size) if shape.size else None,
        "everyone": shape.everyone,
        "count": None if is_named else len(shape.teams),
        "names": list(shape.teams) if is_named else None,
        "goal": None if has_goal_list(problem) else shape.goal,  # fitting leaves a list alone
    }


def task_keys(problem: Problem) -> list[Keys]:
    """The counts under each `[[task]]`. One that is to be left out is `None`."""
    helps = problem.shape.helps
    return [
        {
            "leads": _count(task.lead_count),
            "helpers": _count(task.helpers),
            "lead_helps": None if task.lead_helps == helps else _count(task.lead_helps),
        }
        for task in problem.tasks
    ]


def job_counts(problem: Problem) -> Keys:
    """The settings that have flags and give these counts, or else counts that include them."""
    shape = problem.shape
    loads = [task.lead_helps for task in problem.tasks]
    if not shape.leads_each.min:
        # One `helps` then has to do for leads and others alike.
        loads = [hull([*loads, shape.helps])]

    settings = team_keys(problem)
    count = settings.pop("count")
    settings["teams"] = settings.pop("names") or count
    settings["leads"] = _one_or_each(task.lead_count for task in problem.tasks)
    settings["helpers"] = _one_or_each(task.helpers for task in problem.tasks)
    settings["helps"] = _one_or_each(loads)
    return settings


def changed_counts(asked: Problem, fitted: Problem) -> Keys:
    """Those of the fitted problem's `job_counts` that differ from what was asked."""
    before = job_counts(asked)
    return {name: value for name, value in job_counts(fitted).items() if value != before[name]}


def hull(ranges: Iterable[Range]) -> Range:
    """The narrowest range that includes all of these."""
    lower_ends, upper_ends = zip(*ranges, strict=True)
    return Range(min(lower_ends), max(upper_ends))


def refitted(settings: ProjectFile, fitted: Problem) -> ProjectFile:
    """The settings with the head counts of `fitted`, and all else as it was."""
    document = plain(settings)
    changes = _changes(settings, fitted)
    if changes.team:
        document["team"] = document.get("team", {}) | changes.team
    for task, keys in zip(document["task"], changes.tasks, strict=True):
        task.update(keys)
    return checked_settings(plain(document))


def changed_lines(settings: ProjectFile, fitted: Problem) -> list[str]:
    """The lines in which `refitted` differs from the settings, under their headings."""
    team, tasks = _changes(settings, fitted)
    sections = [("[team]", team)]
    if len(tasks) > 1 and all(keys == tasks[0] for keys in tasks):
        sections.append(("[[task]]  # each of them", tasks[0]))
    else:
        for task, keys in zip(settings.task, tasks, strict=True):
            if keys:
                sections.append(("[[task]]", {"name": task.name} | keys))

    lines = []
    for heading, keys in sections:
        if keys:
            lines.append(heading)
            lines += [toml_line(key, value) for key, value in keys.items()]
    return lines


def _changes(settings: ProjectFile, fitted: Problem) -> _Changes:
    # The teams stay spelt as they are written, unless one team has become several.
    team = team_keys(fitted)
    names = list(fitted.shape.teams)
    if settings.team.names:
        team["names"] = names
    needs_a_count = len(names) > 1 and not team["names"]
    team["count"] = len(names) if settings.team.count or needs_a_count else None

    tasks = []
    for section, keys, task in zip(settings.task, task_keys(fitted), fitted.tasks, strict=True):
        if dict(section)["lead_helps"] is not None:  # it may have moved with `helps`
            keys["lead_helps"] = _count(task.lead_helps)
        tasks.append(_not_yet_in(section, keys))
    return _Changes(_not_yet_in(settings.team, team), tasks)


def _not_yet_in(section: Section, keys: Keys) -> Keys:
    """The keys that have a value, and another than the section gives them."""
    written = dict(section)
    missing = {}
    for key, value in keys.items():
        old = written[key]
        if isinstance(old, tuple):  # [2, 2] says the same as 2
            old = _count(Range(*old))
        if value is not None and value != old:
            missing[key] = value
    return missing


def _one_or_each(ranges: Iterable[Range]) -> Count | list[Count]:
    counts = list(map(_count, ranges))
    return counts if len(set(counts)) > 1 else counts[0]


def _count(ends: Range) -> Count:
    return ends.min if ends.min == ends.max else (ends.min, ends.max)
