"""The vocabulary in which a rule speaks of every member at once."""

import numpy as np
from numpy.typing import ArrayLike

from trgam_core.common.arrays import Floats, Indices
from trgam_core.model.rules.amounts import amounts
from trgam_core.model.rules.expressions import Expression, Linear, Subjects, Term
from trgam_core.model.rules.scope import HELPER, LEAD, Scope
from trgam_core.model.values.candidates import links_in


class EachMember:
    """Stands for each of many people in turn. It comes from `team.each` or `team.pairs`.

    A constraint made from it is one constraint for each of them, and binds only those who are on
    the team. `by` makes a role count by a number: a column's name, or one for each candidate.
    """

    def __init__(self, scope: Scope, subjects: Subjects, rows: Indices, noun: str) -> None:
        self._scope, self._subjects, self._noun = scope, subjects, noun
        # Someone without a score has the row -1, and counts for nothing.
        self._is_scored, self._rows = rows >= 0, np.maximum(rows, 0)

    def is_member(self) -> Expression:
        """1 if they are on the team, and otherwise 0."""
        ones = self._amounts(None, None, "")
        own = tuple(Term(slot, self._rows, ones) for slot in self._scope.member_slots)
        return Linear(f"{self._noun}'s presence", own=own, subjects=self._subjects)

    def leads(self, task: str | None = None, *, by: str | ArrayLike | None = None) -> Expression:
        """1 if they lead this task or, with no task, how many tasks they lead."""
        return self._roles((LEAD,), "leads", task, by)

    def helps(self, task: str | None = None, *, by: str | ArrayLike | None = None) -> Expression:
        """1 if they help with this task or, with no task, how many tasks they help with."""
        return self._roles((HELPER,), "helps with", task, by)

    def works_on(self, task: str | None = None, *, by: str | ArrayLike | None = None) -> Expression:
        """1 if they lead this task or help with it or, with no task, how many roles they have."""
        return self._roles((LEAD, HELPER), "works on", task, by)

    def number(self, by: str | ArrayLike) -> Expression:
        """Their own number, such as their hours, from a column or from one for each candidate."""
        words = f"{self._noun}'s {by if isinstance(by, str) else 'number'}"
        return Linear(words, self._amounts(by, None, words), subjects=self._subjects)

    def _roles(
        self, kinds: tuple[int, ...], verb: str, task: str | None, by: str | ArrayLike | None
    ) -> Expression:
        scope = self._scope
        words = f"the number of tasks that {self._noun} {verb}"
        if task is not None:
            words = f"the number of times that {self._noun} {verb} {task}"
        if by is not None:
            words = f"{words}, counted by {by if isinstance(by, str) else 'a number'},"
        own = tuple(
            Term(slot, self._rows, coefficients)
            for index in (scope.tasks if task is None else [scope.task_index(task)])
            for coefficients in [self._amounts(by, index, words)]
            for kind in kinds
            for slot in scope.slots(kind, index)
        )
        return Linear(words, own=own, subjects=self._subjects)

    def _amounts(self, by: str | ArrayLike | None, task: int | None, words: str) -> Floats:
        found, rows = np.zeros(len(self._rows)), self._rows[self._is_scored]
        found[self._is_scored] = amounts(self._scope.instance, by, rows, task, words)
        return found


def each_member(scope: Scope, rows: Indices) -> EachMember:
    return EachMember(scope, Subjects(rows, scope.member_slots), rows, "the member")


def each_pair(scope: Scope, column: str) -> tuple[EachMember, EachMember]:
    links = links_in(scope.instance.candidates, column)
    subjects = Subjects(links.rows, scope.member_slots, links.names)
    return (
        EachMember(scope, subjects, links.rows, "the member"),
        EachMember(scope, subjects, links.named, f"the person under {column}"),
    )
