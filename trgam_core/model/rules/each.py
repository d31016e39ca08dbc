"""The vocabulary in which a rule speaks of every member at once."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike

from trgam_core.common.arrays import Floats, Indices
from trgam_core.model.rules.amounts import amounts
from trgam_core.model.rules.expressions import Expression, Linear
from trgam_core.model.rules.leaves import Subjects, Term
from trgam_core.model.rules.scope import Scope
from trgam_core.model.values.candidates import UNSCORED, links_in
from trgam_core.model.values.slots import SlotKind


class EachMember:
    """Stands for each of many people in turn. It comes from `team.each` or `team.pairs`.

    A constraint made from it is one constraint for each of them, and binds only those who are on
    the team. `by` makes a role count by a number: a column's name, or one for each candidate.
    """

    def __init__(self, scope: Scope, subjects: Subjects, rows: Indices, noun: str) -> None:
        self._scope = scope
        self._subjects = subjects
        self._noun = noun
        # Someone without a score has no row. They borrow row 0, with coefficients of 0.
        self._is_scored = rows != UNSCORED
        self._rows = np.where(self._is_scored, rows, 0)

    def is_member(self) -> Expression:
        """1 if they are on the team, and otherwise 0."""
        ones = self._amounts(None, None, "")
        own = tuple(Term(slot, self._rows, ones) for slot in self._scope.member_slots)
        return Linear(f"{self._noun}'s presence", own=own, subjects=self._subjects)

    def leads(self, task: str | None = None, *, by: str | ArrayLike | None = None) -> Expression:
        """1 if they lead this task or, with no task, how many tasks they lead."""
        return self._roles((SlotKind.LEAD,), self._scope.instance.words.leads, task, by)

    def helps(self, task: str | None = None, *, by: str | ArrayLike | None = None) -> Expression:
        """1 if they help with this task or, with no task, how many tasks they help with."""
        return self._roles((SlotKind.HELPER,), "helps with", task, by)

    def works_on(self, task: str | None = None, *, by: str | ArrayLike | None = None) -> Expression:
        """1 if they lead this task or help with it or, with no task, how many roles they have."""
        return self._roles((SlotKind.LEAD, SlotKind.HELPER), "works on", task, by)

    def number(self, by: str | ArrayLike) -> Expression:
        """Their own number, such as their hours, from a column or from one for each candidate."""
        name = by if isinstance(by, str) else "number"
        words = f"{self._noun}'s {name}"
        numbers = self._amounts(by, None, words)
        return Linear(words, constant=numbers, subjects=self._subjects)

    def _roles(
        self, kinds: tuple[SlotKind, ...], verb: str, task: str | None, by: str | ArrayLike | None
    ) -> Expression:
        """For each person, the sum over their roles of these kinds, on one task or on all."""
        scope = self._scope
        if task is None:
            tasks = scope.tasks
            words = f"the number of tasks that {self._noun} {verb}"
        else:
            tasks = [scope.task_index(task)]
            words = f"the number of times that {self._noun} {verb} {task}"
        if by is not None:
            measure = by if isinstance(by, str) else "a number"
            words = f"{words}, counted by {measure},"

        own = []
        for index in tasks:
            coefficients = self._amounts(by, index, words)
            for kind in kinds:
                for slot in scope.slots(kind, index):
                    own.append(Term(slot, self._rows, coefficients))
        return Linear(words, own=tuple(own), subjects=self._subjects)

    def _amounts(self, by: str | ArrayLike | None, task: int | None, words: str) -> Floats:
        """The number by which each person counts, which is 0 for those without a score."""
        scored = self._rows[self._is_scored]
        coefficients = np.zeros(len(self._rows))
        coefficients[self._is_scored] = amounts(self._scope.instance, by, scored, task, words)
        return coefficients


def each_member(scope: Scope, rows: Indices, place: str) -> EachMember:
    """Stands for each of these candidates who is a member in the scope, which `place` may name."""
    subjects = Subjects(rows, scope.member_slots)
    return EachMember(scope, subjects, rows, f"the {scope.instance.words.member}{place}")


def each_pair(scope: Scope, columns: Sequence[str], place: str) -> tuple[EachMember, EachMember]:
    """Stands for each member who names someone in the columns, and for the person who is named."""
    links = links_in(scope.instance.candidates, columns)
    subjects = Subjects(links.rows, scope.member_slots, links.names)
    member = EachMember(scope, subjects, links.rows, f"the member{place}")
    partner = EachMember(scope, subjects, links.named, _named_under(columns))
    return member, partner


def each_circle(
    scope: Scope, columns: Sequence[str], place: str
) -> Iterator[tuple[EachMember, tuple[EachMember, ...]]]:
    """For each number of names that occurs: each member who names so many, and those people."""
    links = links_in(scope.instance.candidates, columns)
    # A person's links are side by side.
    rows, starts, counts = np.unique(links.rows, return_index=True, return_counts=True)
    for count in np.unique(counts).tolist():
        has_count = counts == count
        subjects = Subjects(rows[has_count], scope.member_slots)
        member = EachMember(scope, subjects, subjects.candidates, f"the member{place}")
        circle = []
        for position in range(count):
            named = links.named[starts[has_count] + position]
            circle.append(EachMember(scope, subjects, named, _named_under(columns)))
        yield member, tuple(circle)


def _named_under(columns: Sequence[str]) -> str:
    return f"the person under {' or '.join(columns)}"
