"""The Lagrangian bound: from any duals at all, a value that no team exceeds.

Give each row `lower <= sum <= upper` a dual, or multiplier. A role's reduced profit is its value
less the dual value of what it adds to the rows. Then, for every team,

    value = the reduced profits of its roles + the dual value of its row sums.

The second part is at most the dual value of the rows' limits. The first is at most the optimum of
a subproblem that ignores those rows, and so is easy. The bound needs no trust in whatever
suggested the duals: poor ones only make it weak.

Say that three people score 9, 7 and 4, and that one row allows at most two of them. At a dual of
5 their reduced profits are 4, 2 and -1, so the subproblem takes the first two:

    >>> duals = np.array([5.0])
    >>> limits = active_limits(duals, lower=np.array([0.0]), upper=np.array([2.0]))
    >>> round(lagrangian_bound(np.array([4.0, 2.0]), duals, limits).value, 9)
    16.0

That is 9 + 7, so the bound proves that pair the best. It also shows that any team with the third
person is worth at most 16 - 1. That 1 is a reduced cost, and ruling out whatever costs more than
the gap to the incumbent is reduced-cost fixing.

The searches differ only in the subproblem:

    `MemberBound`   The best role of each candidate, and the best n of those, for a team of n.
    `BlockBound`    The best role of each candidate in any team, or none if all of them lose.
    `role_losses`   The same, but keeping the reduced cost of every role, and not only the best.
    `LineUpBound`   An assignment of people to the leads' seats, where each picks their own help.
"""

import math
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats


class Bound(NamedTuple):
    """A Lagrangian bound.

    Attributes:
        value: The bound, with `rounding` already added.
        rounding: How far floating-point arithmetic may have moved it, or a reduced cost.
    """

    value: float
    rounding: float


def active_limits(duals: Floats, lower: Floats, upper: Floats) -> Floats:
    """The limit that each dual guards: the upper if it is positive, the lower if negative, or 0."""
    lower_or_none = np.where(duals < 0, lower, 0)
    return np.where(duals > 0, upper, lower_or_none)


def usable_duals(duals: Floats, lower: Floats, upper: Floats) -> Floats:
    """The duals, with 0 for any that guards an infinite limit and so would spoil the bound."""
    is_limited = np.isfinite(active_limits(duals, lower, upper))
    return np.where(is_limited, duals, 0)


def lagrangian_bound(
    profits: Floats, duals: Floats, limits: Floats, relative_error: float = 1e-14
) -> Bound:
    """Add up the bound.

    Args:
        profits: The terms of the subproblem's optimum. Minus infinity means that it has none.
        duals: A usable dual for each row.
        limits: The active limit of each row.
        relative_error: How much rounding each term may carry, as a part of its size.
    """
    terms = np.concatenate([profits, duals * limits])
    size = abs(terms[np.isfinite(terms)]).sum() + abs(duals).sum()
    rounding = relative_error * float(size)
    return Bound(math.fsum(terms) + rounding, rounding)
