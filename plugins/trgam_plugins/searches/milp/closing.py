"""Closing the gap between the best team and the bound, over the roles that could matter."""

import math

import numpy as np

from trgam_plugins.searches.milp.branching import Tree
from trgam_plugins.searches.milp.certificate import Certificate
from trgam_plugins.searches.milp.direct import direct_columns
from trgam_plugins.searches.milp.diving import dive
from trgam_plugins.searches.milp.integer import solve_integer
from trgam_plugins.searches.milp.listing import Listing, list_roles
from trgam_plugins.searches.milp.relaxation import Relaxation
from trgam_plugins.searches.milp.roles import Roles
from trgam_plugins.searches.milp.selection import Columns, Selection
from trgam_plugins.searches.milp.step import value_step

FIRST_ROLES_PER_MEMBER = 15
MOST_ROLES = 40_000
MOST_NODES = 5_000
_GROWTH = 3


class Closing:
    def __init__(self, relaxation: Relaxation, certificate: Certificate) -> None:
        self._relaxation, self._certificate = relaxation, certificate
        self._model, self._standing = relaxation.model, relaxation.standing
        self._has_tests = bool(self._model.problem.rule_tests)
        self._used = relaxation.master.roles[np.flatnonzero(relaxation.master.use > 0)]
        self._has_dived = False

    def run(self) -> None:
        """Search ever longer lists of roles, until one holds every role that could matter."""
        limit = FIRST_ROLES_PER_MEMBER * self._model.problem.team_size
        while self._is_open() and limit <= MOST_ROLES:
            gap = self._gap
            listing = list_roles(
                self._model, self._certificate, gap, limit, self._standing.checkpoint
            )
            if listing.reach >= gap:
                self._search_all(listing.roles)
            elif not self._has_dived and listing.reach < 1e-6 * self._relaxation.master.unit:
                self._has_dived = True
                dive(self._relaxation)
            else:
                self._search_some(listing, limit)
                limit *= _GROWTH
        if self._is_open():
            checkpoint = self._standing.checkpoint
            self._finish(direct_columns(self._model, self._certificate, self._gap, checkpoint))

    @property
    def _gap(self) -> float:
        """The most that a role of a better team can lose."""
        return self._certificate.bound - self._standing.target + self._certificate.rounding

    def _is_open(self) -> bool:
        standing = self._standing
        if standing.team and not standing.is_proven and not standing.step:
            # Only the candidates within the gap can be on a better team, and they only get fewer.
            members = [role.candidate for role in standing.team]
            people = np.append(self._certificate.within(self._gap), members)
            standing.step = value_step(self._model, people)
        return not standing.is_proven

    def _search_some(self, listing: Listing, limit: int) -> None:
        """A team with a role that is not listed is worth at most the bound less the reach."""
        beyond = self._certificate.bound - listing.reach + self._certificate.rounding
        roles = Roles.joined([listing.roles, self._used]).distinct()
        # Looking below that finds a first team early, unless a test rejects them all.
        floor = beyond if self._has_tests else -math.inf
        self._standing.lower_bound_to(max(beyond, self._branch(roles, min(limit, 500), floor)))

    def _search_all(self, roles: Roles) -> None:
        self._standing.lower_bound_to(self._branch(roles, MOST_NODES, -math.inf))
        if not self._standing.is_proven:
            self._finish(Columns.of_roles(self._model, roles))

    def _branch(self, roles: Roles, most_nodes: int, floor: float) -> float:
        if not len(roles):
            return self._standing.target
        selection = self._selection(Columns.of_roles(self._model, roles))
        tree = Tree(selection, roles, self._model.tasks, self._standing)
        return tree.search(math.inf if self._has_tests else most_nodes, floor)

    def _finish(self, columns: Columns) -> None:
        if len(columns.values):
            solve_integer(self._selection(columns), self._standing)
        self._standing.lower_bound_to(self._standing.target)

    def _selection(self, columns: Columns) -> Selection:
        return Selection(self._model, self._certificate, self._gap, columns)
