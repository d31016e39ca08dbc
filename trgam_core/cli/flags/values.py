"""From the text of a flag to its value, for the flags that take lists, ranges and pairs."""

import csv
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

# What a flag such as `--optional` stands for when it lists no tasks.
ALL = "*"

_RANGE = re.compile(r"(\d+)\s*(?:-|–|\.\.|to)\s*(\d+)")


def _one_or_each(items: list[Any]) -> Any:
    return items[0] if len(items) == 1 else items


class Listed(click.ParamType):  # type: ignore[type-arg]
    """Items with commas between them. An item with a comma of its own goes in double quotes."""

    def __init__(
        self,
        name: str,
        item: Callable[[str], Any],
        expected: str,
        gather: Callable[[list[Any]], Any] = _one_or_each,
    ) -> None:
        """Define a type. Its two functions raise `ValueError` for what they cannot take.

        Args:
            name: What stands for the value in the help.
            item: Gives the value of one item's text.
            expected: Ends the sentence "This is not ...".
            gather: Gives the flag's value from those of its items.
        """
        self.name = name
        self._item = item
        self._expected = expected
        self._gather = gather

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        """The value of the flag's text, as click asks for it."""
        try:
            cells = next(csv.reader([value], skipinitialspace=True))
            texts = [cell.strip() for cell in cells]
            if texts and all(texts):
                return self._gather([self._item(text) for text in texts])
        except (ValueError, csv.Error):
            pass
        raise click.BadParameter(f"{value!r} is not {self._expected}.", ctx, param)


def blank_score(text: str) -> str | float:
    """What a blank counts as: one of the two words, or a number."""
    if text.lower() in ("unable", "zero"):
        return text.lower()
    try:
        return float(text)
    except ValueError:
        raise ValueError(f"{text!r} is not 'unable', 'zero' or a number.") from None


def _only(items: list[Any]) -> Any:
    (item,) = items
    return item


def _count(text: str) -> int | tuple[int, int]:
    if ends := _RANGE.fullmatch(text):
        return int(ends[1]), int(ends[2])
    return int(text)


def _teams(names: list[str]) -> int | list[str]:
    is_a_number = len(names) == 1 and re.fullmatch(r"[-+\d.]+", names[0])
    return int(names[0]) if is_a_number else names


def _switched_on(tasks: list[str]) -> bool | dict[str, bool]:
    return True if tasks == [ALL] else dict.fromkeys(tasks, True)


def _level(text: str) -> tuple[str, float | str]:
    word, score = map(str.strip, text.rsplit("=", 1))
    if score.lower() == "unable":
        return word, "unable"
    return word, float(score)


def _levels(pairs: list[tuple[str, float | str]]) -> dict[str, float | str]:
    levels = dict(pairs)
    if len(levels) < len(pairs):
        raise ValueError("a word is given twice")
    return levels


PATH = click.Path(path_type=Path, readable=False)
NAMES = Listed("A,B", str, 'a list of headers, such as "Design,Testing"', list)
NUMBERS = Listed("N[,N]", float, "a number, or a list such as 3,2,0.5")
TEAMS = Listed("N or A,B", str, "a whole number, or a list of names such as Red,Blue", _teams)
GOALS = Listed("A,B", str.lower, "a goal, or a list such as worst-off,total")
SOME_TASKS = Listed("A,B", str, "a list of tasks", _switched_on)
COUNT = Listed("N[-N]", _count, "a count such as 1, or a range such as 1-2", _only)
COUNTS = Listed("N[-N]", _count, "a count such as 1, a range such as 1-2, or a list of those")
LEVELS = Listed(
    "WORD=N", _level, 'a number or "unable" for each word once, as in "Novice=1,Expert=5"', _levels
)
