"""The flags that follow from the declared settings."""

from typing import Any, NamedTuple

import click

from trgam_core.cli.flags import values
from trgam_core.cli.flags.groups import Flags
from trgam_core.settings.declaring import Declaration, JobName, Kind, declarations


class _Syntax(NamedTuple):
    """How a kind of value is typed.

    Attributes:
        arguments: Those of `click.Option`.
        help: A sentence for the help, if the spelling is not obvious.
    """

    arguments: dict[str, Any]
    help: str = ""


_REPEATED = _Syntax({"multiple": True, "metavar": "NAME"}, "Repeat it for more.")
_FOR_ALL = {
    Kind.TEXT: _Syntax({}),
    Kind.FILE: _Syntax({"type": values.PATH, "metavar": "FILE"}),
    Kind.FILES: _Syntax({"type": values.PATH, "metavar": "FILE", "multiple": True}, _REPEATED.help),
    Kind.HEADERS: _Syntax({"type": values.NAMES}),
    Kind.TEXTS: _REPEATED,
    Kind.COLUMNS: _Syntax({}, "Write several as A,B."),
    Kind.SWITCH: _Syntax({"is_flag": True, "default": None}),
    Kind.NUMBER: _Syntax({"type": float}),
    Kind.WHOLE: _Syntax({"type": int, "metavar": "N"}),
    Kind.COUNT: _Syntax({"type": values.COUNT}, "Give a count, or a range such as 1-2."),
    Kind.SHARES: _Syntax({"type": values.NUMBERS}, "Give a share, or a list such as 0.8,0.6."),
    Kind.BLANK: _Syntax({"type": values.blank_score, "metavar": "[unable|zero|N]"}),
    Kind.LEVELS: _Syntax(
        {"type": values.LEVELS}, 'Write them as "Novice=1,Expert=5,Cannot=unable".'
    ),
    Kind.TEAMS: _Syntax({"type": values.TEAMS}, "Write names as Red,Blue."),
    Kind.GOALS: _Syntax({"type": values.GOALS}, "Write a list as most-people,fair."),
    Kind.STRATEGY: _Syntax({"metavar": "NAME"}),
    Kind.STRATEGIES: _REPEATED,
}
_FOR_EACH_TASK = {
    Kind.TEXT: _Syntax({"type": values.NAMES}),
    Kind.NUMBER: _Syntax({"type": values.NUMBERS}, "Give one for each task, as in 3,2,1."),
    Kind.COUNT: _Syntax(
        {"type": values.COUNTS},
        "Give a count or a range such as 1-2, or one for each task, as in 2,1,0-1.",
    ),
    Kind.SWITCH: _Syntax(
        {"type": values.SOME_TASKS, "is_flag": False, "flag_value": values.ALL},
        "It is on for the tasks that you list, or else for all.",
    ),
}


def flags_of(*holders: type, job: JobName | None = None) -> Flags:
    """A flag for each setting that these dataclasses declare with one, for one job or for any."""
    settings = [setting for setting in declarations(*holders) if setting.flag]
    return Flags(*(_option(setting) for setting in settings if job is None or job in setting.jobs))


def _option(setting: Declaration) -> click.Option:
    if setting.kind is Kind.CHOICE:
        syntax = _Syntax({"type": click.Choice(list(setting.choices), case_sensitive=False)})
    elif setting.is_per_task:
        syntax = _FOR_EACH_TASK[setting.kind]
    else:
        syntax = _FOR_ALL[setting.kind]

    sentences = [setting.meaning]
    if syntax.help:
        sentences.append(syntax.help)
    if default := setting.unset or setting.default:
        sentences.append(f"Default: {default}.")

    arguments = dict(syntax.arguments)
    if setting.example:
        arguments["metavar"] = setting.example
    return click.Option([str(setting.flag), setting.name], help=" ".join(sentences), **arguments)
