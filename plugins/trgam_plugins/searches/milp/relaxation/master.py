"""The restricted master: the linear program over the roles generated so far."""

from collections.abc import Callable

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.formulation.entries import Entries
from trgam_plugins.searches.milp.formulation.highs import LinearProgram
from trgam_plugins.searches.milp.formulation.model import Model
from trgam_plugins.searches.milp.formulation.roles import Roles

_PRIMAL_SIMPLEX = 4


class RestrictedMaster:
    """Rows: the model's, then "at most once" for each candidate. Columns: artificials, then roles.

    An artificial variable fills or empties a row at a penalty. They make the program feasible from
    the start, and stabilize the duals inside a box, where they converge in fewer rounds.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        self.roles = Roles.none(model.width)
        self.lp = LinearProgram(presolve="off", simplex_strategy=_PRIMAL_SIMPLEX)
        self.lp.add_rows(model.lower, model.upper)
        self._known: set[bytes] = set()
        self._seen: dict[int, int] = {}
        is_count = np.arange(len(model.lower)) < 2 * model.tasks
        fill = np.flatnonzero(is_count | (model.lower > 0))
        empty = np.flatnonzero(is_count | (model.upper < 0))
        rows, signs = np.concatenate([fill, empty]), np.repeat([1.0, -1.0], [len(fill), len(empty)])
        self._artificials = Entries(rows, np.arange(len(rows)), signs)
        self.lp.add_columns(np.zeros(len(rows)), self._artificials)
        self.unit, self._offset = 1.0, np.zeros(len(model.lower))
        self.duals, self.primal = np.zeros(len(model.lower)), np.zeros(0)
        self._candidate_duals = np.zeros(0)
        self.uses_artificials = True

    def set_box(self, centre: Floats, width: float) -> None:
        """Keep duals within `width` of `centre`, and rescale so that HiGHS sees modest numbers."""
        self._offset = np.where(self.model.lower == self.model.upper, centre, 0)
        centre = centre - self._offset
        self.unit = max(width, abs(centre).max()) / 1e3
        rows, signs = self._artificials.row, self._artificials.value
        penalties = (signs * centre[rows] - width) / self.unit
        values = self._scaled_values(self.roles, self.model.role_entries(self.roles))
        self.lp.set_values(np.concatenate([penalties, values]))

    def add(self, roles: Roles) -> bool:
        """Add the roles that are new, and say whether there were any."""
        fresh = {key: row for row, key in enumerate(roles.keys()) if key not in self._known}
        if not fresh:
            return False
        self._known.update(fresh)
        roles, seen = roles[np.fromiter(fresh.values(), np.intp)], self._seen
        before = len(seen)
        own_rows = np.array([seen.setdefault(who, len(seen)) for who in roles.candidate.tolist()])
        if newcomers := len(seen) - before:
            self.lp.add_rows(np.full(newcomers, -np.inf), np.ones(newcomers))
        entries = self.model.role_entries(roles)
        once = Entries(len(self.duals) + own_rows, np.arange(len(roles)), np.ones(len(roles)))
        self.lp.add_columns(self._scaled_values(roles, entries), entries + once)
        self.roles = Roles.joined([self.roles, roles])
        self.primal = np.append(self.primal, np.zeros(len(roles)))
        return True

    def solve(self, checkpoint: Callable[[], None]) -> bool:
        """Update the dual and primal solutions. False if the program has no answer."""
        if self.lp.solve(checkpoint) != "kOptimal":
            return False
        solution, rows = self.lp.highs.getSolution(), len(self.duals)
        row_duals = np.array(solution.row_dual) * -self.unit
        self.duals, self._candidate_duals = row_duals[:rows] + self._offset, row_duals[rows:]
        artificials, self.primal = np.split(
            np.array(solution.col_value), [len(self._artificials.row)]
        )
        self.uses_artificials = bool(artificials.max() > 1e-9)
        return True

    @property
    def value(self) -> float:
        limits = np.where(self._offset, self.model.lower, 0)
        return self.lp.value * self.unit + float(self._offset @ limits)

    @property
    def candidates(self) -> Indices:
        return np.fromiter(self._seen, np.intp)

    def candidate_duals(self, candidates: Indices) -> Floats:
        """The dual of each one's "at most once" row. `candidates` is sorted, and has all seen."""
        duals, solved = np.zeros(len(candidates)), self._candidate_duals
        duals[candidates.searchsorted(self.candidates[: len(solved)])] = solved
        return duals

    def limit(self, roles: Indices, lower: float, upper: float) -> None:
        self.lp.limit_columns(len(self._artificials.row) + roles, lower, upper)

    def _scaled_values(self, roles: Roles, entries: Entries) -> Floats:
        values = self.model.values(roles) - entries.priced(self._offset, len(roles))
        return np.clip(values / self.unit, -1e9, 1e9)
