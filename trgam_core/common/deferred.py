"""A value that is worked out only if someone asks for it."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Generic, TypeVar

_Value = TypeVar("_Value")


class Deferred(Generic[_Value]):
    """Calls `make` at most once. It can be pickled if `make` can.

    >>> doubled = Deferred(lambda: print("made") or 21).then(lambda number: 2 * number)
    >>> doubled.value
    made
    42
    """

    def __init__(self, make: Callable[[], _Value]) -> None:
        self._make = make

    @classmethod
    def known(cls, value: _Value) -> "Deferred[_Value]":
        """One whose value is there already."""
        return cls(partial(_itself, value))

    @cached_property
    def value(self) -> _Value:
        """What `make` returns."""
        return self._make()

    def then(self, change: Callable[[_Value], _Value]) -> "Deferred[_Value]":
        """What `change` will make of this value."""
        return Deferred(partial(_changed, self, change))


def _itself(value: _Value) -> _Value:
    return value


def _changed(source: Deferred[_Value], change: Callable[[_Value], _Value]) -> _Value:
    return change(source.value)
