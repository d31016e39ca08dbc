"""Variables that stand for a greatest or for a product, and the rows that hold them in place.

Each stand-in is held from one side only, since the rule or the value pushes it from the other. Say
that x can be 0 to 7, y can be 2 to 5, and p is 0 or 1. The new variable v runs from 0 up, and s is
a new variable of 0 or 1:

    Wanted                     Stand-in    Rows
    ------------------------   ---------   ------------------------------------------------
    At least greatest(x, y)    g = 2 + v   x <= g                y <= g
    At most greatest(x, y)     g = 2 + v   g <= x + 5 (1 - s)    g <= y + 5 s
    At least p y               2 p + v     y - 2 p - 5 (1 - p) <= v

The last is Glover's linearization (1975). It serves for a sum over pairs too, which is half the sum
over members of what each has with the others. With Ada-Bo 4, Ada-Cy 1 and Bo-Cy 2, twice the sum is

    Ada (4 Bo + 1 Cy)  +  Bo (4 Ada + 2 Cy)  +  Cy (1 Ada + 2 Bo)

So it takes a variable and a row for each person, and none for a pair.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.model.rules.expressions import OverPairs
from trgam_core.model.rules.linearizing.variables import Variables
from trgam_core.model.rules.sums import Sums


class Envelope(NamedTuple):
    """Sums that stand in for something nonlinear, and that can equal it in every team.

    Attributes:
        stand_in: One sum, or one for each subject.
        excess: Sums that must be at most 0, to keep the stand-in on its side of the true number.
    """

    stand_in: Sums
    excess: Sums


class Range(NamedTuple):
    """The least and the most that each of some sums can be."""

    lowest: Floats
    highest: Floats


def above_greatest(variables: Variables, options: Sequence[Sums]) -> Envelope:
    """A stand-in that is never below the greatest of the options, which have equally many rows."""
    ranges = _ranges(variables, options)
    greatest = _new_greatest(variables, options, ranges)
    excess = Sums.stacked([option - greatest for option in options])
    can_be_greatest = ranges.highest > ranges.lowest.max(axis=0)
    return Envelope(greatest, excess.rows(can_be_greatest.ravel()))


def below_greatest(variables: Variables, options: Sequence[Sums]) -> Envelope:
    """A stand-in that is never above the greatest of the options, which have equally many rows.

    Each option but the last gets a switch that holds the stand-in below it. The last holds it where
    no switch is on.
    """
    ranges = _ranges(variables, options)
    greatest = _new_greatest(variables, options, ranges)
    switches = [variables.switches(len(greatest)) for _ in options[:-1]]
    waivers = [1.0 - switch for switch in switches]
    waivers.append(Sums.added(switches))

    excesses = []
    for index, (option, waiver) in enumerate(zip(options, waivers, strict=True)):
        highest_rival = np.delete(ranges.highest, index, axis=0).max(axis=0)
        big_m = (highest_rival - ranges.lowest[index]).clip(0)
        excesses.append(greatest - option - waiver * big_m)
    return Envelope(greatest, Sums.stacked(excesses))


def above_product(
    variables: Variables, is_on: Sums, amount: Sums, when_on: Range, highest_when_off: Floats
) -> Envelope:
    """A stand-in that is never below `is_on` times `amount`, row by row.

    Args:
        is_on: Sums that are 0 or 1.
        when_on: What the amount can be where `is_on` is 1.
        highest_when_off: The most that it can be where `is_on` is 0.
    """
    span = (when_on.highest - when_on.lowest).clip(0)
    surplus = variables.in_steps(span, variables.step(amount))
    stand_in = is_on * when_on.lowest + surplus
    excess = amount - stand_in - (1.0 - is_on) * highest_when_off
    return Envelope(stand_in, excess.rows(span > 0))


def above_pairs(variables: Variables, part: OverPairs) -> Envelope:
    """A stand-in that is never below a sum over pairs, its factor included."""
    pairs = part.pairs
    slots = part.subjects.slots
    partners = pairs.people[pairs.second]
    numbers = pairs.number * np.sign(part.factor)
    zeros = np.zeros(len(pairs.people))
    by_slot = []
    for slot in slots:
        by_slot.append(Sums(zeros, pairs.first, partners, np.full_like(partners, slot), numbers))

    # A member takes one of the places, and adds nothing to their own sum.
    fewest = variables.fewest_in(slots)
    most = part.most_members
    with_partners = by_slot[0]
    as_member = Range(
        lowest=-variables.highest_among(-with_partners, fewest, most - 1),
        highest=variables.highest_among(with_partners, fewest, most - 1),
    )
    highest_when_absent = variables.highest_among(with_partners, fewest, most)

    is_member = Sums.presence(part.subjects)
    amounts = Sums.added(by_slot)
    products = above_product(variables, is_member, amounts, as_member, highest_when_absent)
    return Envelope(products.stand_in.total() * (abs(part.factor) / 2), products.excess)


def _ranges(variables: Variables, options: Sequence[Sums]) -> Range:
    """What each option can be. The axes are option and row."""
    stacked = Sums.stacked(options)
    shape = (len(options), len(options[0]))
    lowest = variables.lowest(stacked).reshape(shape)
    highest = variables.highest(stacked).reshape(shape)
    return Range(lowest, highest)


def _new_greatest(variables: Variables, options: Sequence[Sums], ranges: Range) -> Sums:
    """For each row, a new variable that can take every value that the greatest option can."""
    lowest: Floats = ranges.lowest.max(axis=0)
    span = (ranges.highest.max(axis=0) - lowest).clip(0)
    return variables.in_steps(span, variables.common_step(options)) + lowest
