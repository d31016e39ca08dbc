"""Numbering the rules' rows and auxiliaries by what they say, and not by when they were stated.

A rule about each member states its rows in the order of the table, and a quota states its groups as
they first appear. A solver breaks ties by that order, so the table's order would still count after
the candidates were shuffled. With Ann drawn as candidate a and Bob as b:

    Table           Stated                   Sorted
    Ann, Bob        a <= 1,  b <= 2          b <= 2,  a <= 1
    Bob, Ann        b <= 2,  a <= 1          b <= 2,  a <= 1

The method is colour refinement. A row's *colour* is a hash of its limits and its entries. An
auxiliary is known only by the rows that it is in, so rows and auxiliaries colour each other until
that tells no more of them apart. Both are then sorted by colour.
"""

from dataclasses import replace

import numpy as np

from trgam_core.common.arrays import Floats, Indices, positions_in
from trgam_core.common.hashing import Hashes, hash_of
from trgam_core.model.rules.rows import Auxiliaries, RuleRows, slot_count

# A colour ignores this many of a number's 52 binary places, since a mean or a big-M value that is
# added up in another order differs in the last few.
_IGNORED_PLACES = 24


def in_canonical_order(rows: RuleRows) -> RuleRows:
    """The same constraints, in an order that depends only on how the candidates are numbered."""
    if not len(rows):
        return rows
    row_colours, variable_colours = _colours(rows)
    is_value_row = np.arange(len(rows)) == rows.value_row
    row_order = np.lexsort((row_colours, is_value_row))  # the value's row stays the last
    new_row = positions_in(row_order, len(rows))

    row = new_row[rows.row]
    cell = (rows.candidate * len(rows) + row) * slot_count(rows) + rows.slot
    entries = np.argsort(cell, kind="stable")
    variable_order = np.argsort(variable_colours, kind="stable")
    return replace(
        rows,
        lower=rows.lower[row_order],
        upper=rows.upper[row_order],
        slot=rows.slot[entries],
        row=row[entries],
        coefficient=rows.coefficient[entries],
        auxiliaries=_renumbered(rows.auxiliaries, variable_order, new_row),
    )


def _colours(rows: RuleRows) -> tuple[Hashes, Hashes]:
    """The colour of each row, and that of each auxiliary."""
    row_colours = hash_of(_rounded(rows.lower), _rounded(rows.upper))
    place = rows.candidate * slot_count(rows) + rows.slot
    np.add.at(row_colours, rows.row, hash_of(place, _rounded(rows.coefficient)))

    auxiliaries = rows.auxiliaries
    variable_colours = hash_of(_rounded(auxiliaries.upper), auxiliaries.is_whole)
    coefficients = _rounded(auxiliaries.coefficient)
    colour_count = 0
    while True:
        from_rows = hash_of(row_colours[auxiliaries.row], coefficients)
        np.add.at(variable_colours, auxiliaries.variable, from_rows)
        from_variables = hash_of(variable_colours[auxiliaries.variable], coefficients)
        np.add.at(row_colours, auxiliaries.row, from_variables)

        count_before = colour_count
        colour_count = len(np.unique(variable_colours))
        if colour_count <= count_before or colour_count == len(auxiliaries):
            return row_colours, variable_colours


def _rounded(numbers: Floats) -> Hashes:
    """The leading bits of each number, rounded to the nearest."""
    bits = (numbers + 0.0).view(np.uint64)  # adding 0 gives -0.0 the bits of 0.0
    half = 1 << (_IGNORED_PLACES - 1)
    rounded: Hashes = (bits + np.uint64(half)) >> np.uint64(_IGNORED_PLACES)
    return rounded


def _renumbered(auxiliaries: Auxiliaries, order: Indices, new_row: Indices) -> Auxiliaries:
    """The auxiliaries in this order, with their entries sorted. `new_row` is by former row."""
    variable = positions_in(order, len(auxiliaries))[auxiliaries.variable]
    row = new_row[auxiliaries.row]
    entries = np.argsort(row * len(auxiliaries) + variable, kind="stable")
    return Auxiliaries(
        upper=auxiliaries.upper[order],
        is_whole=auxiliaries.is_whole[order],
        variable=variable[entries],
        row=row[entries],
        coefficient=auxiliaries.coefficient[entries],
    )
