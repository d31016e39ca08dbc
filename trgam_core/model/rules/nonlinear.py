"""The parts of a sum that are not linear in the slots. The package's docstring says how to add one.

Each is a number times a `factor`, and answers `is_per_subject`, `times` and `terms`:

    The rule says                   The part
    -----------------------------   ----------------------------------
    team.how_many([a >= 1])         Counted(1, a >= 1)
    team.greatest([a, b])           Greatest(1, (a, b))
    team.least([a, b])              Greatest(-1, (-a, -b))
    abs(a)                          Greatest(1, (a, -a))
    a ** 2                          Square(1, a)
    team.sum_over_members(a)        OverMembers(1, a)
    team.sum_over_pairs(matrix)     OverPairs(1, the matrix's pairs)
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Self, TypeAlias

from trgam_core.model.rules.pair_numbers import PairNumbers

if TYPE_CHECKING:
    from trgam_core.model.rules.expressions import Condition, Linear, Subjects, Term


@dataclass(frozen=True, eq=False)
class _Part:
    """A number that depends on the team, multiplied by `factor`."""

    factor: float

    @property
    def is_per_subject(self) -> bool:
        """Whether it is one number for each subject, and not one for the whole team."""
        return False

    def times(self, factor: float) -> Self:
        """The same part with its factor multiplied."""
        return replace(self, factor=self.factor * factor)

    def terms(self) -> Iterator["Term"]:
        """The terms over the team that it depends on."""
        raise NotImplementedError


@dataclass(frozen=True, eq=False)
class Counted(_Part):
    """1 where a condition holds, and 0 where it fails.

    Attributes:
        over_members: Whether to add it up over those of the condition's subjects who are members.
    """

    condition: "Condition"
    over_members: bool = False

    @property
    def is_per_subject(self) -> bool:
        return self.condition.subjects is not None and not self.over_members

    def terms(self) -> Iterator["Term"]:
        return self.condition.terms()


@dataclass(frozen=True, eq=False)
class Greatest(_Part):
    """The greatest of two or more sums.

    Attributes:
        subjects: The people that any of the options is about. Each has a greatest of their own.
    """

    options: tuple["Linear", ...]
    subjects: "Subjects | None"

    @property
    def is_per_subject(self) -> bool:
        return self.subjects is not None

    @property
    def height(self) -> int:
        """How many numbers it stands for: one for each subject, or just one."""
        return len(self.subjects.candidates) if self.subjects else 1

    def terms(self) -> Iterator["Term"]:
        for option in self.options:
            yield from option.all_terms()


@dataclass(frozen=True, eq=False)
class Square(_Part):
    """A sum multiplied by itself."""

    base: "Linear"

    @property
    def is_per_subject(self) -> bool:
        return self.base.subjects is not None

    @property
    def height(self) -> int:
        """How many numbers it stands for: one for each subject, or just one."""
        subjects = self.base.subjects
        return len(subjects.candidates) if subjects else 1

    def terms(self) -> Iterator["Term"]:
        return self.base.all_terms()


@dataclass(frozen=True, eq=False)
class OverMembers(_Part):
    """An amount for each of some subjects, added up over those of them who are members."""

    amount: "Linear"
    subjects: "Subjects"

    def terms(self) -> Iterator["Term"]:
        yield from self.subjects.presence()
        yield from self.amount.all_terms()


@dataclass(frozen=True, eq=False)
class OverPairs(_Part):
    """The total of the numbers of those pairs in which both people are members.

    Attributes:
        pairs: At least one pair.
        subjects: The people of the pairs, and the slots that make them members.
        most_members: The most people who can be members at once.
    """

    pairs: PairNumbers
    subjects: "Subjects"
    most_members: int

    def terms(self) -> Iterator["Term"]:
        yield from self.subjects.presence()


Nonlinear: TypeAlias = Counted | Greatest | Square | OverMembers | OverPairs
