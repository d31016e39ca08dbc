"""The reference pages that are made from the code."""

import inspect
import json
import re
from typing import get_args

import click

import trgam_plugins
from tests.docs.api_pages import api, plugin_api
from tests.docs.pages import DOCS, table
from trgam_core.cli import flags
from trgam_core.cli.app import trgam
from trgam_core.extending import hooks
from trgam_core.extending.registry import installed
from trgam_core.projects.schema import SECTIONS, ProjectFile
from trgam_core.reports.catalogue import listing

_NOTICE = "<!-- Made from the code by `python -m tests.docs`. Do not edit. -->"
_EVERY_GOAL = (
    " Choose one or [a list](../explanation/model.md#goals) with `goal` or `--goal`, or "
    "[write your own](../how-to/goal.md)."
)
_EVERY_RULE = (
    " Every rule also takes `label`, its name in messages, and `within` and `only`, which set its "
    "[scope](../explanation/model.md#scopes). Any rule can be made a "
    "[wish](../explanation/model.md#wishes)."
)


def generated():
    """Each page's path and text."""
    pages = {
        "commands": _commands(),
        "project-file": _project_file(),
        "plugins": _plugins(),
        "api": api(),
        "plugin-api": plugin_api(),
    }
    return {
        DOCS / f"reference/{name}.md": "\n\n".join([next(parts), _NOTICE, *parts]) + "\n"
        for name, parts in pages.items()
    }


def _link(name, anchor=None):
    return f"[`{name}`](#{anchor or name})"


def _commands():
    shared = {
        "Result flags": flags.ALTERNATIVES.options + flags.JSON.options + flags.OUTPUT.options,
        "Search flags": flags.PIPELINE.options,
        "Table flags": flags.TABLE.options,
    }
    yield "# Commands"
    yield inspect.cleandoc(trgam.help)
    yield "Every command takes `--help`, and `trgam --version` gives the release."
    summaries = {name: each.get_short_help_str(200) for name, each in trgam.commands.items()}
    yield table(["Command", "What it does"], [[_link(n), s] for n, s in summaries.items()])
    yield (
        "`INPUT` is a [project file](project-file.md) (`.toml`) or a bare [table](tables.md). "
        "[Table flags](#table-flags) describe a bare table, and [search flags](#search-flags) "
        "override a project file's `[pipeline]`. Ctrl-C stops a search and shows the best so far."
    )
    yield "## Exit status"
    yield table(["Status", "Meaning"], re.findall(r"(?m)^ +(\d+) +(.*)$", trgam.epilog))
    for name, command in trgam.commands.items():
        yield from _command(name, command, shared)
    for title, options in shared.items():
        yield f"## {title}"
        yield _flags(options)


def _command(name, command, shared):
    usage = " ".join(command.collect_usage_pieces(click.Context(command)))
    yield f"## {name}"
    yield f"```text\ntrgam {name} {usage}\n```"
    yield inspect.cleandoc(command.help)
    own = [option for option in command.params if isinstance(option, click.Option)]
    groups = {title: group for title, group in shared.items() if set(group) <= set(own)}
    own = [option for option in own if not any(option in group for group in groups.values())]
    if own:
        yield _flags(own)
    if groups:
        links = (f"[{title.lower()}](#{title.lower().replace(' ', '-')})" for title in groups)
        yield f"It {'also ' if own else ''}takes: {', '.join(links)}."


def _flags(options):
    rows = []
    for option in options:
        choices = getattr(option.type, "choices", None)
        values = [] if option.is_flag else choices or [option.make_metavar(click.Context(trgam))]
        names = ", ".join(f"`{name}`" for name in option.opts)
        rows.append([names, " or ".join(f"`{value}`" for value in values), option.help])
    return table(["Flag", "Value", "Meaning"], rows)


def _project_file():
    yield "# Project file"
    yield (
        "A project file is [TOML](https://toml.io). An unknown key is an error that suggests the "
        "nearest known one. [Describe a team and its rules](../how-to/team.md) has examples, "
        "[Tables](tables.md) says how the table is read, and "
        "[Built-in plugins](plugins.md) has the options of each rule and strategy."
    )
    yield "## Top level"
    yield _keys(ProjectFile)
    for name, section in SECTIONS.items():
        yield f"## {name}"
        yield inspect.cleandoc(section.__doc__)
        yield _keys(section)


def _keys(section):
    rows = []
    for key, field in section.model_fields.items():
        is_part = section is ProjectFile and key in SECTIONS
        brackets = f"[[{key}]]" if get_args(field.annotation) else f"[{key}]"
        default = None if field.default_factory else field.default
        shown = _link(brackets, key) if is_part else f"`{key}`"
        rows.append([shown, _default(field.is_required(), default), field.description])
    return table(["Key", "Default", "Meaning"], rows)


def _default(is_required, default):
    if is_required:
        return "required"
    return "" if default in (None, [], {}) else f"`{json.dumps(default)}`"


def _plugins():
    yield "# Built-in plugins"
    yield (
        "A project file or a flag asks for a plugin by its name. In Python, import its class from "
        "`trgam_plugins`. `trgam plugins` lists these and any others that are installed."
    )
    catalogue = listing(installed())
    for kind, (hook, interface) in hooks.KINDS.items():
        plural = hook.removeprefix("trgam_")
        yield f"## {plural.capitalize()}"
        anchor = f"plugin-api.md#trgam_core.{interface.__name__}"
        shared = {"rule": _EVERY_RULE, "goal": _EVERY_GOAL}.get(kind, "")
        yield f"Each is a kind of [`{interface.__name__}`]({anchor}).{shared}"
        for entry in catalogue[plural]:
            if entry["provider"] == hooks.PROJECT:
                yield from _plugin(entry, installed().find(kind, entry["name"]))


def _plugin(entry, plugin):
    assert plugin.__name__ in trgam_plugins.__all__
    text = inspect.cleandoc(plugin.__doc__).partition("\n\nAttributes:\n")[0]
    yield f"### {entry['name']}"
    yield text
    yield f"Class: `trgam_plugins.{plugin.__name__}`"
    if options := entry["options"]:
        rows = [
            [f"`{o['name']}`", o["type"], _default(o["required"], o["default"]), o["description"]]
            for o in options
        ]
        yield table(["Option", "Type", "Default", "Meaning"], rows)
