"""The goal `total`."""

from trgam_core import GoalStrategy


class Total(GoalStrategy):
    """The value of all the teams together is as high as possible, with rewards and penalties."""

    measure = "total"
