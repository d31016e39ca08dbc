"""The tuning values of the search for several teams, gathered from its phases."""

from dataclasses import dataclass, field

from trgam_plugins.searches.milp.teams.annealing.parameters import AnnealingParameters
from trgam_plugins.searches.milp.teams.best_roles.parameters import BestRolesParameters
from trgam_plugins.searches.milp.teams.budgets import BudgetParameters
from trgam_plugins.searches.milp.teams.grouping import GroupingParameters
from trgam_plugins.searches.milp.teams.merged_bound.parameters import MergedBoundParameters
from trgam_plugins.searches.milp.teams.partitioning.parameters import PartitioningParameters


@dataclass(frozen=True)
class TimeShares:
    """Under a time limit, the most that each run of annealing may take of the time that is left.

    Attributes:
        plateau: For the run that keeps the merged relaxation's total.
        early: For the short run before the first try at a proof.
        full: For the full run, where a proof is in reach. Otherwise it may take all the time.
        extra: For the run that uses up a long limit, where branch and cut is to follow.
            Otherwise it takes all the time.
    """

    plateau: float = 0.1
    early: float = 0.2
    full: float = 0.8
    extra: float = 0.3


@dataclass(frozen=True)
class TeamsParameters:
    """Every tuning value of the search. They bear on its speed, and never on what it may claim."""

    budgets: BudgetParameters = field(default_factory=BudgetParameters)
    grouping: GroupingParameters = field(default_factory=GroupingParameters)
    time_shares: TimeShares = field(default_factory=TimeShares)
    merged_bound: MergedBoundParameters = field(default_factory=MergedBoundParameters)
    annealing: AnnealingParameters = field(default_factory=AnnealingParameters)
    partitioning: PartitioningParameters = field(default_factory=PartitioningParameters)
    best_roles: BestRolesParameters = field(default_factory=BestRolesParameters)
