"""Names for a program's columns and rows, which every file format takes and no two of which agree.

A name is a kind and then some labels, with dots between: `leads.Ada.Plan.load1`. A label is the
user's own name in plain letters. Where that leaves nothing, or two alike, the position is added:

    >>> labels(["Zoë O'Neil", "Ann-Li", "Ann Li", "李"])
    ['Zoe_O_Neil', 'Ann_Li__2', 'Ann_Li__3', '__4']
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from trgam_core.model.program.compact import Places, RowGroup
from trgam_core.model.values.instance import Instance

# With three of these, a name is still well within the 255 letters that the LP format allows.
_LONGEST_LABEL = 30


def labels(names: Iterable[str]) -> list[str]:
    """For each name, a label of letters, digits and underscores that no other has."""
    plain = []
    for name in names:
        letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
        plain.append("_".join(re.findall("[A-Za-z0-9]+", letters[:_LONGEST_LABEL])))
    uses = Counter(plain)
    return [
        label if label and uses[label] == 1 else f"{label}__{position}"
        for position, label in enumerate(plain, 1)
    ]


@dataclass(frozen=True, eq=False)
class Names:
    """Makes the names of one program, when they are asked for.

    Attributes:
        instance: Has the user's own names.
        places: The 0/1 columns.
        auxiliary_count: The number of columns that follow those, before any floor.
        rule_count: The number of the rules' rows.
        row_groups: The rows that follow those.
    """

    instance: Instance
    places: Places
    auxiliary_count: int
    rule_count: int
    row_groups: list[RowGroup]

    def of_columns(self) -> Iterator[str]:
        """The name of each column, and last the one that a floor would have."""
        for place, slot in enumerate(self.places.slot.tolist()):
            kind, _ = self._kind_and_task(slot)
            yield ".".join([("leads", "helps", "member")[kind], *self._labels(place, "task")])
        for number in range(1, self.auxiliary_count + 1):
            yield f"aux.{number}"
        yield "weakest"

    def of_rows(self) -> Iterator[str]:
        """The name of each row."""
        for slot in range(self.instance.slots.total):
            kind, task = self._kind_and_task(slot)
            yield ".".join([("lead_count", "helper_count", "size")[kind], *task, *self._team(slot)])
        for number in range(1, self.rule_count + 1):
            yield f"rule.{number}"
        for group in self.row_groups:
            for about in group.about.tolist():
                yield ".".join([group.kind, *self._labels(about, group.detail)])

    def _labels(self, about: int, detail: str) -> list[str]:
        """The labels of a place, in as much detail as a `RowGroup` asks for; or those of a team."""
        if detail == "team":
            return [self._teams[about]]
        person = self._people[self.places.candidate.item(about)]
        if detail == "candidate":
            return [person]
        slot = self.places.slot.item(about)
        task = self._kind_and_task(slot)[1] if detail == "task" else []
        return [person, *task, *self._team(slot), f"load{self.places.load.item(about)}"]

    def _kind_and_task(self, slot: int) -> tuple[int, list[str]]:
        """A slot's `SlotKind`, and the label of its task if it has one."""
        layout = self.instance.slots
        kind, task = divmod(slot % layout.per_team, layout.task_count)
        return kind, [self._tasks[task]] if kind < 2 else []

    def _team(self, slot: int) -> list[str]:
        """The label of a slot's team, if there are several."""
        if len(self._teams) == 1:
            return []
        return [self._teams[slot // self.instance.slots.per_team]]

    @cached_property
    def _people(self) -> list[str]:
        return labels(self.instance.candidates.names)

    @cached_property
    def _tasks(self) -> list[str]:
        return labels(self.instance.task_names)

    @cached_property
    def _teams(self) -> list[str]:
        return labels(self.instance.shape.teams)
