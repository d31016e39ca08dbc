"""With the members fixed, the compact model falls apart into pieces that share no row.

There is one for each team, unless a rule ties the roles of several together. A budget over all
teams on the members' pay ties nothing, since it is now a constant. A limit over all teams on how
many juniors lead makes them one piece.
"""

from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.shared.compact_model import CompactModel
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.linking import LinkingRows


class Piece(NamedTuple):
    """Some columns of a model, and their rows.

    Attributes:
        columns: Their positions in the model, in order.
        entries: Their cells, with the piece's own rows and columns numbered from 0.
        lower: By row of the piece, the least that it may sum to.
        upper: By row of the piece, the most.
    """

    columns: Indices
    entries: Entries
    lower: Floats
    upper: Floats


def model_with_members(linking: LinkingRows, team_of: Indices) -> CompactModel:
    """The compact model in which each person is in the given team, or in none for the bench."""
    is_in_team = team_of[:, None] == np.arange(linking.teams)
    blocks = is_in_team[:, :, None].repeat(len(linking.loads), axis=2)
    model = CompactModel(linking, blocks)

    # Each member must be a member, at one of the loads.
    memberships = _membership_columns(model)
    members, row = np.unique(model.candidate[memberships], return_inverse=True)
    model.add_rows(Entries(row, memberships, np.ones(len(row))), len(members), 1, 1)
    return model


def split_into_pieces(model: CompactModel) -> list[Piece]:
    """The independent pieces of a model from `model_with_members` that have members in them."""
    linking = model.linking
    memberships = _membership_columns(model)
    rows = len(model.lower)

    # Who is a member is settled, so in the rules' rows that is a constant. A member has a column
    # for each load, all with the same cells there, and exactly one of those columns is 1.
    cells = model.entries
    is_in_rule = (linking.slots <= cells.row) & (cells.row < len(linking.lower))
    is_constant = is_in_rule & np.isin(cells.column, memberships)
    constants = np.bincount(cells.row, cells.value * is_constant, rows) / len(linking.loads)
    lower = model.lower - constants
    upper = model.upper - constants
    cells = cells[~is_constant]

    piece_of_row, piece_of_column = _connected_parts(cells, rows, len(model.rewards))
    pieces = []
    for label in np.unique(piece_of_column[memberships]):
        own_rows = np.flatnonzero(piece_of_row == label)
        columns = np.flatnonzero(piece_of_column == label)
        own = cells[piece_of_row[cells.row] == label]
        entries = Entries(
            own_rows.searchsorted(own.row), columns.searchsorted(own.column), own.value
        )
        pieces.append(Piece(columns, entries, lower[own_rows], upper[own_rows]))
    return pieces


def _membership_columns(model: CompactModel) -> Indices:
    """The columns that say that someone is a member of a team, at some load."""
    layout = model.linking.layout
    _, slots = layout.team_and_slot(model.slot)
    return np.flatnonzero(slots == layout.member)


def _connected_parts(cells: Entries, rows: int, columns: int) -> tuple[Indices, Indices]:
    """By row and by column, a label that they share with all that cells connect them to."""
    from scipy.sparse import coo_array, csgraph

    nodes = rows + columns
    edges = (cells.row, rows + cells.column)
    graph = coo_array((np.ones(len(cells.row)), edges), (nodes, nodes))
    _, labels = csgraph.connected_components(graph, directed=False)
    return labels[:rows], labels[rows:]
