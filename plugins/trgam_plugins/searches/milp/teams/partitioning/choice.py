"""The best choice of one column for each real team, for either form of goal.

A split is worth the sum or the least of its columns' `values`, plus the sum of their `wishes`,
plus a `base`: what the wishes add while no team has a member. Throughout, `lists` has the columns
of each set of interchangeable teams.
"""

import math

import numpy as np

from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.teams.goal import is_max_min
from trgam_plugins.searches.milp.teams.partitioning.columns import Columns, as_roles
from trgam_plugins.searches.milp.teams.partitioning.master import Master
from trgam_plugins.searches.slots import SlotLayout

# Beside a value this many times the incumbent's magnitude, HiGHS cannot tell good teams apart.
_OUTLIER = 1e4


def offer_best_choice(
    master: Master, lists: list[Columns], base: float, incumbent: Incumbent
) -> bool:
    """Offer the incumbent the best split of these columns, if any beats it.

    Returns:
        Whether the lists are settled, so that no split of them is better than the incumbent. They
        are not if the chosen split broke a rule that the master leaves out.
    """
    if is_max_min(incumbent.problem):
        return _offer_best_minimum(master, lists, base, incumbent)
    worth = [columns.values + columns.wishes for columns in lists]
    chosen = master.solve(lists, worth, incumbent.cutoff - base, incumbent)
    return chosen is None or _offer(chosen, incumbent)


def _offer_best_minimum(
    master: Master, lists: list[Columns], base: float, incumbent: Incumbent
) -> bool:
    """Raise a floor under the teams' values, and at each height find the best for the wishes.

    Say that the best split for the wishes has a weakest team of 10, and gains 3 from them. No
    split gains more, so one that beats 13 has only teams above 10. The next choice is among those.
    Each pass drops a column, so in the end no choice is left, and the lists are settled.

    So the master never sees the teams' values. Without wishes its objective is 0, and it only
    says whether there are enough teams above the floor that share nobody.
    """
    most_from_wishes = sum(
        len(columns.owners) * columns.wishes.max(initial=-np.inf) for columns in lists
    )
    floor = -math.inf
    while True:
        floor = max(floor, incumbent.cutoff - base - most_from_wishes)
        lists = [columns.only(columns.values > floor) for columns in lists]
        worth = [columns.wishes for columns in lists]
        chosen = master.solve(lists, worth, cutoff=-math.inf, incumbent=incumbent)
        if chosen is None:
            return True
        if not _offer(chosen, incumbent):
            return False
        floor = min(columns.values.min() for columns in chosen)
        most_from_wishes = sum(columns.wishes.sum() for columns in chosen)


def _offer(chosen: list[Columns], incumbent: Incumbent) -> bool:
    """Offer the split of the chosen columns, and return whether the problem allows it."""
    return incumbent.offer(as_roles(chosen, SlotLayout.of(incumbent.problem)))


def without_hopeless(lists: list[Columns], base: float, incumbent: Incumbent) -> list[Columns]:
    """The lists without the columns that miss the cutoff even beside the best of all the others.

    This saves little time. It keeps the teams that pay a huge penalty from counting as outliers,
    which would leave the gap open.
    """
    if not all(len(columns.values) for columns in lists):
        # Some team cannot be staffed at all, so every column is hopeless.
        return [columns.at(np.empty(0, np.intp)) for columns in lists]

    # The part of each column's worth that is added up over the teams.
    counts_weakest = is_max_min(incumbent.problem)
    if counts_weakest:
        summands = [columns.wishes for columns in lists]
    else:
        summands = [columns.wishes + columns.values for columns in lists]
    pairs = list(zip(lists, summands, strict=True))
    best_sum = base + sum(len(columns.owners) * summand.max() for columns, summand in pairs)

    hopeful = []
    for columns, summand in pairs:
        best_with_column = best_sum - (summand.max() - summand)
        if counts_weakest:
            best_with_column += columns.values  # The weakest team is no better than this one.
        hopeful.append(columns.only(best_with_column > incumbent.cutoff))
    return hopeful


def has_outlier(lists: list[Columns], base: float, incumbent: Incumbent) -> bool:
    """Whether some number is so large that a choice among these columns proves nothing."""
    if not incumbent.team:
        return False
    numbers = [np.array([base])]
    for columns in lists:
        numbers += [columns.values, columns.wishes]
    sizes = abs(np.concatenate(numbers))
    usual = incumbent.magnitude or sizes[sizes > 0].min(initial=np.inf)
    return bool(sizes.max() > _OUTLIER * usual)
