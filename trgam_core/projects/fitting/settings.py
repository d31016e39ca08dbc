"""A problem's head counts as the keys of a project file, and as the options for a bare table."""

from collections.abc import Iterable
from typing import Any

from trgam_core.model.problem import Count, Problem
from trgam_core.model.values.task import Range
from trgam_core.projects.project_file import checked_settings
from trgam_core.projects.project_text import plain, toml_line
from trgam_core.projects.schema import ProjectFile
from trgam_core.projects.schema.fields import Section


def team_keys(problem: Problem) -> dict[str, Any]:
    """The keys under `[team]`. One that is to be left out is `None`."""
    shape, share = problem.shape, problem.lead_share
    is_named = any(name != str(number) for number, name in enumerate(shape.teams, 1))
    return {
        "leads_each": _count(shape.leads_each),
        "helps": _count(shape.helps),
        "lead_share": list(share) if isinstance(share, tuple) else share,
        "size": _count(shape.size) if shape.size else None,
        "everyone": shape.everyone,
        "count": None if is_named else len(shape.teams),
        "names": list(shape.teams) if is_named else None,
        "goal": shape.goal,
    }


def task_keys(problem: Problem) -> list[dict[str, Any]]:
    """The counts under each `[[task]]`."""
    helps = problem.shape.helps
    return [
        {
            "leads": _count(task.lead_count),
            "helpers": _count(task.helpers),
            "lead_helps": None if task.lead_helps == helps else _count(task.lead_helps),
        }
        for task in problem.tasks
    ]


def differing(before: dict[str, Any], after: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in after.items() if value != before[key]}


def refitted(settings: ProjectFile, fitted: Problem) -> ProjectFile:
    """The settings with the head counts of `fitted`, and all else as it was."""
    document, (team, tasks) = plain(settings), _changes(settings, fitted)
    if team:
        document["team"] = document.get("team", {}) | team
    document["task"] = [old | new for old, new in zip(document["task"], tasks, strict=True)]
    return checked_settings(plain(document))


def changed_lines(settings: ProjectFile, fitted: Problem) -> list[str]:
    """The lines in which `refitted` differs from the settings, under their headings."""
    team, tasks = _changes(settings, fitted)
    sections = [("[team]", team)]
    if len(tasks) > 1 and all(keys == tasks[0] for keys in tasks):
        sections.append(("[[task]]  # each of them", tasks[0]))
    else:
        named = zip(settings.task, tasks, strict=True)
        sections += [("[[task]]", {"name": task.name} | keys) for task, keys in named if keys]
    return [
        line
        for heading, keys in sections
        if keys
        for line in (heading, *(toml_line(*pair) for pair in keys.items()))
    ]


def _changes(settings: ProjectFile, fitted: Problem) -> tuple[dict[str, Any], list[dict[str, Any]]]:
    written, team, names = settings.team, team_keys(fitted), list(fitted.shape.teams)
    # Only what is written changes, unless one team has become several.
    team["names"] = names if written.names else team["names"]
    team["count"] = len(names) if written.count or (names[1:] and not team["names"]) else None
    tasks = task_keys(fitted)
    for section, keys, task in zip(settings.task, tasks, fitted.tasks, strict=True):
        if section.lead_helps is not None:  # it may have moved with `helps`
            keys["lead_helps"] = _count(task.lead_helps)
    return _unlike(written, team), list(map(_unlike, settings.task, tasks))


def _unlike(section: Section, keys: dict[str, Any]) -> dict[str, Any]:
    written = {key: _count(Range(*old)) if type(old) is tuple else old for key, old in section}
    return {key: value for key, value in differing(written, keys).items() if value is not None}


def count_options(problem: Problem) -> dict[str, Any]:
    """The fields of `TableOptions` that give these counts, or else counts that include them."""
    options, tasks, shape = team_keys(problem), problem.tasks, problem.shape
    count, names = options.pop("count"), options.pop("names")
    loads = [task.lead_helps for task in tasks]
    if not shape.leads_each.min:  # then one `--helps` has to do for leads and others alike
        least, most = zip(*loads, shape.helps, strict=True)
        loads = [Range(min(least), max(most))]
    return options | {
        "teams": names or count,
        "leads": _one_or_each(task.lead_count for task in tasks),
        "helpers": _one_or_each(task.helpers for task in tasks),
        "helps": _one_or_each(loads),
    }


def _one_or_each(ranges: Iterable[Range]) -> Count | list[Count]:
    counts = list(map(_count, ranges))
    return counts if len(set(counts)) > 1 else counts[0]


def _count(ends: Range) -> Count:
    return ends.min if ends.min == ends.max else (ends.min, ends.max)
