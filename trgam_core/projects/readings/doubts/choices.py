"""Doubts about choices that may be misspelt."""

import re
from collections.abc import Iterator

import numpy as np

from trgam_core.common.wording import fold, listed, nearest
from trgam_core.projects.readings.doubts.doubt import Doubt
from trgam_core.tables.cells.grid import quote
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.table import Table

_MOST_VOTES_FOR_A_SLIP = 2  # more people hardly misspell a choice in the same way
_LIKENESS_OF_SWAP = 0.75  # of a word of four letters, two of which have changed places
_MOST_RARE = 50  # choices that are compared with all the others


def other_choices(table: Table) -> Iterator[Doubt]:
    """A choice that is not one of the tasks that were asked for may be a misspelt one."""
    grid, header = table.grid, table.frame.header
    # The header of every choice, and of no other column, has the address of the first choice.
    first_choice = grid.origin(header, table.score_columns[0])
    others = []
    for column, label in table.labels.items():
        if grid.origin(header, column) == first_choice and column not in table.score_columns:
            match = _meant_by(label, table.tasks)
            others.append(f"{quote(label)} (nearly {quote(match)})" if match else quote(label))
    if others:
        yield Doubt(f"Chosen by someone, but not among the tasks: {listed(others)}.", {})


def misspelt_choices(table: Table) -> Iterator[Doubt]:
    """A task that few have chosen, and that is spelt nearly like a more popular one."""
    counts = (~np.isnan(table.scores)).sum(axis=0).tolist()
    votes = dict(zip(table.tasks, counts, strict=True))
    letters = {task: re.sub(r"\W", "", task) for task in votes}
    stems = {task: [word for word in says.words(task) if len(word) > 2] for task in votes}

    def differ_on_purpose(task: str, other: str) -> bool:
        """As "Group A" and "Group B" do, or "Project 11" and "Project 12"."""
        return stems[task] == stems[other] and letters[task] != letters[other]

    rare = [task for task in votes if 0 < votes[task] <= _MOST_VOTES_FOR_A_SLIP]
    for index, task in enumerate(rare[:_MOST_RARE]):
        is_lone = votes[task] == 1
        # Two that are each chosen once are compared once.
        rivals = [other for other in votes if votes[other] > votes[task]]
        rivals += [other for other in rare[:index] if is_lone and votes[other] == 1]
        others = [other for other in rivals if not differ_on_purpose(task, other)]
        if match := _meant_by(task, others):
            both = f"{quote(task)} and {quote(match)} were read as two tasks"
            yield Doubt(f"{both}. If they are one, correct the spelling in the table.", {})


def _meant_by(slip: str, tasks: list[str]) -> str | None:
    """The task that is spelt nearly like this, or has the same letters in nearly the same order."""
    letters = sorted(fold(slip))
    anagrams = [task for task in tasks if sorted(fold(task)) == letters]
    return nearest(slip, tasks) or nearest(slip, anagrams, _LIKENESS_OF_SWAP)
