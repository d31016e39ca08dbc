"""How much a team uses of the limits that a rule states.

A limit is any comparison in the rule's own statement, so a third party's rule needs no more code.
Here candidates 0 and 1 are members, which is slot 4, and cost 4 + 3:

    >>> from trgam_core.model.rules.leaves import Term
    >>> from trgam_core.model.values.role import Role
    >>> from trgam_core.model.values.slots import SlotLayout
    >>> cost = Linear("the cost", terms=(Term(4, np.arange(3), np.array([4.0, 3.0, 2.0])),))
    >>> occupancy = Occupancy([Role(0, leads=0), Role(1, leads=1)], SlotLayout(2, 1))
    >>> (usage,) = usages_of(cost <= 9, occupancy)
    >>> usage.used, usage.limit, usage.room
    (7.0, 9.0, 2.0)
"""

from typing import NamedTuple

import numpy as np

from trgam_core.model.rules.evaluation import Occupancy
from trgam_core.model.rules.expressions import Comparison, Condition, Linear


class Usage(NamedTuple):
    """One limit, and what a team comes to against it.

    Attributes:
        comparison: The limit as it was stated.
        used: What its left side comes to.
        limit: What its right side comes to.
        is_kept: Whether it holds, but for rounding.
        candidate: The member's row, if it is stated for each member.
    """

    comparison: Comparison
    used: float
    limit: float
    is_kept: bool
    candidate: int | None

    @property
    def room(self) -> float:
        """How far the team is from breaking it; below 0 if it is broken."""
        excess = self.used - self.limit
        return min(-sign * excess for sign in self.comparison.signs)


def usages_of(condition: Condition, occupancy: Occupancy) -> list[Usage]:
    """A condition's usage, or that of each member whom it binds; none if it is no limit."""
    if not isinstance(condition, Comparison) or not _is_a_limit(condition):
        return []
    subjects = condition.subjects
    binds, used, limits, shortfalls = np.broadcast_arrays(
        occupancy.binds(subjects),
        occupancy.amount(condition.left).value,
        occupancy.amount(condition.right).value,
        occupancy.shortfall(condition),
    )
    usages = []
    for at in np.flatnonzero(binds).tolist():
        candidate = int(subjects.candidates[at]) if subjects else None
        is_kept = not shortfalls[at]
        usages.append(Usage(condition, float(used[at]), float(limits[at]), is_kept, candidate))
    return usages


def _is_a_limit(comparison: Comparison) -> bool:
    """A limit of 0 is a ban, and a comparison about other people says who goes with whom."""
    right = comparison.right
    if right.is_number and not np.any(right.constant):
        return False
    subjects = comparison.subjects
    if subjects is None:
        return True
    if subjects.partners or not comparison.is_linear:
        return False
    sides: tuple[Linear, Linear] = (comparison.left, right)
    own_terms = (term for side in sides for term in side.own)
    return all(np.array_equal(term.candidates, subjects.candidates) for term in own_terms)
