"""The rounds of set partitioning. The package's docstring has the idea and an example.

Each round lists the teams whose loss is within a limit, and offers the best split of them. Every
other split has a team that loses more, so the bound falls to the Lagrangian bound less that limit.
The limit begins at a part of the gap, because a short list is quick to choose from, and a better
incumbent shortens the later lists. When it reaches the whole gap, the proof is complete.
"""

import math
from collections.abc import Callable
from contextlib import suppress

from trgam_core import MoveEvaluator
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.shared.mip import NodeLimitError
from trgam_plugins.searches.milp.teams.merged_bound.like_rows import RowGroups
from trgam_plugins.searches.milp.teams.merged_bound.relaxation import MergedRelaxation
from trgam_plugins.searches.milp.teams.partitioning.choice import (
    has_outlier,
    offer_best_choice,
    without_hopeless,
)
from trgam_plugins.searches.milp.teams.partitioning.columns import ColumnMaker, Columns
from trgam_plugins.searches.milp.teams.partitioning.listing import TeamListing, TooManyError
from trgam_plugins.searches.milp.teams.partitioning.master import Master
from trgam_plugins.searches.milp.teams.partitioning.parameters import PartitioningParameters
from trgam_plugins.searches.milp.teams.partitioning.role_losses import role_losses
from trgam_plugins.searches.milp.teams.staffing import Staffing


def prove_by_partitioning(
    linking: LinkingRows,
    relaxation: MergedRelaxation,
    incumbent: Incumbent,
    most_listed: int,
    parameters: PartitioningParameters,
) -> None:
    """Close the gap, unless that takes too long a list or tree.

    Args:
        linking: The problem.
        relaxation: The source of the duals.
        incumbent: It keeps the splits and the bounds of the rounds that were finished.
        most_listed: How many teams one list may hold.
        parameters: The tuning values.
    """
    problem = linking.problem
    if not most_listed or linking.teams > parameters.most_teams:
        return
    if problem.rule_tests:
        return  # The columns know nothing of what an `allows` test refuses or charges.
    rules = problem.move_evaluator()
    if rules.has_shared_prices:
        return  # A wish over several teams has no price for one team alone.
    duals = relaxation.duals(incumbent)
    if duals is None:
        return
    staffing = Staffing(linking)
    losses = role_losses(linking, staffing, duals, parameters)
    if losses is None:
        return

    listing = TeamListing(staffing, losses.roles, most_listed, incumbent.checkpoint)
    keeps_all_roles = _do_roles_matter(linking, rules)
    maker = ColumnMaker(staffing, rules, keeps_all_roles, incumbent.checkpoint)
    shared_rows = _shared_rows(linking, relaxation.row_groups, rules)
    master = Master(linking, staffing, shared_rows, parameters)

    def columns_within(limit: float) -> list[Columns]:
        lists = []
        for first, like_teams in relaxation.like_teams.groups.items():
            # By person and role. With the least over the like teams, one list serves them all.
            least_losses = losses.losses[like_teams].min(axis=0)
            listed = listing.within(limit, first, least_losses)
            lists.extend(maker.columns(listed, like_teams))
        return lists

    with suppress(TooManyError, NodeLimitError):
        _run_rounds(columns_within, master, losses.bound, rules.value, incumbent, parameters)


def _run_rounds(
    columns_within: Callable[[float], list[Columns]],
    master: Master,
    bound: float,
    base: float,
    incumbent: Incumbent,
    parameters: PartitioningParameters,
) -> None:
    """List, choose and tighten the bound, with a growing limit on the loss.

    Args:
        columns_within: Gives the columns of all the teams whose loss is within a limit.
        master: The program that chooses among them.
        bound: The Lagrangian bound, from which the losses are measured.
        base: What the wishes add to the value while no team has a member.
        incumbent: It receives the splits and the bounds.
        parameters: The tuning values.
    """
    share = parameters.first_share if incumbent.team else parameters.first_share_without_a_team
    limit = share * (bound - incumbent.cutoff)
    while not incumbent.is_gap_closed:
        gap = bound - incumbent.cutoff
        limit = min(parameters.growth * limit, gap)
        lists = without_hopeless(columns_within(limit), base, incumbent)

        value_before = incumbent.value
        is_settled = offer_best_choice(master, lists, base, incumbent)
        if not is_settled:
            return
        if has_outlier(lists, base, incumbent):
            # Nothing is proven, but a better incumbent may keep the outlier off the next list.
            if incumbent.value == value_before:
                return
            continue

        # No split of listed teams beats the incumbent now. Any other has a team that loses more
        # than the limit, and no loss is negative, so the whole split loses more too.
        # At the whole gap, `bound - limit` might round to just above the cutoff.
        bound_on_others = -math.inf if limit == gap else bound - limit
        incumbent.tighten_bound(max(bound_on_others, incumbent.cutoff))


def _has_shared_rule(rules: MoveEvaluator) -> bool:
    """Whether some hard rule spans several teams."""
    return bool((rules.owners < 0).any())


def _do_roles_matter(linking: LinkingRows, rules: MoveEvaluator) -> bool:
    """Whether a rule over several teams may need roles that are not the best for their members."""
    layout = linking.layout
    _, slots = layout.team_and_slot(linking.problem.rule_rows.slot)
    return _has_shared_rule(rules) and bool((slots != layout.member).any())


def _shared_rows(linking: LinkingRows, groups: RowGroups, rules: MoveEvaluator) -> RowGroups:
    """The merged rows that the master needs, because a listed team cannot keep them alone.

    Without a rule over several teams there are none. With one, they are all the rules' rows that
    need no auxiliary variables. Any others are left to the incumbent's check of the chosen split.
    """
    is_needed = groups.is_kept.copy()
    if not _has_shared_rule(rules):
        is_needed[:] = False
    is_needed[: linking.slots] = False  # Every listed team keeps its head counts.
    is_needed[groups.leader[linking.auxiliary_entries.row]] = False
    return RowGroups(groups.leader, is_needed)
