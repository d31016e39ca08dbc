"""The search for several teams: a merged bound, annealing, and branch and cut where it can end."""

import math

import numpy as np

from trgam_core import Problem
from trgam_plugins.searches.incumbent import Incumbent, StoppedError
from trgam_plugins.searches.milp.compact.search import solve_compact
from trgam_plugins.searches.milp.formulation.linking import LinkingRows
from trgam_plugins.searches.milp.teams.annealing import FREE, PLATEAU, Schedule, anneal
from trgam_plugins.searches.milp.teams.best_roles import improve_roles
from trgam_plugins.searches.milp.teams.budgets import Impatient, InOvertime, standing_in
from trgam_plugins.searches.milp.teams.effort import Effort
from trgam_plugins.searches.milp.teams.local_search import LocalSearch
from trgam_plugins.searches.milp.teams.start import Start, find_start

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
        _Search(linking, incumbent).run()
    except StoppedError as stop:
        notes += stop.args
    else:
        notes += [_NO_PROOF] * (not incumbent.is_gap_closed and incumbent.time_left() == math.inf)
    # The weakest team's value says nothing about the roles in the others.
    if incumbent.team and (problem.shape.goal == "weakest" or not incumbent.is_gap_closed):
        try:
            with standing_in(InOvertime, incumbent) as patient:
                improve_roles(linking, patient)
        except StoppedError:
            notes.append(_ROLES_UNCHECKED)
    return notes


class _Search:
    """Each phase does nothing once the gap is closed."""

    def __init__(self, linking: LinkingRows, incumbent: Incumbent) -> None:
        self._linking, self._incumbent, self._effort = linking, incumbent, Effort.of(linking)
        self._start = Start(np.empty(0, np.intp), [])
        self._local: LocalSearch | None = None

    def run(self) -> None:
        incumbent, effort = self._incumbent, self._effort
        if effort.is_exact_first:
            self._branch_and_cut(effort.nodes)
        if not incumbent.is_gap_closed:
            self._start = find_start(self._linking, incumbent)
        self._anneal(PLATEAU, effort.short_work, share=0.1)
        if effort.nodes and not effort.is_exact_first:
            self._anneal(FREE, effort.short_work, share=0.3)
            if incumbent.time_left() < effort.seconds:
                self._anneal(FREE, effort.work, share=0.5)
            self._branch_and_cut(effort.nodes)
        self._anneal(FREE, effort.work, share=1)
        if not incumbent.team:
            self._anneal(FREE, effort.work, share=None)
        if incumbent.time_left() < math.inf:
            self._use_time_left()
        elif not incumbent.team:
            self._branch_and_cut(effort.nodes_without_a_team)

    def _use_time_left(self) -> None:
        is_tree_worthwhile = self._effort.nodes or not self._incumbent.team
        self._anneal(FREE, math.inf, share=0.3 if is_tree_worthwhile else 1)
        if is_tree_worthwhile and not self._incumbent.is_gap_closed:
            solve_compact(self._linking.problem, self._incumbent)

    def _anneal(self, schedule: Schedule, work: float, share: float | None) -> None:
        """Spend so much work, or so large a share of the time that is left, if that is less."""
        incumbent, (pool, roles) = self._incumbent, self._start
        left = incumbent.time_left() - self._effort.seconds_for_roles
        seconds = math.inf if share is None else share * left
        if roles and seconds > 0 and not incumbent.is_gap_closed:
            self._local = self._local or LocalSearch(self._linking, pool, incumbent.context.rng)
            anneal(self._local, incumbent.team or roles, schedule, work, incumbent, seconds)

    def _branch_and_cut(self, nodes: int) -> None:
        if nodes and not self._incumbent.is_gap_closed:
            with standing_in(Impatient, self._incumbent) as impatient:
                impatient.refusals_left = self._effort.refusals
                solve_compact(self._linking.problem, impatient, nodes)
