"""Names for the kinds of NumPy array that trgam passes around."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

_Array = TypeVar("_Array", bound=NDArray[Any])


def frozen(array: _Array) -> _Array:
    """The same array, read-only."""
    array.flags.writeable = False
    return array


def taken_from_each(tables: Sequence[Floats], take: Callable[[Floats], Floats]) -> list[Floats]:
    """What `take` gives for each table, read-only. A table that is listed again is copied once."""
    distinct = {id(table): table for table in tables}
    parts = {key: frozen(take(table)) for key, table in distinct.items()}
    return [parts[id(table)] for table in tables]


def positions_in(chosen: Indices, count: int) -> Indices:
    """For each number below `count`, its position among the `chosen`, or -1 if it has none.

    >>> print(positions_in(np.array([3, 0]), 4))
    [ 1 -1 -1  0]
    """
    positions = np.full(count, -1, np.intp)
    positions[chosen] = np.arange(len(chosen))
    return positions


class ReadOnlyArrays:
    """Keeps an object's arrays read-only through pickling and copying, which NumPy does not."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            vars(self)[name] = frozen(value) if isinstance(value, np.ndarray) else value
