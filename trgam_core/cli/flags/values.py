"""The types of the flags that take lists, ranges and pairs."""

import csv
import re
from collections.abc import Callable
from typing import Any

import click

# What `--optional` stands for when it lists no tasks.
ALL = "*"

_RANGE = re.compile(r"(\d+)\s*(?:-|–|\.\.|to)\s*(\d+)")


class Listed(click.ParamType):  # type: ignore[type-arg]
    """Items with commas between them. An item with a comma of its own goes in double quotes."""

    def __init__(
        self,
        name: str,
        item: Callable[[str], Any],
        expected: str,
        gather: Callable[[list[Any]], Any] | None = None,
    ) -> None:
        self.name, self._item, self._expected = name, item, expected
        self._gather = gather or _one_or_each

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            texts = [text.strip() for text in next(csv.reader([value], skipinitialspace=True))]
            if texts and all(texts):
                return self._gather([self._item(text) for text in texts])
        except (ValueError, csv.Error):
            pass
        raise click.BadParameter(f"{value!r} is not {self._expected}.", ctx, param)


def _one_or_each(items: list[Any]) -> Any:
    return items if items[1:] else items[0]


def _only(items: list[Any]) -> Any:
    (item,) = items
    return item


def _teams(names: list[str]) -> int | list[str]:
    if names[1:] or not re.fullmatch(r"[-+\d.]+", names[0]):
        return names
    return int(names[0])


def _count(text: str) -> int | tuple[int, int]:
    ends = _RANGE.fullmatch(text)
    return (int(ends[1]), int(ends[2])) if ends else int(text)


NAMES = Listed("A,B", str, 'a list of headers, such as "Design,Testing"', list)
NUMBERS = Listed("N[,N]", float, "a number, or a list such as 3,2,0.5")
TEAMS = Listed("N or A,B", str, "a whole number, or a list of names such as Red,Blue", _teams)
SOME_TASKS = Listed("A,B", str, "a list of tasks", lambda names: names == [ALL] or names)
COUNT = Listed("N[-N]", _count, "a count such as 1, or a range such as 1-2", _only)
COUNTS = Listed("N[-N]", _count, "a count such as 1, a range such as 1-2, or a list of those")
