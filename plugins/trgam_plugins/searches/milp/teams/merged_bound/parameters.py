"""The tuning values of the merged relaxation."""

from dataclasses import dataclass


@dataclass(frozen=True)
class MergedBoundParameters:
    """How much of the pool the relaxation takes, and how far it is solved.

    Attributes:
        shortlist_per_member: A pool is cut to this many people for each place in the teams.
        shortest_list: It is never cut to fewer people than this.
        nodes: The limit on the tree. It rises until the relaxation has some solution.
        max_min_nodes: The same where the weakest team counts. That seldom meets this bound, so
            the last bit of the bound is not worth the time.
        max_min_gap: For the same reason, the relative gap that is then left, for each merged team.
        node_growth: The factor by which the limit rises.
    """

    shortlist_per_member: int = 5
    shortest_list: int = 400
    nodes: int = 1000
    max_min_nodes: int = 20
    max_min_gap: float = 0.002
    node_growth: int = 10
