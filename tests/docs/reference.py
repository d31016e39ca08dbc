"""The reference pages that are made from the code."""

import inspect
import json
import re
from typing import get_args

import click

import trgam_core
import trgam_plugins
from tests.docs.pages import DOCS
from trgam_core import testing
from trgam_core.cli import flags
from trgam_core.cli.app import trgam
from trgam_core.extending import hooks
from trgam_core.extending.registry import installed
from trgam_core.projects.schema import SECTIONS, ProjectFile
from trgam_core.reports.catalogue import listing

_NOTICE = "<!-- Made from the code by `python -m tests.docs`. Do not edit. -->"


def generated():
    """Each page's path and text."""
    pages = {
        "commands": _commands(),
        "project-file": _project_file(),
        "plugins": _plugins(),
        "api": _api(),
        "plugin-api": _plugin_api(),
    }
    return {
        DOCS / f"reference/{name}.md": "\n\n".join([next(parts), _NOTICE, *parts]) + "\n"
        for name, parts in pages.items()
    }


def _table(headers, rows):
    lines = [headers, ["---"] * len(headers), *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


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
    yield _table(["Command", "What it does"], [[_link(n), s] for n, s in summaries.items()])
    yield (
        "`INPUT` is a [project file](project-file.md) (`.toml`) or a bare [table](tables.md). "
        "[Table flags](#table-flags) describe a bare table, and [search flags](#search-flags) "
        "override a project file's `[pipeline]`. Ctrl-C stops a search and shows the best so far."
    )
    yield "## Exit status"
    yield _table(["Status", "Meaning"], re.findall(r"(?m)^ +(\d+) +(.*)$", trgam.epilog))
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
    return _table(["Flag", "Value", "Meaning"], rows)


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
    return _table(["Key", "Default", "Meaning"], rows)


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
        yield f"Each is a kind of [`{interface.__name__}`]({anchor})." + (
            " Every rule also takes `label`, its name in messages." if kind == "rule" else ""
        )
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
        yield _table(["Option", "Type", "Default", "Meaning"], rows)


# The sections of the two API pages, by the modules that define their names.
_USING = {
    "Problems": [
        "projects",
        "model.problem",
        "model.values.task",
        "model.values.shape",
        "model.values.candidates",
    ],
    "Solving": ["solving.pipeline", "model.solution", "model.values.member", "model.values.role"],
    "Analyses": ["analysis"],
    "Saving": ["reports"],
    "Errors": ["common.errors", "extending.registry"],
}
_EXTENDING = {
    "Rules": [
        "model.rules.rule",
        "model.rules.terms",
        "model.rules.each",
        "model.values.people",
        "model.rules.expressions",
    ],
    "Searches": ["strategies.search", "strategies.context", "model.rules.rows"],
    "Solvers": ["strategies.solver"],
    "Cases": ["strategies.case"],
    "Refiners": ["strategies.refiner"],
}
# Within a module, these come first, then functions, and then classes.
_FIRST = {"load_problem", "Solution", "TrgamError", "Expression", "SearchStrategy", "Refiner"}
# Users build these themselves. The other classes' constructors are private.
_BUILT_BY_USERS = {"Pipeline", "SearchResult", "HelperProblem", "Refinement"}
_PARTS_OF_RESULTS = {
    "analysis.explanation": ["Absence", "RuleCost", "Inclusion"],
    "analysis.ranges": ["StableRange", "RangeEnd"],
}
_TYPES = {
    "Floats": "A NumPy array of `float64`",
    "Indices": "A NumPy array of whole numbers",
    "Count": "An `int`, or a tuple `(min, max)`",
    "Range": "A named tuple `(min, max)`, whose `admits(count)` says whether a count is within it",
    "Team": "A sequence of [`Role`](#trgam_core.Role)",
    "Cells": "A sequence of `(row, column)` pairs",
    "Status": "The texts that a solution's `status` can be",
    "Stop": "The texts that a solution's `stopped` can be",
    "StrategiesUsed": "An object with `search`, `solver`, `cases` and `refiners`",
    "GivenTeam": "A path, a solution or a list of members, as `evaluate` says",
    "Result": "A `Solution`, `Explanation`, `Sensitivity` or `Evaluation`",
    "testing.Meaning": "A function from a sequence of `Member` to `bool`",
}


def _sections(sections):
    described = [name for name in trgam_core.__all__ if name not in ("hookimpl", *_TYPES)]
    public = {name: getattr(trgam_core, name) for name in described}
    for title, modules in sections.items():
        yield f"## {title}"
        for module in modules:
            home = f"trgam_core.{module}."
            names = [name for name in public if f"{public[name].__module__}.".startswith(home)]
            for name in sorted(names, key=lambda name: (name not in _FIRST, name[0].isupper())):
                yield f"::: trgam_core.{name}" + (
                    "\n    options: { merge_init_into_class: true }" * (name in _BUILT_BY_USERS)
                )


def _api():
    yield "# Python API"
    yield (
        "Import these from `trgam_core`. [Compose a pipeline in Python](../how-to/python.md) shows "
        "them at work, and the [plugin API](plugin-api.md) has the rest of the package."
    )
    yield from _sections(_USING)
    yield "## Parts of results"
    yield (
        "The analyses return these, and they are not imported. `Absence`, `RuleCost` and "
        "`Inclusion` also have the fields of [`Alternative`](#trgam_core.Alternative)."
    )
    for module, names in _PARTS_OF_RESULTS.items():
        yield from (f"::: trgam_core.{module}.{name}" for name in names)
    yield "## Types in signatures"
    yield "Import these to annotate your own code."
    yield _table(["Name", "Stands for"], [[f"`trgam_core.{n}`", m] for n, m in _TYPES.items()])


def _plugin_api():
    yield "# Plugin API"
    yield (
        "Import these from `trgam_core`. The guides to a [rule](../how-to/rule.md), a "
        "[search](../how-to/search.md) and the [other strategies](../how-to/strategies.md) show "
        "them at work. [`Problem`](api.md#trgam_core.Problem), "
        "[`Candidates`](api.md#trgam_core.Candidates), [`Role`](api.md#trgam_core.Role) and "
        "[`Member`](api.md#trgam_core.Member) are in the Python API, and so are the "
        "[types in signatures](api.md#types-in-signatures)."
    )
    yield "## Hooks"
    yield (
        f"A plugin is a module that a package names in the entry-point group `{hooks.PROJECT}`. "
        "It has one or more of these functions, each marked `@hookimpl` and without arguments."
    )
    specs = [getattr(hooks, hook) for hook, _ in hooks.KINDS.values()]
    yield _table(["Hook", "What it does"], [[f"`{s.__name__}`", s.__doc__] for s in specs])
    yield (
        "A class is registered under its attribute `name`, which by default is `min-score` for "
        "`MinScore`. The first line of its docstring describes it in `trgam plugins`. A "
        "strategy's [options](../how-to/search.md#4-give-it-options) are the arguments of its "
        "constructor."
    )
    yield (
        "A plugin that cannot be loaded is left out with a warning, and so is one that has a hook "
        "of an unknown name. Mark a hook `@hookimpl(optionalhook=True)` if some releases of trgam "
        "lack it: those ignore the hook, and load the rest of the plugin."
    )
    yield from _sections(_EXTENDING)
    yield "## Contract suites"
    yield (
        "Import these from `trgam_core.testing`, which needs pytest. Subclass one under a name "
        "that starts with `Test`, and supply the fixtures that it lists."
    )
    for name in (name for name in testing.__all__ if name.endswith("Contract")):
        tests = [test for test in vars(getattr(testing, name)) if test.startswith("test_")]
        checks = "; ".join(test.removeprefix("test_").replace("_", " ") for test in tests)
        yield f"::: trgam_core.testing.{name}"
        yield f"Its tests: {checks}."
