"""The `dominance` refiner."""

import numpy as np

from trgam_core import Problem, Refinement, Refiner
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.features import EVERY_FEATURE

_BLOCK = 8_192
# Comparisons of one score with another, in all: about half a second's worth.
_MOST_COMPARISONS = 1_000_000_000


class Dominance(Refiner):
    """Drops whoever is matched or beaten at every task by a whole team's worth of others. Safe.

    One of those others is always free to take over the role. A role that a rule bars someone from
    is treated as one that they have no score for. Anyone who counts towards any other rule or wish
    is kept, and is never counted as someone who could take over.
    """

    supported_features = EVERY_FEATURE

    def refine(self, problem: Problem) -> Refinement:
        everyone = np.arange(len(problem.scores))
        if problem.shape.everyone:
            return _aside(everyone, "everyone is to be placed")
        if problem.rule_tests:
            return _aside(everyone, f"the rule {str(problem.rule_tests[0])!r} tests whole teams")
        is_free = np.ones(len(everyone), np.bool_)
        is_free[problem.rule_rows.candidate] = False
        free = np.flatnonzero(is_free)
        if len(free) <= _members(problem) and len(free) < len(everyone):
            return _aside(everyone, "the rules count nearly everyone, so nobody is replaceable")
        keep = ~is_free
        keep[_undominated(problem, free)] = True
        return Refinement(np.flatnonzero(keep), safe=True)


def _members(problem: Problem) -> int:
    """The most people that can be placed."""
    return sum(max(size) for size in problem.sizes)


def _aside(everyone: Indices, reason: str) -> Refinement:
    return Refinement(everyone, True, [f"The refiner 'dominance' dropped nobody: {reason}."])


def _undominated(problem: Problem, rows: Indices) -> Indices:
    """Only the strongest are tried as rivals, which bounds the work and can only keep more."""
    blocks = np.array_split(rows, len(rows) // _BLOCK + 1)
    strength = np.concatenate([_strength(problem, block) for block in blocks])
    width = _profiles(problem, rows[:0]).shape[0]
    count = min(len(rows), _MOST_COMPARISONS // max(1, len(rows) * width), 2_000)
    if count < _members(problem):
        return rows
    strongest = np.sort(np.argpartition(-strength, count - 1)[:count])
    rivals = rows[strongest[np.argsort(-strength[strongest], kind="stable")]]
    # A rival counts only against those ranked after them, so that equals do not drop each other.
    rank = np.full(len(problem.scores), count)
    rank[rivals] = np.arange(count)
    profiles = _profiles(problem, rivals)
    return np.concatenate(
        [block[_survive(problem, block, profiles, rank[block])] for block in blocks]
    )


def _survive(problem: Problem, rows: Indices, rivals: Floats, rank: Indices) -> Mask:
    beaten = np.arange(rivals.shape[1])[:, None] < rank
    for theirs, own in zip(rivals, _profiles(problem, rows), strict=True):
        beaten &= theirs[:, None] >= own
        if not beaten.any():
            break
    return np.asarray(beaten.sum(axis=0, dtype=np.int16) < _members(problem))


def _profiles(problem: Problem, rows: Indices) -> Floats:
    """A column for each candidate: their scores as lead and as helper, with the lowest for none."""
    table = problem.lead_scores[rows]
    if problem.help_scores is not problem.lead_scores:
        table = np.hstack([table, problem.help_scores[rows]])
    return np.ascontiguousarray(np.fmax(table, -np.inf).T)


def _strength(problem: Problem, rows: Indices) -> Floats:
    """Ranks a candidate no lower than anyone whom they dominate: blanks are worst."""
    profiles = _profiles(problem, rows)
    return np.asarray(np.maximum(profiles, -1e12).sum(axis=0))
