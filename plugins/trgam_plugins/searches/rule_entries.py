"""Looking up the entries of `Problem.rule_rows` for many candidates at once."""

import numpy as np

from trgam_core import Problem
from trgam_plugins.arrays import Indices


def entries_about(problem: Problem, candidates: Indices) -> tuple[Indices, Indices]:
    """The rules' entries about some candidates, and for each the position of its candidate."""
    return matches(problem.rule_rows.candidate, candidates)


def matches(sorted_keys: Indices, wanted: Indices) -> tuple[Indices, Indices]:
    """Every pair of a position in `sorted_keys` and a position in `wanted` that hold the same key.

    >>> in_keys, in_wanted = matches(np.array([3, 3, 5, 8]), np.array([8, 4, 3]))
    >>> in_keys.tolist(), in_wanted.tolist()
    ([3, 0, 1], [0, 2, 2])
    """
    stops = sorted_keys.searchsorted(wanted, "right")
    lengths = stops - sorted_keys.searchsorted(wanted)
    in_wanted = np.repeat(np.arange(len(wanted)), lengths)
    shifts = stops - lengths.cumsum()
    in_keys = np.arange(len(in_wanted)) + shifts[in_wanted]
    return in_keys, in_wanted
