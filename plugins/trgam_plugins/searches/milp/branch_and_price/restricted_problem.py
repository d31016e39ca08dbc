"""Closing the gap between the incumbent and the bound, over the roles that fixing leaves.

Say that the bound is 91, and that the first list has every role with a reduced cost under 0.3. A
team with any other role is worth at most 90.7. If the list's best team is worth 90.8, that is the
proof. If it is worth 90.5, the bound falls to 90.7, and a longer list must reach a cost of 0.5.
"""

import math
from collections.abc import Iterator

from trgam_plugins.searches.milp.branch_and_price.column_generation.member_bound import MemberBound
from trgam_plugins.searches.milp.branch_and_price.column_generation.relaxation import (
    ColumnGeneration,
)
from trgam_plugins.searches.milp.branch_and_price.diving import dive
from trgam_plugins.searches.milp.branch_and_price.parameters import BranchAndPriceParameters
from trgam_plugins.searches.milp.branch_and_price.role_enumeration import (
    EnumeratedRoles,
    enumerate_roles,
)
from trgam_plugins.searches.milp.branch_and_price.roles import Roles
from trgam_plugins.searches.milp.branch_and_price.tree.branch_and_bound import BranchAndBound
from trgam_plugins.searches.milp.branch_and_price.tree.program import IntegerProgram
from trgam_plugins.searches.milp.branch_and_price.work_budget import WorkBudget


class RestrictedProblem:
    """The integer problem of one node, over the roles whose reduced cost is within the gap."""

    def __init__(
        self,
        relaxation: ColumnGeneration,
        pricing: MemberBound,
        budget: WorkBudget,
        parameters: BranchAndPriceParameters,
    ) -> None:
        self._relaxation = relaxation
        self._pricing = pricing
        self._budget = budget
        self._parameters = parameters
        self._model = relaxation.model
        self._incumbent = relaxation.incumbent
        self._used = relaxation.master.used_roles
        self._list_length = parameters.lists.first_roles_per_member * self._model.size.max

    def try_short_list(self) -> None:
        """Search a short list of roles, or dive if ties swamp it."""
        enumerated = self._enumerate()
        noise = 1e-6 * self._relaxation.master.unit
        is_swamped = enumerated.complete_below < min(self._gap, noise)
        if is_swamped:
            dive(self._relaxation, self._parameters.dive)
        else:
            self._search(enumerated)

    def finish(self) -> None:
        """Search ever longer lists, until one holds every role that could matter or is too long."""
        while self._list_length <= self._parameters.lists.most_roles:
            if self._incumbent.is_gap_closed or not self._budget.left:
                return
            self._search(self._enumerate())

    @property
    def _gap(self) -> float:
        return self._pricing.gap(self._incumbent.cutoff)

    def _enumerate(self) -> EnumeratedRoles:
        checkpoint = self._incumbent.checkpoint
        return enumerate_roles(self._model, self._pricing, self._gap, self._list_length, checkpoint)

    def _search(self, enumerated: EnumeratedRoles) -> None:
        """Search one list, tighten the bound, and set the length of the next."""
        incumbent = self._incumbent
        lists = self._parameters.lists
        if enumerated.complete_below >= self._gap:
            bound = self._branch_and_bound(enumerated.roles, most_work=math.inf, floor=-math.inf)
            incumbent.tighten_bound(bound)
            self._list_length = lists.most_roles + 1  # No longer list could add anything.
            return

        # A team with a role that is not listed is worth at most this.
        beyond = self._pricing.bound - enumerated.complete_below + self._pricing.rounding
        roles = Roles.joined([enumerated.roles, self._used]).distinct()
        # Looking below it finds a good team early, but is endless if a test rejects them all.
        if self._model.problem.rule_tests:
            bound = self._branch_and_bound(roles, most_work=math.inf, floor=beyond)
        else:
            bound = self._branch_and_bound(roles, lists.work_on_a_short_list, floor=-math.inf)
        incumbent.tighten_bound(max(beyond, bound))
        self._list_length *= lists.growth

    def _branch_and_bound(self, roles: Roles, most_work: float, floor: float) -> float:
        """Offer the best team of these roles. Returns a bound on those that are above `floor`."""
        for program in self._programs(roles):
            tree = BranchAndBound(program, self._incumbent, floor, self._parameters.branching)
            unexplored = tree.search(min(most_work, self._budget.left))
            self._budget.spent += tree.work
            if unexplored > max(floor, self._incumbent.cutoff):
                return unexplored
        return self._incumbent.cutoff

    def _programs(self, roles: Roles) -> Iterator[IntegerProgram]:
        """The program, and again on a finer scale while an outlier has made it too coarse."""
        incumbent = self._incumbent
        ceiling = math.inf
        largest_useful_unit = math.inf
        while len(roles) and not incumbent.is_gap_closed:
            program = IntegerProgram(self._model, self._pricing, incumbent.cutoff, roles, ceiling)
            if program.unit > largest_useful_unit:
                return
            yield program
            if incumbent.team and program.top > 100 * incumbent.magnitude:
                # A team with a column that large would have stood out, so there is none.
                ceiling = program.top / 10
                largest_useful_unit = math.inf
            else:
                largest_useful_unit = program.unit / 100
