"""The solutions of one piece of the model, best first."""

import math
from collections.abc import Iterator

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.shared.compact_model import CompactModel
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.highs import LinearProgram
from trgam_plugins.searches.milp.shared.mip import run_mip
from trgam_plugins.searches.milp.teams.best_roles.pieces import Piece
from trgam_plugins.searches.milp.teams.goal import is_max_min

# HiGHS's tolerances are absolute, so the largest value of a column is made this large.
_LARGEST_VALUE = 1e4
# On that scale: the gap that HiGHS may leave, and what a later stage may give up of the goal.
_GAP = 1e-7
_GOAL_SLACK = 1e-5


def best_first(
    model: CompactModel, piece: Piece, team_values: Floats, incumbent: Incumbent, most_nodes: int
) -> Iterator[Floats]:
    """Yield a piece's solutions, each as a solution of the whole model with nobody else in it.

    Args:
        model: The whole model.
        piece: The piece to solve.
        team_values: By team, its value now.
        incumbent: It is only asked whether to stop.
        most_nodes: The limit on each tree.

    Raises:
        NodeLimitError: If a tree is too large.
    """
    # The columns that put someone in a slot come before the auxiliary variables.
    columns = piece.columns
    places = columns[columns < model.places]
    scores = np.zeros(len(columns))
    scores[: len(places)] = model.scores[places]
    rewards = model.rewards[columns]
    scale = _LARGEST_VALUE / (max(abs(scores).max(), abs(rewards).max()) or 1)
    scores = scores * scale
    rewards = rewards * scale

    mip = LinearProgram(mip_rel_gap=0.0, mip_abs_gap=_GAP, mip_max_nodes=most_nodes)
    mip.set(mip_heuristic_run_feasibility_jump=False)
    mip.add_rows(piece.lower, piece.upper)
    mip.add_columns(scores + rewards, piece.entries, model.column_upper[columns])
    mip.make_whole(np.flatnonzero(model.is_whole[columns]))

    # For one team with no wishes, the highest score is best under any goal.
    team = model.team[places]
    has_trade_off = rewards.any() or len(np.unique(team)) > 1
    if is_max_min(incumbent.problem) and has_trade_off:
        _put_weakest_first(mip, team, scores, rewards, team_values * scale, incumbent)

    while (solution := _solve(mip, incumbent)) is not None:
        primal = np.zeros(len(model.rewards))
        primal[columns] = solution[: len(columns)]
        yield primal
        # This cut rules out just that solution.
        is_chosen = solution[: len(places)] > 0.5
        mip.add_cut(np.arange(len(places)), np.where(is_chosen, 1.0, -1.0), is_chosen.sum() - 1)


def _put_weakest_first(
    mip: LinearProgram,
    team: Indices,
    scores: Floats,
    rewards: Floats,
    team_values: Floats,
    incumbent: Incumbent,
) -> None:
    """Keep only the solutions that are best for the goal, among which the scores then choose.

    Args:
        mip: The piece's program. It gains a last column, a floor under every team's value.
        team: By column that puts someone in a slot, their team.
        scores: By column, what it adds to its team's value.
        rewards: By column, what it adds through the wishes.
        team_values: By team of the whole problem, its value now, on the same scale.
        incumbent: It is only asked whether to stop.
    """
    floor_column = len(scores)
    beyond_any_team = float(abs(scores).sum() + abs(team_values).max())
    weakest_elsewhere = np.delete(team_values, team).min(initial=beyond_any_team)
    mip.add_columns(np.ones(1), Entries.none(), weakest_elsewhere, -beyond_any_team)
    for own_team in np.unique(team):
        own = np.flatnonzero(team == own_team)
        mip.add_cut(np.append(own, floor_column), np.append(-scores[own], 1), 0)

    goal = np.append(rewards, 1)
    mip.set_values(goal)
    if _solve(mip, incumbent) is not None:
        mip.add_cut(np.arange(len(goal)), -goal, _GOAL_SLACK - mip.value)
    mip.set_values(np.append(scores, 0))


def _solve(mip: LinearProgram, incumbent: Incumbent) -> Floats | None:
    return run_mip(mip, -math.inf, incumbent, lambda primal: None)
