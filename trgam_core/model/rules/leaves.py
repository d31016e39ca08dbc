"""The leaves of an expression: who counts in which slot, and whom a statement is about."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats, Indices


class Term(NamedTuple):
    """A coefficient for each of some candidates, counted when that candidate fills a slot."""

    slot: int
    candidates: Indices
    coefficients: Floats

    @classmethod
    def counting(cls, slot: int, candidates: Indices) -> "Term":
        """The term in which each of the candidates counts once."""
        return cls(slot, candidates, np.ones(len(candidates)))

    def times(self, factor: float) -> "Term":
        """The term with every coefficient multiplied."""
        return Term(self.slot, self.candidates, self.coefficients * factor)


@dataclass(frozen=True, eq=False)
class Subjects:
    """The people about each of whom one statement is made.

    Attributes:
        candidates: Their rows. For pairs, a person appears once for each partner.
        slots: The statement binds only the subjects who fill one of these.
        partners: For pairs, the name of each subject's partner.
    """

    candidates: Indices
    slots: tuple[int, ...]
    partners: tuple[str, ...] = ()

    def presence(self) -> list[Term]:
        """Terms that count each subject once if they are a member."""
        return [Term.counting(slot, self.candidates) for slot in self.slots]


def shared_subjects(subjects_of_parts: Iterable[Subjects | None]) -> Subjects | None:
    """The subjects of a node whose parts have these, or `None` if no part has any.

    Raises:
        TypeError: If two parts are about different people.
    """
    shared = None
    for subjects in filter(None, subjects_of_parts):
        if shared is None:
            shared = subjects
        elif subjects is not shared and not _are_same_people(subjects, shared):
            raise TypeError("one constraint cannot mix two different uses of `each` or `pairs`")
    return shared


def _are_same_people(one: Subjects, other: Subjects) -> bool:
    if one.slots != other.slots or one.partners != other.partners:
        return False
    return np.array_equal(one.candidates, other.candidates)
