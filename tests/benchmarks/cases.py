"""The reference cases, from the folder that TRGAM_SHARED names, read with no help from trgam."""

import csv
import json
import os
import tomllib
from pathlib import Path

FOLDERS = ("hard", "shapes", "wishes", "teams")


class MissingDataError(Exception):
    """A part cannot run, and is skipped."""


def folder_from(variable):
    folder = os.environ.get(variable)
    if not folder or not Path(folder).is_dir():
        raise MissingDataError(f"{variable} names no folder")
    return Path(folder).resolve()


def shared(path):
    return folder_from("TRGAM_SHARED") / path


def known_optima():
    """By case, such as "hard/trios". None means that there is no team."""
    return {
        f"{folder}/{name}": optimum
        for folder in FOLDERS
        for name, optimum in json.loads(shared(f"{folder}/optima.json").read_text("utf-8")).items()
    }


def read_spec(path):
    """A project file and its CSV, as a spec."""
    project = tomllib.loads(path.read_text("utf-8"))
    table, tasks, team = project["candidates"], project["task"], dict(project.get("team", {}))
    with (path.parent / table["file"]).open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    names = [task["name"] for task in tasks]
    rows = [row for row in rows if any(row[name] for name in names)]
    attributes = [header for header in rows[0] if header not in (*names, table.get("name"))]

    def per_task(key, default):
        return [_count(task.get(key, default)) for task in tasks]

    return {
        "scores": [[float(row[name]) if row[name] else None for name in names] for row in rows],
        "names": [row[table["name"]] for row in rows] if "name" in table else None,
        "tasks": names,
        "better": table.get("better", "higher"),
        "columns": {header: _cells([row[header] for row in rows]) for header in attributes},
        "weights": per_task("weight", 1),
        "leads": per_task("leads", 1),
        "helpers": per_task("helpers", 1),
        "lead_helps": per_task("lead_helps", None),
        "optional": per_task("optional", False),
        "task_teams": [task.get("teams") for task in tasks],
        "teams": team.pop("names", team.pop("count", 1)),
        **{key: _count(value) for key, value in team.items()},
        "rules": project.get("rule", []) + project.get("wish", []),
    }


def _count(value):
    return tuple(value) if isinstance(value, list) else value


def _cells(texts):
    try:
        return [float(text) for text in texts]
    except ValueError:
        return texts
