"""The `dominance` refiner.

This team has two members. The third candidate is beaten at both tasks by two others, and goes. The
fourth is the best at the second task, and stays:

    >>> problem = Problem.from_scores([[9, 6], [8, 7], [7, 5], [1, 8]])
    >>> np.asarray(Dominance().refine(problem).keep).tolist()
    [0, 1, 3]
"""

from dataclasses import dataclass

import numpy as np

from trgam_core import Problem, Refinement, Refiner
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.features import EVERY_FEATURE

# Counts as a blank's score when candidates are ranked.
_BLANK_STRENGTH = -1e12


@dataclass(frozen=True)
class DominanceParameters:
    """Limits on the work. Less work can only keep more candidates.

    Attributes:
        most_comparisons: Of one score with another, in all. This is about half a second's worth.
        most_rivals: How many of the strongest candidates are tried as stand-ins.
        block_size: How many candidates are judged at once, which bounds the memory.
    """

    most_comparisons: int = 1_000_000_000
    most_rivals: int = 2_000
    block_size: int = 8_192


class Dominance(Refiner):
    """Drops whoever is matched or beaten at every task by a whole team's worth of others. Safe.

    One of those others is always free to take over the role. A role that a rule bars someone from
    is treated as one that they have no score for. Anyone who counts towards any other rule or wish
    is kept, and is never counted as someone who could take over.
    """

    supported_features = EVERY_FEATURE
    accepts_any_order = True

    def refine(self, problem: Problem) -> Refinement:
        if problem.shape.everyone:
            return _keeping_all(problem, "everyone is to be placed")
        if problem.rule_tests:
            test = str(problem.rule_tests[0])
            return _keeping_all(problem, f"the rule {test!r} tests whole teams")

        keep = np.zeros(len(problem.scores), np.bool_)
        keep[problem.rule_rows.candidate] = True
        free = np.flatnonzero(~keep)
        if keep.any() and len(free) <= _most_members(problem):
            reason = "the rules count nearly everyone, so nobody is replaceable"
            return _keeping_all(problem, reason)
        keep[undominated(problem, free, DominanceParameters())] = True
        return Refinement(np.flatnonzero(keep), safe=True)


def undominated(problem: Problem, candidates: Indices, parameters: DominanceParameters) -> Indices:
    """Those of the candidates for whom the others have no whole team of stand-ins.

    Only the strongest are tried as rivals, which bounds the work and can only keep more.
    """
    scores_each = len(_profiles(problem, candidates[:0]))
    affordable = parameters.most_comparisons // max(1, len(candidates) * scores_each)
    rival_count = min(len(candidates), affordable, parameters.most_rivals)
    if rival_count < _most_members(problem):
        return candidates

    blocks = np.array_split(candidates, len(candidates) // parameters.block_size + 1)
    strength = np.concatenate([_strength(problem, block) for block in blocks])
    strongest = np.argpartition(-strength, rival_count - 1)[:rival_count]
    strongest.sort()
    order = np.argsort(-strength[strongest], kind="stable")
    rivals = candidates[strongest[order]]

    rank = np.full(len(problem.scores), rival_count)
    rank[rivals] = np.arange(rival_count)
    rival_profiles = _profiles(problem, rivals)
    survivors = []
    for block in blocks:
        survivors.append(block[_survives(problem, block, rival_profiles, rank[block])])
    return np.concatenate(survivors)


def _survives(problem: Problem, candidates: Indices, rivals: Floats, rank: Indices) -> Mask:
    """For each candidate, whether fewer rivals dominate them than there are members.

    Args:
        problem: The problem.
        candidates: Those to judge.
        rivals: The rivals' profiles, by score and rival, with the strongest rival first.
        rank: For each candidate, how many rivals come before them.
    """
    # By rival and candidate. A rival counts only against those ranked after them, so that equals
    # do not drop each other.
    dominates = np.arange(rivals.shape[1])[:, None] < rank
    for theirs, own in zip(rivals, _profiles(problem, candidates), strict=True):
        dominates &= theirs[:, None] >= own
        if not dominates.any():
            break
    stand_ins = dominates.sum(axis=0, dtype=np.int16)
    return np.asarray(stand_ins < _most_members(problem))


def _profiles(problem: Problem, candidates: Indices) -> Floats:
    """By score and candidate: their scores as lead and as helper, with minus infinity for none."""
    table = problem.lead_scores[candidates]
    if problem.help_scores is not problem.lead_scores:
        table = np.hstack([table, problem.help_scores[candidates]])
    return np.ascontiguousarray(np.fmax(table, -np.inf).T)


def _strength(problem: Problem, candidates: Indices) -> Floats:
    """A number for each candidate, which is no lower than that of anyone whom they dominate."""
    profiles = _profiles(problem, candidates)
    return np.asarray(np.maximum(profiles, _BLANK_STRENGTH).sum(axis=0))


def _most_members(problem: Problem) -> int:
    """The most people that can be placed."""
    return sum(max(size) for size in problem.sizes)


def _keeping_all(problem: Problem, reason: str) -> Refinement:
    everyone = np.arange(len(problem.scores))
    return Refinement(everyone, True, [f"The refiner 'dominance' dropped nobody: {reason}."])
