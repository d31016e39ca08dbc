"""The proof by set partitioning: list each team that could be in a better solution, and choose.

Like teams share their columns, so there is no symmetry. Each column keeps its team's own rules
exactly, so the linear relaxation is far tighter than the compact model's.
"""

import math
from contextlib import suppress

import numpy as np

from trgam_plugins.arrays import Mask
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.shared.mip import NodeLimitError
from trgam_plugins.searches.milp.teams.merged_bound.relaxation import MergedRelaxation
from trgam_plugins.searches.milp.teams.partitioning.columns import Columns, Judge
from trgam_plugins.searches.milp.teams.partitioning.listing import TeamListing, TooManyError
from trgam_plugins.searches.milp.teams.partitioning.master import Master
from trgam_plugins.searches.milp.teams.partitioning.role_losses import role_losses
from trgam_plugins.searches.milp.teams.seating import Seating

_MOST_TEAMS = 20
_GROWTH = 1.5
# Beside a value this many times the incumbent's magnitude, HiGHS cannot tell good teams apart.
_OUTLIER = 1e4


def partition(
    linking: LinkingRows, relaxation: MergedRelaxation, incumbent: Incumbent, most_listed: int
) -> None:
    """Close the gap, unless that takes too long a list or tree."""
    problem = linking.problem
    if not most_listed or linking.teams > _MOST_TEAMS or problem.rule_tests:
        return
    seating, evaluator, duals = (
        Seating(linking, ()),
        problem.move_evaluator(),
        relaxation.duals(incumbent),
    )
    if (
        evaluator.has_shared_prices
        or not duals
        or not (table := role_losses(linking, seating, duals))
    ):
        return
    listing = TeamListing(seating, table.roles, most_listed, incumbent.checkpoint)
    judge = Judge(seating, table.roles, evaluator, incumbent.checkpoint)
    width, is_spanned = len(table.roles), bool((evaluator.owners < 0).any())
    # A rule over several teams may need roles that are not the best for their members.
    by_members = not is_spanned or bool((problem.rule_rows.slot % width == width - 1).all())
    rows = _plain_rows(linking, relaxation) & is_spanned
    master = Master(linking, relaxation.group, rows, judge, seating.may_sit_out)
    goal = _best_weakest if problem.shape.goal == "weakest" else _best_total
    # A short list is quick to choose from, and a better incumbent shortens the later lists.
    gap = (table.bound - incumbent.cutoff) * (0.1 if incumbent.team else 0.001)
    with suppress(TooManyError, NodeLimitError):
        while not incumbent.is_gap_closed:
            gap, kinds = min(_GROWTH * gap, table.bound - incumbent.cutoff), list[Columns]()
            is_whole_gap = gap == table.bound - incumbent.cutoff
            for first in np.unique(relaxation.firsts).tolist():
                alike = np.flatnonzero(relaxation.firsts == first)
                teams = listing.within(gap, first, table.losses[alike].min(axis=0))
                kinds += judge.columns(teams, alike.tolist(), by_members)
            kinds, before = _hopeful(kinds, incumbent, evaluator.value), incumbent.value
            if not goal(master, kinds, incumbent, evaluator.value):
                return
            if not _has_outlier(kinds, incumbent, evaluator.value):
                beyond = -math.inf if is_whole_gap else table.bound - gap
                incumbent.tighten_bound(max(beyond, incumbent.cutoff))
            elif incumbent.value == before:
                return


def _hopeful(kinds: list[Columns], incumbent: Incumbent, base: float) -> list[Columns]:
    """Without the columns that miss the cutoff even beside the best of all the others."""
    if not all(len(kind.values) for kind in kinds):
        return [kind.only(np.empty(0, np.intp)) for kind in kinds]
    is_weakest = incumbent.problem.shape.goal == "weakest"
    summed = [kind.added + kind.values * (not is_weakest) for kind in kinds]
    best = base + sum(len(kind.owners) * own.max() for kind, own in zip(kinds, summed, strict=True))
    hopes = (
        best - (own.max() - own) + kind.values * is_weakest
        for kind, own in zip(kinds, summed, strict=True)
    )
    return [
        kind.only(np.flatnonzero(hope > incumbent.cutoff))
        for kind, hope in zip(kinds, hopes, strict=True)
    ]


def _has_outlier(kinds: list[Columns], incumbent: Incumbent, base: float) -> bool:
    """Whether some value is so large that a choice among these columns proves nothing."""
    sizes = abs(np.concatenate([[base], *(np.append(kind.values, kind.added) for kind in kinds)]))
    usual = incumbent.magnitude or sizes[sizes > 0].min(initial=np.inf)
    return bool(incumbent.team and sizes.max() > _OUTLIER * usual)


def _best_total(master: Master, kinds: list[Columns], incumbent: Incumbent, base: float) -> bool:
    """Whether nothing better is left in the lists. `base` is what wishes add with no members."""
    values = [kind.values + kind.added for kind in kinds]
    chosen = master.solve(kinds, values, incumbent.cutoff - base, incumbent)
    return chosen is None or incumbent.offer(master.as_roles(chosen))


def _best_weakest(master: Master, kinds: list[Columns], incumbent: Incumbent, base: float) -> bool:
    """Raise a floor under the teams' values, and at each height find the best for the wishes."""
    added = sum(len(kind.owners) * kind.added.max(initial=-np.inf) for kind in kinds)
    floor = -math.inf
    while True:
        floor = max(floor, incumbent.cutoff - base - added)
        kinds = [kind.only(np.flatnonzero(kind.values > floor)) for kind in kinds]
        chosen = master.solve(kinds, [kind.added for kind in kinds], -math.inf, incumbent)
        if chosen is None:
            return True
        if not incumbent.offer(master.as_roles(chosen)):
            return False
        floor = min(kind.values.min() for kind in chosen)
        added = sum(kind.added.sum() for kind in chosen)


def _plain_rows(linking: LinkingRows, relaxation: MergedRelaxation) -> Mask:
    """The merged rows of rules that need no auxiliaries. Any others are left to the last check."""
    is_plain = relaxation.is_kept.copy()
    is_plain[: linking.slots] = is_plain[relaxation.group[linking.auxiliary_entries.row]] = False
    return is_plain
