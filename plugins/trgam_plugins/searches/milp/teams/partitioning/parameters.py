"""The tuning values of set partitioning."""

from dataclasses import dataclass


@dataclass(frozen=True)
class PartitioningParameters:
    """How the lists grow, and when to give up.

    Attributes:
        most_teams: With more real teams than this, it is not tried.
        most_roles: Nor is it with more possible roles than this.
        most_losses: Nor with more than this many losses, over all people, teams and roles.
        first_share: The part of the gap from which the limit on a team's loss grows.
        first_share_without_a_team: The same where there is no incumbent, and so a huge gap.
        growth: The factor on that limit before each round.
        most_columns: The most columns in one master problem.
        columns_in_all: The most columns in all the master problems of one try.
        columns_per_solve: What each master problem counts for beside its columns.
        most_nodes: The limit on a master problem's tree.
    """

    most_teams: int = 20
    most_roles: int = 2_000
    most_losses: int = 5_000_000
    first_share: float = 0.1
    first_share_without_a_team: float = 0.001
    growth: float = 1.5
    most_columns: int = 20_000
    columns_in_all: int = 40_000
    columns_per_solve: int = 100
    most_nodes: int = 100
