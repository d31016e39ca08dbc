"""Closing the gap between the best team and the bound, over the roles that could matter."""

import math
from collections.abc import Iterator

from trgam_plugins.searches.milp.branching import Tree
from trgam_plugins.searches.milp.certificate import Certificate
from trgam_plugins.searches.milp.direct import direct_columns
from trgam_plugins.searches.milp.diving import dive
from trgam_plugins.searches.milp.integer import solve_integer
from trgam_plugins.searches.milp.listing import Listing, list_roles
from trgam_plugins.searches.milp.relaxation import Relaxation
from trgam_plugins.searches.milp.roles import Roles
from trgam_plugins.searches.milp.selection import Columns, Selection

FIRST_ROLES_PER_MEMBER = 15
MOST_ROLES = 40_000
MOST_NODES = 5_000
_GROWTH = 3


class Closing:
    def __init__(self, relaxation: Relaxation, certificate: Certificate) -> None:
        self._relaxation, self._certificate = relaxation, certificate
        self._model, self._standing = relaxation.model, relaxation.standing
        self._has_tests = bool(self._model.problem.rule_tests)
        self._used = relaxation.master.roles[relaxation.master.use > 0]
        self._limit = FIRST_ROLES_PER_MEMBER * self._model.problem.team_size

    def try_quickly(self) -> bool:
        """Search a short list of roles, or dive if ties swamp it. Returns whether they do."""
        listing = self._listing()
        is_swamped = listing.reach < min(self._gap, 1e-6 * self._relaxation.master.unit)
        if is_swamped:
            dive(self._relaxation)
        else:
            self._search(listing)
        return is_swamped

    def finish(self) -> None:
        """Search ever longer lists, until one holds every role that could matter."""
        standing = self._standing
        while not standing.is_settled and self._limit <= MOST_ROLES:
            self._search(self._listing())
        if not standing.is_settled:
            checkpoint = standing.checkpoint
            self._hand_over(direct_columns(self._model, self._certificate, self._gap, checkpoint))

    @property
    def _gap(self) -> float:
        return self._certificate.gap(self._standing.target)

    def _listing(self) -> Listing:
        checkpoint = self._standing.checkpoint
        return list_roles(self._model, self._certificate, self._gap, self._limit, checkpoint)

    def _search(self, listing: Listing) -> None:
        standing = self._standing
        if listing.reach >= self._gap:
            standing.lower_bound_to(self._branch(listing.roles, MOST_NODES, -math.inf))
            if not standing.is_settled:
                self._hand_over(Columns.of_roles(self._model, listing.roles))
            return
        # A team with a role that is not listed is worth at most this.
        beyond = self._certificate.bound - listing.reach + self._certificate.rounding
        # Looking below it finds a good team early, but is endless if a test rejects them all.
        floor = beyond if self._has_tests else -math.inf
        roles = Roles.joined([listing.roles, self._used]).distinct()
        standing.lower_bound_to(max(beyond, self._branch(roles, min(self._limit, 500), floor)))
        self._limit *= _GROWTH

    def _branch(self, roles: Roles, most_nodes: int, floor: float) -> float:
        """A value that no team of these roles exceeds, unless it is below the floor."""
        nodes = math.inf if self._has_tests else most_nodes
        for selection in self._selections(Columns.of_roles(self._model, roles)):
            left = Tree(selection, roles, self._model.tasks, self._standing, floor).search(nodes)
            if left > max(floor, self._standing.target):
                return left
        return self._standing.target

    def _hand_over(self, columns: Columns) -> None:
        for selection in self._selections(columns):
            solve_integer(selection, self._standing)
        self._standing.lower_bound_to(self._standing.target)

    def _selections(self, columns: Columns) -> Iterator[Selection]:
        """The selection, and again on a finer scale while an outlier has made it too coarse."""
        standing, ceiling, finest = self._standing, math.inf, math.inf
        while len(columns.values) and not standing.is_settled:
            selection = Selection(self._model, self._certificate, standing.target, columns, ceiling)
            if selection.unit > finest:
                return
            yield selection
            finest = selection.unit / 100
            if standing.team and selection.top > 100 * standing.magnitude:
                # A team with a column that large would have stood out, so there is none.
                ceiling, finest = selection.top / 10, math.inf
