"""The flags that several commands share."""

from collections.abc import Collection
from pathlib import Path

import click

from trgam_core.cli.flags.groups import Flags, choice, flag
from trgam_core.cli.flags.reading import READING
from trgam_core.cli.flags.values import ALL, COUNT, COUNTS, NUMBERS, SOME_TASKS, TEAMS
from trgam_core.common.errors import InputError
from trgam_core.common.wording import listed

PATH = click.Path(path_type=Path, readable=False)

SHAPE = Flags(
    flag("--weights", "Each task's importance, as in 3,2,1. Default: equal.", type=NUMBERS),
    flag(
        "--leads",
        "How many members lead a task: a count or a range such as 0-2, or one for each task. "
        "Default: 1.",
        type=COUNTS,
    ),
    flag(
        "--helpers",
        "How many members help with a task: a count or a range such as 1-2, or one for each "
        "task, as in 2,1,0-1. Default: 1.",
        type=COUNTS,
    ),
    flag(
        "--helps",
        "How many tasks a member helps with: a count, or a range such as 1-2. Default: 1.",
        type=COUNTS,
    ),
    flag(
        "--lead-share",
        "The share of a helping member's energy that goes to each task that they lead. A "
        "list such as 0.8,0.6 has the share for helping with one task, with two, and so on. "
        "Default: 0.7.",
        type=NUMBERS,
    ),
    flag(
        "--leads-each",
        "How many tasks a member leads: a count or a range. With 0-1, some may only help. "
        "Default: 1.",
        type=COUNT,
    ),
    flag("--size", "How many members a team has: a count or a range. Default: any.", type=COUNT),
    flag("--everyone", "Place every candidate.", is_flag=True, default=None),
    flag(
        "--optional",
        "Allow a task to have nobody. This holds for the tasks that you list, or else for all.",
        type=SOME_TASKS,
        is_flag=False,
        flag_value=ALL,
    ),
    flag(
        "--teams",
        "How many teams to form, or their names, as in Red,Blue. Default: 1.",
        type=TEAMS,
    ),
    flag(
        "--goal",
        "With several teams, whether to make their total or the weakest team as strong as "
        "possible. Default: total.",
        type=choice("total", "weakest"),
    ),
)

TABLE = Flags(*READING.options, *SHAPE.options)

PIPELINE = Flags(
    flag(
        "--search",
        "How to find the team: milp (the default), enumeration, local-search or a plugin's.",
        metavar="NAME",
    ),
    flag(
        "--solver",
        "The assignment solver, for a search that uses one: hungarian (the default), "
        "min-cost-flow or a plugin's.",
        metavar="NAME",
    ),
    flag(
        "--refiner refiners",
        "Set some candidates aside before the search: dominance, top-per-task, "
        "top-per-task-tight or a plugin's. Repeat it for more.",
        metavar="NAME",
        multiple=True,
    ),
    flag(
        "--time-limit",
        "Stop searching after this long in all, and show the best so far.",
        type=float,
        metavar="SECONDS",
    ),
    flag("--seed", "Sets the choices of a random search. Default: 0.", type=int, metavar="N"),
)

ALTERNATIVES = Flags(
    flag(
        "--alternatives",
        "Also show the K next-best teams, each a different set of people or, where everyone "
        "is placed, another assignment of them.",
        type=click.IntRange(min=0),
        metavar="K",
    )
)

JSON = Flags(flag("--json as_json", "Print JSON instead of tables.", is_flag=True))

OUTPUT = Flags(
    flag(
        "--output -o outputs",
        "Also write a file, by its ending: .html (a report), .xlsx, .csv (the team alone, as "
        "`evaluate` reads it) or .json. Repeat it for more. It replaces a file of that name, but "
        "never an input.",
        type=PATH,
        metavar="FILE",
        multiple=True,
    ),
    flag(
        "--no-scores",
        "Show and write only who does what, so that it can be handed out. It cannot be combined "
        "with JSON, which always holds the scores.",
        is_flag=True,
    ),
)


def refuse_table_flags(project_file: Path, names: Collection[str]) -> None:
    """A project file has keys of its own for all that these flags say."""
    if names:
        given = listed("--" + name.replace("_", "-") for name in names)
        raise InputError(
            f"{given} can only describe a bare table, and {project_file} is a project file. "
            "Make the change in that file."
        )
