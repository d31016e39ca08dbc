"""The flags that several commands share. A flag that is not given is `None` or empty."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from trgam_core.cli.values import COUNTS, LEVELS, NAMES, NUMBERS, WHOLE_NUMBERS

PATH = click.Path(path_type=Path, readable=False)


class Flags:
    """Flags that go together."""

    def __init__(self, *options: click.Option) -> None:
        self.options = options

    def given(self, flags: dict[str, Any]) -> dict[str, Any]:
        """The values of those flags of this group that the user gave."""
        found = {str(option.name): flags.get(str(option.name)) for option in self.options}
        return {name: value for name, value in found.items() if value not in (None, ())}


def _flag(names: str, help: str, **settings: Any) -> click.Option:
    return click.Option(names.split(), help=help, **settings)


def _choice(*words: str) -> "click.Choice[str]":
    return click.Choice(words, case_sensitive=False)


TABLE = Flags(
    _flag("--tasks", "The headers of the scores. Default: all columns of scores.", type=NAMES),
    _flag("--name", "The header of the names. Default: it is found.", metavar="HEADER"),
    _flag("--weights", "Each task's importance, as in 3,2,1. Default: equal.", type=NUMBERS),
    _flag(
        "--leads",
        "How many members lead a task: one count, or one for each task. Default: 1.",
        type=WHOLE_NUMBERS,
    ),
    _flag(
        "--helpers",
        "How many members help with a task: a count or a range such as 1-2, or one for each "
        "task, as in 2,1,0-1. Default: 1.",
        type=COUNTS,
    ),
    _flag(
        "--helps",
        "How many tasks a member helps with: a count, or a range such as 1-2. Default: 1.",
        type=COUNTS,
    ),
    _flag(
        "--lead-share",
        "The share of a helping member's energy that goes to the task that they lead, or one "
        "share for each load, as in 0.8,0.6. Default: 0.7.",
        type=NUMBERS,
    ),
    _flag("--sheet", "The sheet of a workbook. Default: it is found.", metavar="NAME"),
    _flag(
        "--orientation",
        "Whether each person has a row, a column, or a row for each of their scores (long).",
        type=_choice("rows", "columns", "long"),
    ),
    _flag("--score", "The header of the scores in a long table.", metavar="HEADER"),
    _flag(
        "--skip", "A row that is not a person. Repeat it for more.", metavar="NAME", multiple=True
    ),
    _flag("--levels", 'The scores for words, as in "Novice=1,Expert=5".', type=LEVELS),
    _flag(
        "--blank",
        "Whether a blank score means that the person cannot do the task, or counts as 0. "
        "Default: unable.",
        type=_choice("unable", "zero"),
    ),
    _flag("--encoding", "The text encoding, such as cp1250. Default: it is found.", metavar="NAME"),
    _flag("--separator", 'The character between cells, or "tab".', metavar="CHARACTER"),
    _flag("--decimal", "The decimal mark. Default: it is found.", type=_choice(".", ",")),
)

PIPELINE = Flags(
    _flag(
        "--search",
        "How to find the team: milp (the default), enumeration, local-search or a plugin's.",
        metavar="NAME",
    ),
    _flag(
        "--solver",
        "The assignment solver, for a search that uses one: hungarian (the default), "
        "min-cost-flow or a plugin's.",
        metavar="NAME",
    ),
    _flag(
        "--refiner refiners",
        "Shrink the pool first: dominance, top-per-task, top-per-task-tight or a plugin's. "
        "Repeat it for more.",
        metavar="NAME",
        multiple=True,
    ),
    _flag(
        "--time-limit",
        "Stop searching after this long in all, and show the best so far.",
        type=float,
        metavar="SECONDS",
    ),
    _flag("--seed", "Sets the choices of a random search. Default: 0.", type=int, metavar="N"),
)

ALTERNATIVES = Flags(
    _flag(
        "--alternatives",
        "Also show the K next-best teams, each a different set of people.",
        type=click.IntRange(min=0),
        metavar="K",
    )
)

JSON = Flags(_flag("--json as_json", "Print JSON instead of tables.", is_flag=True))

OUTPUT = Flags(
    _flag(
        "--output -o outputs",
        "Also write a file, by its ending: .html (a report), .xlsx, .csv (the team alone, as "
        "`evaluate` reads it) or .json. Repeat it for more. It replaces a file of that name, but "
        "never an input.",
        type=PATH,
        metavar="FILE",
        multiple=True,
    )
)


def with_flags(*groups: Flags) -> Callable[[click.Command], click.Command]:
    def add(command: click.Command) -> click.Command:
        command.params += [option for group in groups for option in group.options]
        return command

    return add
