"""The search for a grouping: everyone is placed, nobody has a role, and each group counts alone.

It reads the rules through `GroupEvaluator`, and so never has their rows built.
"""

import math
from dataclasses import dataclass, field

from trgam_core import GroupEvaluator, Problem
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.teams.subsets import group_count, solve_by_subsets
from trgam_plugins.searches.milp.teams.swaps.cooling import anneal_by_swaps
from trgam_plugins.searches.milp.teams.swaps.parameters import SwapParameters


@dataclass(frozen=True)
class GroupingParameters:
    """The tuning values of the search for a grouping.

    Attributes:
        always_listed: Up to this many people, every group is listed whatever that takes.
        most_listed_people: Up to this many it may be, if all the teams have the same rules,
        most_listed_groups: and there are at most this many groups.
        most_places_for_rows: The rows are out of reach beyond this many people times teams.
        growth: Under a time limit, each run of swaps is this many times as long as the last.
        swaps: The values of annealing by swaps.
    """

    always_listed: int = 12
    most_listed_people: int = 16
    most_listed_groups: int = 13_000
    most_places_for_rows: int = 40_000
    growth: float = 4
    swaps: SwapParameters = field(default_factory=SwapParameters)


def solve_grouping(
    evaluator: GroupEvaluator, incumbent: Incumbent, parameters: GroupingParameters
) -> bool:
    """Find a good grouping, and prove it the best if there are few people.

    Returns:
        Whether that is all that can be done. If not, the rows may yet give a proof.
    """
    problem = incumbent.problem
    size = problem.sizes[0]
    people = len(problem.scores)
    if not size.min * len(problem.sizes) <= people <= size.max * len(problem.sizes):
        incumbent.tighten_bound(-math.inf)
        return True
    if _can_list(problem, evaluator, parameters):
        solve_by_subsets(evaluator, incumbent)
        return incumbent.bound <= incumbent.value

    schedule = parameters.swaps.schedule_for(people)
    anneal_by_swaps(evaluator, incumbent, schedule, parameters.swaps)

    can_build_rows = people * len(problem.sizes) <= parameters.most_places_for_rows
    may_be_proven = incumbent.team is None or not evaluator.has_squares_or_pairs
    if can_build_rows and may_be_proven:
        return incumbent.bound <= incumbent.value
    while incumbent.time_left() < math.inf and incumbent.bound > incumbent.value:
        # A longer run is better than two short ones, and the last is cooled to fit.
        schedule = schedule._replace(work=schedule.work * parameters.growth)
        incumbent.checkpoint()
        anneal_by_swaps(evaluator, incumbent, schedule, parameters.swaps)
    return True


def _can_list(problem: Problem, evaluator: GroupEvaluator, parameters: GroupingParameters) -> bool:
    people = len(problem.scores)
    if people <= parameters.always_listed:
        return True
    if people > parameters.most_listed_people or evaluator.kinds.any():
        return False
    return group_count(problem) <= parameters.most_listed_groups
