"""Variables that stand for a square, which rows can only bound.

Say that a is the absolute value of the sum, divided by the most that it can be. Its square lies
above every tangent, and below the chord of the piece that a is in:

    a      a^2     Tangents at 1 and 0.5            Chords of 0 to 0.5 and 0.5 to 1
    0.5    0.25    max(2a - 1, a - 0.25) = 0.25     max(0.5a, 1.5a - 0.5) = 0.25
    0.7    0.49    max(2a - 1, a - 0.25) = 0.45     max(0.5a, 1.5a - 0.5) = 0.55

A square that a rule wants small is held above the tangents, and one that it wants large below the
chords. Either stand-in can equal the true square, and can also flatter the team a little. So no
team is ruled out or undervalued, and a bound from the rows is true.

The stand-ins are continuous. A search would otherwise take their steps for those of the true value.
"""

from itertools import pairwise

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.model.rules.linearizing.envelopes import Envelope
from trgam_core.model.rules.linearizing.variables import Variables
from trgam_core.model.rules.sums import Sums
from trgam_core.model.rules.tuning import ROW_LIMITS


def above_tangents(variables: Variables, size: Sums) -> Envelope:
    """A stand-in for the square of `size`, which is never below an absolute value."""
    share, largest = _scaled(variables, size)
    square = variables.new(np.ones(len(size)), is_whole=False)
    # The tangents crowd towards 0, where the sums of a good team are.
    points = ROW_LIMITS.tangent_ratio ** -np.arange(ROW_LIMITS.tangents, dtype=np.float64)
    tangents = [share * (2 * point) - point**2 for point in points.tolist()]
    excess = Sums.stacked([tangent - square for tangent in tangents])
    return Envelope(square * largest**2, excess)


def below_chords(variables: Variables, size: Sums) -> Envelope:
    """A stand-in for the square of `size`, which is never above an absolute value."""
    share, largest = _scaled(variables, size)
    height = len(size)
    width = 1 / ROW_LIMITS.chords
    # The share is split into pieces, of which each can start only once the one before is full.
    pieces = [variables.new(np.ones(height), is_whole=False) for _ in range(ROW_LIMITS.chords)]
    excesses = [Sums.added(pieces) * width - share]
    for piece, next_piece in pairwise(pieces):
        is_full = variables.switches(height)
        excesses += [is_full - piece, next_piece - is_full]

    rises = [piece * ((2 * index + 1) * width**2) for index, piece in enumerate(pieces)]
    return Envelope(Sums.added(rises) * largest**2, Sums.stacked(excesses))


def _scaled(variables: Variables, size: Sums) -> tuple[Sums, Floats]:
    """The sums as shares of the most that each can be, and those maxima."""
    largest = variables.highest(size).clip(0)
    return size * (1 / np.where(largest > 0, largest, 1.0)), largest
