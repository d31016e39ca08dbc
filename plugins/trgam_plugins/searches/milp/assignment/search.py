"""The best flow on each criterion in turn, and what it proves about the teams."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from trgam_core import Criterion, Problem, Role, SearchContext, SearchResult
from trgam_plugins.arrays import Mask
from trgam_plugins.searches.incumbent import StoppedError
from trgam_plugins.searches.milp.assignment.expansion import assign_by_solver
from trgam_plugins.searches.milp.assignment.face import Face, UnsettledError
from trgam_plugins.searches.milp.assignment.network import Gains, Network
from trgam_plugins.searches.slots import SlotLayout

# The flow's rounding errors grow with its terms. So it proves nothing if they are this many times
# the size of the team's scores and value, as where a constant cancels a huge reward.
_MOST_CANCELLATION = 1e3


class _NoNetworkError(Exception):
    """A criterion is more than the network can state."""


class FlowSearch:
    """Solves a plain assignment as far as its network does.

    Attributes:
        network: The problem's network.
        face: The flows that are best so far.
    """

    def __init__(self, problem: Problem, context: SearchContext) -> None:
        self._problem = problem
        self._context = context
        self._is_finishing = False
        self.network = Network(problem)
        self.face = Face(self.network, self._checkpoint)

    def best_value(self) -> SearchResult | None:
        """The most valuable team, or `None` if the network does not settle that."""
        value = self.network.value()
        if value is not None and self._context.has_chosen_solver and not self.face.is_empty:
            roles = assign_by_solver(self.face, value, self._context)
            if roles is not None and self.face.adopt(roles):
                return self._result(is_proven=True)
        return self._pursue([Criterion("value", np.empty(0))], asks_solver=False)

    def best_in_order(self, criteria: Iterable[Criterion]) -> SearchResult | None:
        """The team that is best on each criterion in turn, or `None` as above."""
        return self._pursue(criteria, self._context.has_chosen_solver)

    def _pursue(self, criteria: Iterable[Criterion], asks_solver: bool) -> SearchResult | None:
        proven_criteria = 0
        try:
            for criterion in criteria:
                if not self._narrow(criterion, asks_solver):
                    return SearchResult(None, proven=True)
                proven_criteria += 1
        except (_NoNetworkError, UnsettledError):
            return None
        except StoppedError:
            return self._best_so_far(proven_criteria)
        return self._result(is_proven=True)

    def _narrow(self, criterion: Criterion, asks_solver: bool) -> bool:
        """Keep the flows that are best on one more criterion. Returns whether there is any."""
        self._checkpoint()
        if criterion.kind == "by-role":
            return self.face.raise_poorest_role(criterion.numbers)
        if criterion.kind == "by-load":
            return self.face.lighten_busiest_member(criterion.numbers)

        gains = None
        if criterion.kind == "value":
            gains = self.network.value()
        elif criterion.kind == "sum":
            layout = SlotLayout.of(self._problem)
            gains = Gains(criterion.numbers[:, layout.leads], criterion.numbers[:, layout.member])
        if gains is None or not self.network.can_state(gains):
            raise _NoNetworkError

        roles: Mask | None = None
        if asks_solver and criterion.kind == "value":
            roles = assign_by_solver(self.face, gains, self._context)
        # A solver gives no duals, so its ties are found here.
        has_flow = self.face.maximize(gains)
        if has_flow and roles is not None:
            self.face.adopt(roles)
        return has_flow

    def _best_so_far(self, proven_criteria: int) -> SearchResult:
        """Round off the flow at which the work was stopped. That takes a few maximum flows.

        It stays in the face, and so is best on the criteria that were finished.
        """
        self._is_finishing = True
        if not self.face.find_flow():
            return SearchResult(None, proven=True)
        result = self._result(is_proven=False)
        if result is None:
            return SearchResult(None)
        return replace(result, proven_criteria=proven_criteria)

    def _result(self, is_proven: bool) -> SearchResult | None:
        """The present flow as a team, or `None` if the network has left out what that breaks."""
        team = self.network.team(self.face.arcs)
        if self.network.is_exact or (self._problem.allows(team) and self._is_worth_its_rows(team)):
            return SearchResult(team, is_proven)
        return None

    def _is_worth_its_rows(self, team: Sequence[Role]) -> bool:
        """Whether the team surely earns the rewards that the rows claim. They may overstate."""
        problem = self._problem
        rules = problem.rule_rows
        if rules.value_row is None:
            return True
        scores = []
        for role in team:
            tasks = list(role.lead_tasks)
            scores += list(problem.weights[tasks] * problem.scores[role.candidate, tasks])
        value = problem.value(team)
        rewards = replace(rules, coefficient=abs(rules.coefficient)).sums(team)[rules.value_row]
        if rewards > _MOST_CANCELLATION * max(np.abs(scores).sum(), abs(value)):
            return False
        parts = [rules.value_offset, rules.sums(team)[rules.value_row], *scores]
        return bool(math.fsum(parts) - value <= 1e-12 * np.abs(parts).sum())

    def _checkpoint(self) -> None:
        """Raise if it is time to stop. Having no team until the end, it gets the grace period."""
        if self._is_finishing or not self._context.should_stop():
            return
        if not self._context.in_grace_period():
            raise StoppedError
