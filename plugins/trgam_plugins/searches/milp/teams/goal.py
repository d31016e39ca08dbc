"""All that the search for several teams needs to know about the goal."""

from trgam_core import Problem


def is_max_min(problem: Problem) -> bool:
    """Whether the goal is the least of the teams' values. If not, it is their sum.

    Either way, the rewards less the penalties of the wishes are added to it.
    """
    return problem.shape.goal == "weakest"
