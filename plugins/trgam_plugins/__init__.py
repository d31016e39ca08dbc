"""trgam's built-in plugins. They arrive through the same hooks as anyone else's.

The names in `__all__` are public. Every other module is private.
"""

from trgam_core import (
    AssignmentSolver,
    GoalStrategy,
    Refiner,
    Rule,
    SearchStrategy,
    StandardizationCase,
    hookimpl,
)
from trgam_plugins.cases import BusyMember, IdleMember, MultiHelperTask, SharedLead, UnaidedTask
from trgam_plugins.goals import (
    EvenLoad,
    Fair,
    FirstChoices,
    MostPeople,
    MostPlaces,
    Total,
    Weakest,
    WorstOff,
)
from trgam_plugins.refiners import Dominance, TopPerTask, TopPerTaskTight
from trgam_plugins.rules import (
    Apart,
    Average,
    Balance,
    Bonus,
    Budget,
    Capacity,
    Chemistry,
    Distinct,
    Exclude,
    InCommon,
    MinScore,
    NewTeammates,
    NotAlone,
    Quota,
    Require,
    Similar,
    Together,
    Workload,
)
from trgam_plugins.searches.enumeration import Enumeration
from trgam_plugins.searches.local_search import LocalSearch
from trgam_plugins.searches.milp import Milp
from trgam_plugins.solvers import Hungarian, MinCostFlow

__all__ = [
    "Apart",
    "Average",
    "Balance",
    "Bonus",
    "Budget",
    "BusyMember",
    "Capacity",
    "Chemistry",
    "Distinct",
    "Dominance",
    "Enumeration",
    "EvenLoad",
    "Exclude",
    "Fair",
    "FirstChoices",
    "Hungarian",
    "IdleMember",
    "InCommon",
    "LocalSearch",
    "Milp",
    "MinCostFlow",
    "MinScore",
    "MostPeople",
    "MostPlaces",
    "MultiHelperTask",
    "NewTeammates",
    "NotAlone",
    "Quota",
    "Require",
    "SharedLead",
    "Similar",
    "Together",
    "TopPerTask",
    "TopPerTaskTight",
    "Total",
    "UnaidedTask",
    "Weakest",
    "Workload",
    "WorstOff",
]


@hookimpl
def trgam_rules() -> list[type[Rule]]:
    return [
        Require,
        Exclude,
        MinScore,
        Budget,
        Quota,
        Apart,
        Together,
        Workload,
        Distinct,
        NotAlone,
        Average,
        Bonus,
        Capacity,
        Balance,
        Similar,
        NewTeammates,
        Chemistry,
        InCommon,
    ]


@hookimpl
def trgam_goals() -> list[type[GoalStrategy]]:
    return [Total, Weakest, MostPeople, MostPlaces, WorstOff, Fair, FirstChoices, EvenLoad]


@hookimpl
def trgam_searches() -> list[type[SearchStrategy]]:
    return [Milp, Enumeration, LocalSearch]


@hookimpl
def trgam_solvers() -> list[type[AssignmentSolver]]:
    return [Hungarian, MinCostFlow]


@hookimpl
def trgam_cases() -> list[type[StandardizationCase]]:
    # Case 5 goes first: it needs to see whole members, before any other case reshapes the rows.
    return [SharedLead, IdleMember, BusyMember, MultiHelperTask, UnaidedTask]


@hookimpl
def trgam_refiners() -> list[type[Refiner]]:
    return [Dominance, TopPerTask, TopPerTaskTight]
