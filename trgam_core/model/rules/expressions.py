"""Expressions over a team, and the constraints that are made of them.

`Expression` and `Constraint` are what a rule's author sees: operators alone. Their subclasses hold
the parts, for evaluation and for linearization.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from numbers import Real
from typing import Literal, NamedTuple, NoReturn, Union

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.common.wording import number

Operand = Union["Expression", float]
Sense = Literal["at most", "at least", "exactly"]


class Expression:
    """A number that depends on the team, such as how many seniors help with a task.

    Add and subtract expressions and numbers, and multiply or divide by a number. Comparing with
    `<=`, `>=` or `==` gives a `Constraint`.
    """

    # Makes a NumPy number on the left defer to the operators below.
    __array_ufunc__ = None

    def called(self, words: str) -> "Expression":
        """The same number, with these words for it in messages, such as "the hours worked"."""
        return replace(linear(self), words=words)

    def __add__(self, other: Operand) -> "Expression":
        return total([self, other])

    __radd__ = __add__

    def __mul__(self, factor: float) -> "Expression":
        if isinstance(factor, Expression):
            raise TypeError("two expressions cannot be multiplied: use `by`, `&` or `implies`")
        return linear(self).times(_finite(factor), f"{number(_finite(factor))} x ({self})")

    __rmul__ = __mul__

    def __truediv__(self, divisor: float) -> "Expression":
        return linear(self).times(1 / _finite(divisor), f"({self}) / {number(divisor)}")

    def __neg__(self) -> "Expression":
        return linear(self).times(-1, f"-({self})")

    def __sub__(self, other: Operand) -> "Expression":
        other = linear(other)
        subtracted = f"({other})" if " + " in other.words or " - " in other.words else other
        return (self + -other).called(f"{self} - {subtracted}")

    def __rsub__(self, other: float) -> "Expression":
        return linear(other) - self

    def __le__(self, other: Operand) -> "Constraint":
        return _compared(self, "at most", other)

    def __ge__(self, other: Operand) -> "Constraint":
        return _compared(self, "at least", other)

    def __eq__(self, other: Operand) -> "Constraint":  # type: ignore[override]
        return _compared(self, "exactly", other)

    def __lt__(self, other: object) -> NoReturn:
        raise TypeError("a constraint compares with <=, >= or ==, and not with <, > or !=")

    __gt__ = __ne__ = __lt__

    def __or__(self, other: object) -> NoReturn:
        raise TypeError("put each comparison in brackets: (a >= 1) | (b >= 2)")

    __ror__ = __and__ = __rand__ = __or__


class Constraint:
    """Something that must hold for the team. A rule yields these.

    `a | b` holds if either does, `a & b` if both do, and `~a` if `a` does not. Put each comparison
    in brackets: `(x >= 1) | (y >= 2)`.
    """

    def implies(self, other: "Constraint | bool") -> "Constraint":
        """If this holds, the other must hold too."""
        return replace(
            _joined(~self, other, needs_all=False), words=f"if {self}, then {condition(other)}"
        )

    def __or__(self, other: "Constraint | bool") -> "Constraint":
        return _joined(self, other, needs_all=False)

    def __and__(self, other: "Constraint | bool") -> "Constraint":
        return _joined(self, other, needs_all=True)

    __ror__, __rand__ = __or__, __and__

    def __invert__(self) -> "Constraint":
        part = condition(self)
        return Negation(f"it is not so that {part}", part.subjects, part)

    def __bool__(self) -> NoReturn:
        raise TypeError(
            "a constraint is not true or false until there is a team: yield `a <= x` and `x <= b` "
            "one by one, and write `|`, `&`, `~` and `implies` for `or`, `and`, `not` and `if`"
        )


class Term(NamedTuple):
    """A coefficient for each of some candidates, counted when that candidate fills a slot."""

    slot: int
    candidates: Indices
    coefficients: Floats

    def times(self, factor: float) -> "Term":
        return Term(self.slot, self.candidates, self.coefficients * factor)


class Counted(NamedTuple):
    """A factor that counts if a condition holds or, `over_members`, once for each who meets it."""

    factor: float
    condition: "Condition"
    over_members: bool = False


@dataclass(frozen=True, eq=False)
class Subjects:
    """The people about each of whom one statement is made. It binds those who fill a slot.

    For pairs, a person appears once for each partner.
    """

    candidates: Indices
    slots: tuple[int, ...]
    partners: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False, repr=False)
class Linear(Expression):
    """A sum. With `subjects` it is one sum for each of them.

    Attributes:
        terms: Each is summed over its candidates, who are in rising order.
        own: Each has one candidate for each subject.
        counts: Conditions that count where they hold.
    """

    words: str
    constant: float | Floats = 0.0
    terms: tuple[Term, ...] = ()
    own: tuple[Term, ...] = ()
    counts: tuple["Counted", ...] = ()
    subjects: Subjects | None = None

    def __repr__(self) -> str:
        return self.words

    @property
    def is_number(self) -> bool:
        return not (self.terms or self.counts or self.subjects)

    def times(self, factor: float, words: str = "") -> "Linear":
        return Linear(
            words,
            self.constant * factor,
            tuple(term.times(factor) for term in self.terms),
            tuple(term.times(factor) for term in self.own),
            tuple(each._replace(factor=each.factor * factor) for each in self.counts),
            self.subjects,
        )


@dataclass(frozen=True, eq=False, repr=False)
class Condition(Constraint):
    words: str
    subjects: Subjects | None

    def __repr__(self) -> str:
        return self.words


@dataclass(frozen=True, eq=False, repr=False)
class Comparison(Condition):
    left: Linear
    sense: Sense
    right: Linear


@dataclass(frozen=True, eq=False, repr=False)
class Negation(Condition):
    part: Condition


@dataclass(frozen=True, eq=False, repr=False)
class Junction(Condition):
    needs_all: bool
    parts: tuple[Condition, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Reward(Constraint):
    amount: Linear

    def __repr__(self) -> str:
        return f"a reward of {self.amount}"


def linear(operand: Operand) -> Linear:
    if isinstance(operand, Linear):
        return operand
    return Linear(number(_finite(operand)), _finite(operand))


def total(operands: Iterable[Operand]) -> Linear:
    parts = list(map(linear, operands))
    return Linear(
        " + ".join(part.words for part in parts if not part.is_number or part.constant) or "0",
        sum((part.constant for part in parts), 0.0),
        tuple(term for part in parts for term in part.terms),
        tuple(term for part in parts for term in part.own),
        tuple(count for part in parts for count in part.counts),
        shared_subjects(part.subjects for part in parts),
    )


def condition(stated: object) -> Condition:
    """A plain truth value is one too: it is what comparing a sum of nothing gives."""
    if isinstance(stated, bool | np.bool_):
        return _compared(0, "at most", 0 if stated else -1)
    if not isinstance(stated, Condition):
        raise TypeError(
            f"{stated!r} is not a constraint: compare a count such as team.members(who) "
            "with <=, >= or =="
        )
    return stated


def _compared(left: Operand, sense: Sense, right: Operand) -> Comparison:
    left, right = linear(left), linear(right)
    subjects = shared_subjects([left.subjects, right.subjects])
    return Comparison(f"{left} is {sense} {right}", subjects, left, sense, right)


def _joined(one: object, other: object, needs_all: bool) -> Junction:
    parts: list[Condition] = []
    for part in map(condition, (one, other)):
        parts += (
            part.parts if isinstance(part, Junction) and part.needs_all == needs_all else [part]
        )
    words = (f"({part})" if isinstance(part, Junction) else part.words for part in parts)
    subjects = shared_subjects(part.subjects for part in parts)
    return Junction(
        (", and " if needs_all else ", or ").join(words), subjects, needs_all, (*parts,)
    )


def shared_subjects(every: Iterable[Subjects | None]) -> Subjects | None:
    first = None
    for subjects in filter(None, every):
        first = first or subjects
        if subjects is not first and not (
            np.array_equal(subjects.candidates, first.candidates)
            and subjects.partners == first.partners
        ):
            raise TypeError("one constraint cannot mix two different uses of `each` or `pairs`")
    return first


def _finite(operand: object) -> float:
    if not isinstance(operand, Real | np.bool_) or not math.isfinite(operand):
        raise TypeError(f"{operand!r} is neither an expression nor a finite number")
    return float(operand)
