"""Linear expressions over a team, and the constraints that compare them."""

import math
from dataclasses import dataclass, replace
from numbers import Real
from typing import Literal, NamedTuple, NoReturn, Union

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.common.wording import number

Operand = Union["Expression", float]
Sense = Literal["at most", "at least", "exactly"]


class Term(NamedTuple):
    """A coefficient for each of some candidates, counted when that candidate fills a slot."""

    slot: int
    candidates: Indices
    coefficients: Floats


@dataclass(frozen=True, eq=False, repr=False)
class Expression:
    """A number that depends on the team, such as how many seniors help with a task.

    Add and subtract expressions and numbers, multiply or divide by a number, and `sum()` them.
    Comparing with `<=`, `>=` or `==` gives a `Constraint`.
    """

    _terms: tuple[Term, ...]
    _constant: float
    _words: str

    # Makes a NumPy number on the left defer to the operators below.
    __array_ufunc__ = None

    def __repr__(self) -> str:
        return self._words

    def __add__(self, other: Operand) -> "Expression":
        other = _expression(other)
        words = f"{self} + {other}" if other._terms or other._constant else self._words
        return Expression(self._terms + other._terms, self._constant + other._constant, words)

    __radd__ = __add__

    def __mul__(self, factor: float) -> "Expression":
        if isinstance(factor, Expression):
            raise TypeError("two expressions cannot be multiplied: use `allows` for such a rule")
        factor = _expression(factor)._constant
        terms = (term._replace(coefficients=term.coefficients * factor) for term in self._terms)
        return Expression(tuple(terms), self._constant * factor, f"{number(factor)} x ({self})")

    __rmul__ = __mul__

    def __truediv__(self, divisor: float) -> "Expression":
        return replace(self * (1 / divisor), _words=f"({self}) / {number(divisor)}")

    def __neg__(self) -> "Expression":
        return replace(self * -1, _words=f"-({self})")

    def __sub__(self, other: Operand) -> "Expression":
        other = _expression(other)
        subtracted = f"({other})" if len(other._terms) > 1 else other
        return replace(self + -other, _words=f"{self} - {subtracted}")

    def __rsub__(self, other: float) -> "Expression":
        return _expression(other) - self

    def __le__(self, other: Operand) -> "Constraint":
        return Constraint(self, "at most", _expression(other))

    def __ge__(self, other: Operand) -> "Constraint":
        return Constraint(self, "at least", _expression(other))

    def __eq__(self, other: Operand) -> "Constraint":  # type: ignore[override]
        return Constraint(self, "exactly", _expression(other))

    def __lt__(self, other: object) -> NoReturn:
        raise TypeError("a constraint compares with <=, >= or ==, and not with <, > or !=")

    __gt__ = __ne__ = __lt__


@dataclass(frozen=True, eq=False, repr=False)
class Constraint:
    """A comparison that must hold for the team. A rule yields these."""

    _left: Expression
    _sense: Sense
    _right: Expression

    def __repr__(self) -> str:
        return f"{self._left} must be {self._sense} {self._right}"

    def __bool__(self) -> NoReturn:
        raise TypeError(
            "a constraint is not true or false until there is a team: "
            "yield `a <= x` and `x <= b` one by one, and keep them out of `if`, `and` and `or`"
        )

    def __or__(self, other: object) -> NoReturn:
        raise TypeError(
            "constraints cannot be joined: yield each one that must hold, "
            "and for one of two counts write `a + b >= 1`"
        )

    __and__ = __or__

    def _as_row(self) -> tuple[tuple[Term, ...], float, float]:
        """The terms moved to the left, with the lower and upper limit of their sum."""
        difference = self._left - self._right
        limit = -difference._constant
        lower = -math.inf if self._sense == "at most" else limit
        upper = math.inf if self._sense == "at least" else limit
        return difference._terms, lower, upper


def _expression(operand: Operand) -> Expression:
    if isinstance(operand, Expression):
        return operand
    if not isinstance(operand, Real | np.bool_) or not math.isfinite(operand):
        raise TypeError(f"{operand!r} is neither an expression nor a finite number")
    return Expression((), float(operand), number(float(operand)))
