"""The `milp` search, from start to finish."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from trgam_core import Problem, SearchContext, SearchResult, SearchStrategy
from trgam_plugins.features import EVERY_FEATURE
from trgam_plugins.searches.incumbent import Incumbent, StoppedError
from trgam_plugins.searches.milp.compact.search import solve_compact
from trgam_plugins.searches.milp.fallback import with_heuristic_team
from trgam_plugins.searches.milp.formulation.model import Model
from trgam_plugins.searches.milp.formulation.objective_step import objective_step
from trgam_plugins.searches.milp.integer.restricted_problem import RestrictedProblem
from trgam_plugins.searches.milp.relaxation.column_generation import ColumnGeneration
from trgam_plugins.searches.milp.relaxation.count_branching import branch_on_load, branch_on_weight
from trgam_plugins.searches.milp.relaxation.diving import offer_if_integral
from trgam_plugins.searches.milp.teams.search import solve_several_teams


class Milp(SearchStrategy):
    """Exact and fast on pools of any size: prices every role, then searches the few that matter.

    It handles every problem, on a compact 0/1 model that HiGHS solves. Where each member leads one
    task, column generation over whole roles is a much faster way to the same proof.
    """

    supported_features = EVERY_FEATURE

    def search(self, problem: Problem, context: SearchContext) -> SearchResult:
        incumbent, notes = _TreeIncumbent(problem, context), list[str]()
        try:
            if "several-teams" in problem.features:
                notes += solve_several_teams(problem, incumbent)
            elif problem.features or not _solved_over_roles(problem, incumbent):
                solve_compact(problem, incumbent)
        except StoppedError as stop:
            notes += stop.args
        result = incumbent.result(notes)
        if result.team or result.proven or problem.features:
            return result
        return with_heuristic_team(result, problem, context)


def _solved_over_roles(problem: Problem, incumbent: "_TreeIncumbent") -> bool:
    """Branch and price. False if too many roles could matter to list them."""
    model = Model(problem)
    if model.is_plainly_impossible:
        incumbent.tighten_bound(-math.inf)
        return True
    open_nodes = [_Node(math.inf, partial(ColumnGeneration.start, model, incumbent))]
    while open_nodes:
        node = open_nodes.pop()
        incumbent.enter(node, open_nodes)
        if not incumbent.is_gap_closed:
            open_nodes += (children := _solve_or_branch(node.relaxation(), incumbent))
            if not children and not incumbent.is_gap_closed:
                incumbent.leave_tree()
                return False
    return True


def _solve_or_branch(relaxation: ColumnGeneration, incumbent: "_TreeIncumbent") -> list["_Node"]:
    """Close the gap at one node, or return its children."""
    certificate = relaxation.solve()
    offer_if_integral(relaxation)
    if not incumbent.is_gap_closed:
        incumbent.find_step()
    if incumbent.is_gap_closed:
        return []
    restricted = RestrictedProblem(relaxation, certificate)
    branches, finer = branch_on_load(relaxation.master), branch_on_weight(relaxation.master)
    if not branches:
        is_degenerate = restricted.try_short_list()
        if is_degenerate and not incumbent.is_gap_closed:
            branches = finer
    if not branches:
        restricted.finish()
    child = partial(relaxation.child, duals=certificate.duals)
    return [_Node(incumbent.bound, partial(child, branch)) for branch in branches]


class _Node(NamedTuple):
    """The teams that keep some count bounds: a bound on their values, and their relaxation."""

    bound: float
    relaxation: Callable[[], ColumnGeneration]


class _TreeIncumbent(Incumbent):
    """An incumbent whose `bound` is that of the node being solved."""

    _open_bound = -math.inf
    _has_step = False

    @property
    def global_bound(self) -> float:
        return max(super().global_bound, self._open_bound)

    def enter(self, node: _Node, open_nodes: list[_Node]) -> None:
        self.bound = node.bound
        self._open_bound = max((other.bound for other in open_nodes), default=-math.inf)

    def leave_tree(self) -> None:
        self.bound, self._open_bound = self.global_bound, -math.inf

    def find_step(self) -> None:
        """This takes a pass over the pool, so it waits until there is a gap to close."""
        if not self._has_step:
            self.step, self._has_step = objective_step(self.problem), True
