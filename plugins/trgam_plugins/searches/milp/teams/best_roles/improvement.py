"""Giving each team the best roles for its members.

With the members fixed, the compact model falls apart into small pieces: one for each team, unless a
rule ties the roles of several together. Each is solved on its own.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

import numpy as np

from trgam_core import MoveEvaluator, Team
from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.shared.compact_model import CompactModel
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.highs import LinearProgram
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.shared.mip import NodeLimitError, run_mip
from trgam_plugins.searches.milp.teams.merged_bound.relaxation import slots_of
from trgam_plugins.searches.milp.teams.seating import Seating

_MOST_NODES = 2000
# How many sets of roles a piece may show to the rules that can only test finished teams.
_MOST_TRIES = 100
_LARGEST_VALUE = 1e4


class _Piece(NamedTuple):
    """Some columns of the model, and their rows, numbered from 0."""

    columns: Indices
    entries: Entries
    lower: Floats
    upper: Floats


def improve_roles(linking: LinkingRows, incumbent: Incumbent) -> None:
    """Change the incumbent's roles to raise its value or, at the same value, its teams' total."""
    seating = Seating(linking, incumbent.team or ())
    blocks = seating.team[:, None, None] == np.arange(linking.teams)[:, None]
    model = CompactModel(linking, blocks.repeat(len(linking.loads), axis=2))
    pieces, problem = list(_pieces(model)), linking.problem
    # Under wishes, what one team should do for them depends on how weak the others are.
    is_coupled = bool(problem.rule_tests) or (
        problem.shape.goal == "weakest" and any(model.rewards[p.columns].any() for p in pieces)
    )
    evaluator = problem.move_evaluator() if problem.rule_tests else None
    while True:
        before = incumbent.value, seating.values.sum()
        for piece in pieces:
            with suppress(NodeLimitError):
                _improve_piece(model, piece, seating, evaluator, incumbent)
        gains = np.subtract((incumbent.value, seating.values.sum()), before)
        if not is_coupled or gains.max() <= 1e-9 * incumbent.magnitude:
            return


def _pieces(model: CompactModel) -> Iterator[_Piece]:
    from scipy.sparse import coo_array, csgraph

    linking, width = model.linking, 2 * model.linking.tasks + 1
    members = np.flatnonzero(slots_of(model) % width == width - 1)
    people, row = np.unique(model.candidate[members], return_inverse=True)
    model.add_rows(Entries(row, members, np.ones(len(row))), len(people), 1, 1)
    # Who is a member is settled, so in the rules' rows that is a constant.
    cells, rows = model.entries, len(model.lower)
    is_settled = np.isin(cells.column, members) & (linking.slots <= cells.row)
    is_settled &= cells.row < len(linking.lower)
    settled = np.bincount(cells.row, cells.value * is_settled, rows) / len(linking.loads)
    row, column, value = (part[~is_settled] for part in (cells.row, cells.column, cells.value))
    graph = coo_array((np.ones(len(row)), (row, rows + column)), (rows + len(model.rewards),) * 2)
    label = csgraph.connected_components(graph, directed=False)[1]
    for piece in np.unique(label[rows + members]):
        own_rows, columns = (np.flatnonzero(part == piece) for part in np.split(label, [rows]))
        own = np.flatnonzero(label[row] == piece)
        entries = Entries(
            own_rows.searchsorted(row[own]), columns.searchsorted(column[own]), value[own]
        )
        limits = (limit[own_rows] - settled[own_rows] for limit in (model.lower, model.upper))
        yield _Piece(columns, entries, *limits)


def _improve_piece(
    model: CompactModel,
    piece: _Piece,
    seating: Seating,
    evaluator: MoveEvaluator | None,
    incumbent: Incumbent,
) -> None:
    problem, places = incumbent.problem, piece.columns[piece.columns < model.places]
    teams, values = np.unique(model.team[places]), seating.values[:-1]
    is_priced = model.rewards[piece.columns].any() or bool(problem.rule_tests)
    noise = 1e-12 * incumbent.magnitude
    for primal in islice(_best_first(model, piece, values, incumbent), _MOST_TRIES):
        gain = float(model.scores[places] @ primal[places].round() - values[teams].sum())
        if not is_priced and len(teams) == 1 and gain <= noise:
            return
        kept = [role for role in incumbent.team or () if role.team not in teams]
        team = [*kept, *model.roles(primal)]
        if not problem.allows(team) or (value := problem.value(team)) < incumbent.value - noise:
            continue
        if value > incumbent.value + noise or gain > noise:
            incumbent.team, incumbent.value = team, value
            seating.take(team)
            values = seating.values[:-1]
        # The model does not know what a test charges, so a later solution may still be better.
        if not evaluator or not _is_charged(evaluator, team, teams.tolist()):
            return


def _is_charged(evaluator: MoveEvaluator, roles: Team, teams: list[int]) -> bool:
    own = (evaluator.tested([role for role in roles if role.team == team], team) for team in teams)
    return any(price for _, price in (*own, evaluator.tested(roles, None)))


def _best_first(
    model: CompactModel, piece: _Piece, values: Floats, incumbent: Incumbent
) -> Iterator[Floats]:
    """The solutions of a piece, as solutions of the whole model with nobody else in it."""
    columns, count = piece.columns, np.count_nonzero(piece.columns < model.places)
    scores, rewards = np.zeros(len(columns)), model.rewards[columns]
    scores[:count] = model.scores[columns[:count]]
    scale = _LARGEST_VALUE / (max(abs(scores).max(), abs(rewards).max()) or 1)
    scores, rewards, values = scores * scale, rewards * scale, values * scale
    mip = LinearProgram(mip_rel_gap=0.0, mip_abs_gap=1e-7, mip_max_nodes=_MOST_NODES)
    mip.set(mip_heuristic_run_feasibility_jump=False)
    mip.add_rows(piece.lower, piece.upper)
    mip.add_columns(scores + rewards, piece.entries, model.column_upper[columns])
    mip.make_whole(np.flatnonzero(model.is_whole[columns]))
    team = model.team[columns[:count]]
    if incumbent.problem.shape.goal == "weakest" and (rewards.any() or np.ptp(team)):
        _put_weakest_first(mip, team, scores, rewards, values, incumbent)
    while (found := run_mip(mip, -math.inf, incumbent, lambda primal: None)) is not None:
        primal = np.zeros(len(model.rewards))
        primal[columns] = found[: len(columns)]
        yield primal
        is_chosen = found[:count] > 0.5
        mip.add_cut(np.arange(count), np.where(is_chosen, 1.0, -1.0), is_chosen.sum() - 1)


def _put_weakest_first(
    mip: LinearProgram,
    team: Indices,
    scores: Floats,
    rewards: Floats,
    values: Floats,
    incumbent: Incumbent,
) -> None:
    """Keep only the solutions that are best for the goal, among which the scores then choose."""
    floor, reach = len(scores), float(abs(scores).sum() + abs(values).max())
    mip.add_columns(np.ones(1), Entries.none(), np.delete(values, team).min(initial=reach), -reach)
    for own in (np.flatnonzero(team == each) for each in np.unique(team)):
        mip.add_cut(np.append(own, floor), np.append(-scores[own], 1), 0)
    mip.set_values(goal := np.append(rewards, 1))
    if run_mip(mip, -math.inf, incumbent, lambda primal: None) is not None:
        mip.add_cut(np.arange(floor + 1), -goal, 1e-5 - mip.value)
    mip.set_values(np.append(scores, 0))
