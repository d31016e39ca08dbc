"""Finding the rows that say the same thing in like teams, by colour refinement.

Here a0 means that Ann is in team 0, b1 that Bob is in team 1, and the two teams are alike:

    row 0    a0 + b0 <= 1      row 1 is like it, and their sum is a + b <= 2
    row 1    a1 + b1 <= 1
    row 2    a0 <= 0           it has no like in team 1, so the merged model leaves it out

Rows do not say which rule they came from. So each gets a *colour*, a hash of its limits and its
entries in which like teams are not told apart. An auxiliary variable belongs to one team, and is
known only by the rows that it is in, so rows and variables colour each other for a few rounds.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.teams.merged_bound.like_teams import LikeTeams

Colours = NDArray[np.uint64]
_ROUNDS = 2


class RowGroups(NamedTuple):
    """How rows are added up. The sum of a group takes the place of its first row.

    Attributes:
        leader: By row, the first row of its group.
        is_kept: By row, whether it leads a group whose sum the merged model can state.
    """

    leader: Indices
    is_kept: Mask

    def summed(self, by_row: Floats) -> Floats:
        """By row, the sum of these numbers over the group that it leads, or else 0."""
        return np.bincount(self.leader, by_row, len(self.leader)).astype(np.float64, copy=False)


def like_rows(linking: LinkingRows, like_teams: LikeTeams) -> RowGroups:
    """Group the linking rows: the head counts, and then the rules' rows.

    A group is kept if, in its sum, a person's slot has the same coefficient in all like teams.
    That is checked, so a clash of colours can only weaken the relaxation.
    """
    layout = linking.layout
    every_slot = np.arange(layout.count)
    team_of_slot, slot_in_team = layout.team_and_slot(every_slot)
    merged_slot = layout.in_team(like_teams.first[team_of_slot], slot_in_team)

    # By entry of the rules' constraints. A place is a person in a slot of a merged team.
    rules = linking.problem.rule_rows
    is_constraint = rules.row != rules.value_row
    row = rules.row[is_constraint]
    slot = rules.slot[is_constraint]
    team = team_of_slot[slot]
    place = rules.candidate[is_constraint] * layout.count + merged_slot[slot]
    coefficient = linking.coefficients[is_constraint]

    entry_colours = _scatter(_scatter(place) + _bits(coefficient))
    colours = _row_colours(linking, row, entry_colours)
    _, first_of_colour, colour_of_row = np.unique(colours, return_index=True, return_inverse=True)
    leader = first_of_colour[colour_of_row]

    cell = leader[row] * (linking.people * layout.count) + place
    copies = like_teams.copies[like_teams.first[team]]
    is_uneven = ~_is_even(cell, team, coefficient, copies)
    is_kept = leader == np.arange(len(leader))
    is_kept[leader[row[is_uneven]]] = False
    return RowGroups(
        leader=np.append(merged_slot, layout.count + leader),
        is_kept=np.append(merged_slot == every_slot, is_kept),
    )


def _row_colours(linking: LinkingRows, row: Indices, entry_colours: Colours) -> Colours:
    """By row of the rules, its colour. `row` and `entry_colours` are by entry."""
    lower = linking.lower[linking.slots :]
    upper = linking.upper[linking.slots :]
    colours = _scatter(_scatter(_bits(lower)) + _bits(upper))
    np.add.at(colours, row, entry_colours)

    auxiliaries = linking.auxiliary_entries
    auxiliary_row = auxiliaries.row - linking.slots
    variable = auxiliaries.column
    factors = _scatter(_bits(auxiliaries.value))
    variable_colours = _scatter(_bits(linking.auxiliary_values))
    for _ in range(_ROUNDS):
        np.add.at(variable_colours, variable, _scatter(colours[auxiliary_row] + factors))
        np.add.at(colours, auxiliary_row, _scatter(variable_colours[variable] + factors))
    return colours


def _is_even(cell: Indices, team: Indices, coefficient: Floats, copies: Indices) -> Mask:
    """By entry, whether every one of the like teams adds the same amount to its cell.

    Args:
        cell: By entry, a number for the row and the column of the merged model that it adds to.
        team: By entry, its real team.
        coefficient: By entry, what it adds.
        copies: By entry, how many like teams there are.
    """
    teams = team.max(initial=0) + 1
    _, cell = np.unique(cell, return_inverse=True)
    # A share is all that one team adds to one cell. They are sorted by cell.
    shares, share_of_entry = np.unique(cell * teams + team, return_inverse=True)
    amounts = np.bincount(share_of_entry, coefficient)
    cell_of_share = shares // teams
    first_amounts = amounts[cell_of_share.searchsorted(cell_of_share)]

    contributors = np.bincount(cell_of_share)
    dissenters = np.bincount(cell_of_share, amounts != first_amounts)
    is_even: Mask = (contributors[cell] == copies) & (dissenters[cell] == 0)
    return is_even


def _bits(numbers: Floats) -> Colours:
    """The bits of the numbers. Adding 0 gives -0.0 the bits of 0.0."""
    return (numbers + 0.0).view(np.uint64)


def _scatter(numbers: Colours | Indices) -> Colours:
    """A hash that scatters nearby numbers."""
    bits = numbers.astype(np.uint64)
    shift = np.uint64(31)
    for factor in (0xBF58476D1CE4E5B9, 0x94D049BB133111EB):
        bits = (bits ^ (bits >> shift)) * np.uint64(factor)
    return bits ^ (bits >> shift)
