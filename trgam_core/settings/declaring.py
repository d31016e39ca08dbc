"""How a setting is declared.

>>> @dataclass
... class Kitchen:
...     spare_cooks: int = declare(
...         default=2, kind=Kind.WHOLE, meaning="How many stand by.", section="team", label="Spare"
...     )
>>> (cooks,) = declarations(Kitchen)
>>> cooks.flag, cooks.key, Kitchen().spare_cooks
('--spare-cooks', 'spare_cooks', 2)
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from enum import Enum, auto
from typing import Any, Literal, Required, TypedDict, Unpack, get_args

JobName = Literal["pick", "assign", "group"]
WITH_TASKS: tuple[JobName, ...] = ("pick", "assign")
# "top" stands for the keys that come before any section.
SectionName = Literal["top", "candidates", "task_table", "team", "task", "pipeline"]


class Kind(Enum):
    """The kind of value that a setting takes. Each entrance knows how to take each kind."""

    TEXT = auto()
    FILE = auto()  # a path, which in a project file is relative to that file
    FILES = auto()  # any number of paths
    HEADERS = auto()  # the headers of one or more columns
    TEXTS = auto()  # any number of texts
    COLUMNS = auto()  # one column or several, as one text with commas between them
    CHOICE = auto()  # one of a few words
    SWITCH = auto()  # on or off
    NUMBER = auto()  # 0 or more
    WHOLE = auto()  # a whole number, 0 or more
    COUNT = auto()  # a whole number, or a range of them
    SHARES = auto()  # a number from 0 to 1, or a list of them
    BLANK = auto()  # what a blank score counts as
    LEVELS = auto()  # a score for each of some words
    FACTORS = auto()  # a factor for each of some columns
    TEAMS = auto()  # a number of teams, or their names
    GOALS = auto()  # the name of a goal, or a list of them
    STRATEGY = auto()  # the name of a plugin, and perhaps its options
    STRATEGIES = auto()


@dataclass(frozen=True, kw_only=True)
class Declaration:
    """All that the entrances need to know of one setting.

    Attributes:
        name: Its name in Python.
        default: Its value where it is not given.
        kind: The kind of value that it takes.
        meaning: What it says, in whole sentences that suit a flag and a key alike.
        section: The section of a project file that has it. Under "task", each task has a value.
        key: Its key in that section. By default it is the name; `None` if it has no key.
        flag: By default it is made from the name; `None` if it has no flag.
        label: The label of its control on the page; `None` if it has no control.
        jobs: The jobs in which it means something. By default, all.
        unset: What holds where it is not given, if `default` does not say, as in "it is found".
        choices: For a choice, each word with its label on the page.
        varies_by_task: Whether its flag also takes a value for each task, though its key does not.
        example: What stands for its value in the help, such as "HEADER".
        hint: A line under its control.
        comment: What `trgam init` writes beside its key.
    """

    name: str
    default: Any
    kind: Kind
    meaning: str
    section: SectionName
    key: str | None
    flag: str | None
    label: str | None
    jobs: tuple[JobName, ...] = get_args(JobName)
    unset: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    varies_by_task: bool = False
    example: str | None = None
    hint: str = ""
    comment: str = ""

    @property
    def is_per_task(self) -> bool:
        """Whether each task may have a value of its own."""
        return self.section == "task" or self.varies_by_task


class _Details(TypedDict, total=False):
    """The attributes of `Declaration` that `declare` takes."""

    default: Required[Any]
    kind: Required[Kind]
    meaning: Required[str]
    section: Required[SectionName]
    label: Required[str | None]
    key: str | None
    flag: str | None
    jobs: tuple[JobName, ...]
    unset: str
    choices: Mapping[str, str]
    varies_by_task: bool
    example: str
    hint: str
    comment: str


def declare(**details: Unpack[_Details]) -> Any:
    """A field of a dataclass that is a setting. `Declaration` describes the arguments."""
    default = details["default"]
    if isinstance(default, dict):
        return field(default_factory=default.copy, metadata=details)
    return field(default=default, metadata=details)


def declarations(*holders: type) -> tuple[Declaration, ...]:
    """The settings that these dataclasses declare, in their order."""
    declared = []
    for holder in holders:
        for setting in fields(holder):
            if not setting.metadata:
                continue
            usual_names = {"key": setting.name, "flag": "--" + setting.name.replace("_", "-")}
            details: dict[str, Any] = {**usual_names, **setting.metadata}
            declared.append(Declaration(name=setting.name, **details))
    return tuple(declared)
