"""The search for several teams: a merged bound, annealing, and a proof where one is in reach."""

import math

from trgam_core import Problem
from trgam_plugins.searches.incumbent import Incumbent, StoppedError
from trgam_plugins.searches.milp.branch_and_cut.search import solve_compact
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.shared.mip import NodeLimitError
from trgam_plugins.searches.milp.teams.annealing.cooling import FREE, PLATEAU, Schedule, anneal
from trgam_plugins.searches.milp.teams.annealing.walk import LocalSearch
from trgam_plugins.searches.milp.teams.best_roles.improvement import improve_roles
from trgam_plugins.searches.milp.teams.budgets import Effort
from trgam_plugins.searches.milp.teams.merged_bound.start import find_start
from trgam_plugins.searches.milp.teams.partitioning.proof import partition

_NO_PROOF = (
    "A proof for this many teams was out of reach, so the search ended by itself. "
    "With a time limit it searches for that long."
)
_ROLES_UNCHECKED = "The search stopped before it had checked that each team has its best roles."


def solve_several_teams(problem: Problem, incumbent: Incumbent) -> list[str]:
    """Improve the incumbent and its bound. Returns notes for the solution."""
    linking, notes = LinkingRows(problem), list[str]()
    if linking.is_plainly_impossible:
        incumbent.tighten_bound(-math.inf)
        return notes
    try:
        effort = Effort.of(linking)
        if effort.is_exact_first:
            _branch_and_cut(incumbent, effort.nodes, effort.refusals)
        if not incumbent.is_gap_closed:
            _Phases(linking, incumbent, effort).run()
    except StoppedError as stop:
        notes += stop.args
    else:
        notes += [_NO_PROOF] * (not incumbent.is_gap_closed and incumbent.time_left() == math.inf)
    # The weakest team's value says nothing about the roles in the others.
    if incumbent.team and (problem.shape.goal == "weakest" or not incumbent.is_gap_closed):
        try:
            with incumbent.finishing():
                improve_roles(linking, incumbent)
        except StoppedError:
            notes.append(_ROLES_UNCHECKED)
    return notes


def _branch_and_cut(incumbent: Incumbent, nodes: int, refusals: int) -> None:
    def count_refusal() -> None:
        nonlocal refusals
        if incumbent.problem.rule_tests:
            refusals -= 1
        if refusals < 0:
            raise NodeLimitError

    if nodes and not incumbent.is_gap_closed:
        with incumbent.watching_vain_offers(count_refusal):
            solve_compact(incumbent.problem, incumbent, nodes)


class _Phases:
    """Each phase does nothing once the gap is closed."""

    def __init__(self, linking: LinkingRows, incumbent: Incumbent, effort: Effort) -> None:
        self._linking, self._incumbent, self._effort = linking, incumbent, effort
        self._start = find_start(linking, incumbent)
        self._local: LocalSearch | None = None
        self._listed_at: float | None = None

    def run(self) -> None:
        incumbent, effort = self._incumbent, self._effort
        self._anneal(PLATEAU, effort.short_work, share=0.1)
        if effort.nodes:
            # The more teams there are, the dearer a proof is beside more annealing.
            self._anneal(
                FREE, min(effort.short_work * (self._linking.teams - 1), effort.work), share=0.2
            )
            self._partition()
        self._anneal(FREE, effort.work, share=0.8 if effort.nodes else 1)
        if not incumbent.team:
            self._anneal(FREE, effort.work, share=None)
        self._partition()
        has_limit = incumbent.time_left() < math.inf
        with_a_team = effort.nodes if has_limit else effort.last_nodes
        nodes = with_a_team if incumbent.team else effort.nodes_without_a_team
        if not has_limit:
            _branch_and_cut(incumbent, nodes * (not effort.is_exact_first), effort.refusals)
            return
        if incumbent.time_left() > 2 * effort.seconds_for_roles:
            self._anneal(FREE, math.inf, share=0.3 if nodes else 1)
        if nodes and not incumbent.is_gap_closed:
            self._partition()
            solve_compact(incumbent.problem, incumbent)

    def _anneal(self, schedule: Schedule, work: float, share: float | None) -> None:
        """Spend so much work, or so large a share of the time that is left, if that is less."""
        incumbent, (pool, roles, _) = self._incumbent, self._start
        left = max(
            incumbent.time_left() - self._effort.seconds_for_roles, incumbent.time_left() / 2
        )
        seconds = math.inf if share is None else share * left
        if roles and seconds > 0 and not incumbent.is_gap_closed:
            self._local = self._local or LocalSearch(self._linking, pool, incumbent.context.rng)
            anneal(self._local, incumbent.team or roles, schedule, work, incumbent, seconds)

    def _partition(self) -> None:
        """It is worth another try only if the gap has shrunk."""
        incumbent = self._incumbent
        if incumbent.value != self._listed_at and not incumbent.is_gap_closed:
            partition(self._linking, self._start.relaxation, incumbent, self._effort.listed_teams)
            self._listed_at = incumbent.value
