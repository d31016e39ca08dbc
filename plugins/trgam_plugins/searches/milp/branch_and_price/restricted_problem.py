"""Closing the gap between the incumbent and the bound, over the roles that fixing leaves."""

import math
from collections.abc import Iterator

from trgam_plugins.searches.milp.branch_and_price.column_generation.member_bound import Certificate
from trgam_plugins.searches.milp.branch_and_price.column_generation.relaxation import (
    ColumnGeneration,
)
from trgam_plugins.searches.milp.branch_and_price.diving import dive
from trgam_plugins.searches.milp.branch_and_price.role_enumeration import (
    EnumeratedRoles,
    enumerate_roles,
)
from trgam_plugins.searches.milp.branch_and_price.roles import Roles
from trgam_plugins.searches.milp.branch_and_price.tree.branch_and_bound import BranchAndBound
from trgam_plugins.searches.milp.branch_and_price.tree.program import IntegerProgram
from trgam_plugins.searches.milp.branch_and_price.work_budget import WorkBudget

FIRST_ROLES_PER_MEMBER = 15
MOST_ROLES = 40_000
_GROWTH = 3
_WORK_ON_A_SHORT_LIST = 600.0


class RestrictedProblem:
    """The integer problem over only those roles whose reduced cost is within the gap."""

    def __init__(
        self, relaxation: ColumnGeneration, certificate: Certificate, effort: WorkBudget
    ) -> None:
        self._relaxation, self._certificate, self._effort = relaxation, certificate, effort
        self._model, self._incumbent = relaxation.model, relaxation.incumbent
        self._used = relaxation.master.roles[relaxation.master.primal > 0]
        self._limit = FIRST_ROLES_PER_MEMBER * self._model.size.max

    def try_short_list(self) -> bool:
        """Search a short list of roles, or dive if ties swamp it. Returns whether they do."""
        enumerated = self._enumerate()
        noise = 1e-6 * self._relaxation.master.unit
        is_degenerate = enumerated.complete_below < min(self._gap, noise)
        if is_degenerate:
            dive(self._relaxation)
        else:
            self._search(enumerated)
        return is_degenerate

    def finish(self) -> None:
        """Search ever longer lists, until one holds every role that could matter or is too long."""
        while not self._incumbent.is_gap_closed and self._limit <= MOST_ROLES and self._effort.left:
            self._search(self._enumerate())

    @property
    def _gap(self) -> float:
        return self._certificate.gap(self._incumbent.cutoff)

    def _enumerate(self) -> EnumeratedRoles:
        checkpoint = self._incumbent.checkpoint
        return enumerate_roles(self._model, self._certificate, self._gap, self._limit, checkpoint)

    def _search(self, enumerated: EnumeratedRoles) -> None:
        incumbent = self._incumbent
        if enumerated.complete_below >= self._gap:
            incumbent.tighten_bound(self._branch_and_bound(enumerated.roles, math.inf, -math.inf))
            self._limit = MOST_ROLES + 1
            return
        # A team with a role that is not listed is worth at most this.
        beyond = self._certificate.bound - enumerated.complete_below + self._certificate.rounding
        # Looking below it finds a good team early, but is endless if a test rejects them all.
        work, floor = _WORK_ON_A_SHORT_LIST, -math.inf
        if self._model.problem.rule_tests:
            work, floor = math.inf, beyond
        roles = Roles.joined([enumerated.roles, self._used]).distinct()
        incumbent.tighten_bound(max(beyond, self._branch_and_bound(roles, work, floor)))
        self._limit *= _GROWTH

    def _branch_and_bound(self, roles: Roles, most_work: float, floor: float) -> float:
        """A value that no team of these roles exceeds, unless it is below the floor."""
        for program in self._programs(roles):
            tree = BranchAndBound(program, self._incumbent, floor)
            left = tree.search(min(most_work, self._effort.left))
            self._effort.spent += tree.work
            if left > max(floor, self._incumbent.cutoff):
                return left
        return self._incumbent.cutoff

    def _programs(self, roles: Roles) -> Iterator[IntegerProgram]:
        """The program, and again on a finer scale while an outlier has made it too coarse."""
        incumbent, ceiling, finest = self._incumbent, math.inf, math.inf
        while len(roles) and not incumbent.is_gap_closed:
            program = IntegerProgram(
                self._model, self._certificate, incumbent.cutoff, roles, ceiling
            )
            if program.unit > finest:
                return
            yield program
            finest = program.unit / 100
            if incumbent.team and program.top > 100 * incumbent.magnitude:
                # A team with a column that large would have stood out, so there is none.
                ceiling, finest = program.top / 10, math.inf
