"""Finding the rows that say the same thing in like teams, by colour refinement."""

import numpy as np
from numpy.typing import NDArray

from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.shared.linking import LinkingRows

Colours = NDArray[np.uint64]
_ROUNDS = 2


def like_rows(linking: LinkingRows, firsts: Indices) -> tuple[Indices, Mask]:
    """For each linking row, the first that is like it, and whether it can stand for their sum.

    It can if, in that sum, a place has the same coefficient in all teams of one kind. That is
    checked, so a clash of colours can only weaken the relaxation.
    """
    width, rules = 2 * linking.tasks + 1, linking.problem.rule_rows
    first_slot = (firsts[:, None] * width + np.arange(width)).ravel()
    is_ruled = rules.row != rules.value_row
    row, slot = rules.row[is_ruled], rules.slot[is_ruled]
    place = rules.candidate[is_ruled] * linking.slots + first_slot[slot]
    coefficient = linking.coefficients[is_ruled]
    colours = _row_colours(linking, row, _mixed(_mixed(place) + _bits(coefficient)))
    _, leaders, kind = np.unique(colours, return_index=True, return_inverse=True)
    group = leaders[kind]

    is_kept = group == np.arange(len(group))
    copies = np.bincount(firsts)[firsts[slot // width]]
    cell = group[row] * (linking.people * linking.slots) + place
    is_kept[group[row[~_is_even(cell, slot // width, coefficient, copies)]]] = False
    return (
        np.append(first_slot, linking.slots + group),
        np.append(first_slot == np.arange(linking.slots), is_kept),
    )


def _row_colours(linking: LinkingRows, row: Indices, of_entries: Colours) -> Colours:
    others, rows = linking.auxiliary_entries, slice(linking.slots, None)
    colours = _mixed(_mixed(_bits(linking.lower[rows])) + _bits(linking.upper[rows]))
    np.add.at(colours, row, of_entries)
    of_variables = _mixed(_bits(linking.auxiliary_values))
    their_row, factors = others.row - linking.slots, _mixed(_bits(others.value))
    for _ in range(_ROUNDS):
        np.add.at(of_variables, others.column, _mixed(colours[their_row] + factors))
        np.add.at(colours, their_row, _mixed(of_variables[others.column] + factors))
    return colours


def _is_even(cell: Indices, team: Indices, coefficient: Floats, copies: Indices) -> Mask:
    """For each entry, whether all the like teams have the same sum of entries in its cell."""
    teams = team.max(initial=0) + 1
    cell = np.unique(cell, return_inverse=True)[1]
    keys, entry = np.unique(cell * teams + team, return_inverse=True)
    sums, owner = np.bincount(entry, coefficient), keys // teams
    differing = np.bincount(owner, sums != sums[owner.searchsorted(owner)])
    is_even: Mask = (np.bincount(owner)[cell] == copies) & (differing[cell] == 0)
    return is_even


def _bits(numbers: Floats) -> Colours:
    return (numbers + 0.0).view(np.uint64)


def _mixed(numbers: Colours | Indices) -> Colours:
    """A hash that scatters nearby numbers."""
    bits = numbers.astype(np.uint64)
    for factor in (0xBF58476D1CE4E5B9, 0x94D049BB133111EB):
        bits = (bits ^ (bits >> np.uint64(31))) * np.uint64(factor)
    return bits ^ (bits >> np.uint64(31))
