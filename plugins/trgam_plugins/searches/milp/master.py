"""The linear program over the roles found so far, whose duals are the prices."""

from collections.abc import Callable

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.highs import Program
from trgam_plugins.searches.milp.model import Entries, Model
from trgam_plugins.searches.milp.roles import Roles

_PRIMAL_SIMPLEX = 4


class Master:
    """Rows: the model's, then "at most once" for each candidate. Columns: stand-ins, then roles.

    A stand-in fills or empties a row at a fee. Stand-ins make the program solvable from the start,
    and keep each price inside a box, where it settles in fewer rounds.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        self.roles = Roles.none(model.width)
        self.program = Program(presolve="off", simplex_strategy=_PRIMAL_SIMPLEX)
        self.program.add_rows(model.lower, model.upper)
        self._known: set[bytes] = set()
        self._seen: dict[int, int] = {}
        is_count = np.arange(len(model.lower)) < 2 * model.tasks
        fill = np.flatnonzero(is_count | (model.lower > 0))
        empty = np.flatnonzero(is_count | (model.upper < 0))
        rows, signs = np.concatenate([fill, empty]), np.repeat([1.0, -1.0], [len(fill), len(empty)])
        self._stand_ins = Entries(rows, np.arange(len(rows)), signs)
        self.program.add_columns(np.zeros(len(rows)), self._stand_ins)
        self.unit, self._offset = 1.0, np.zeros(len(model.lower))
        self.prices, self.use = np.zeros(len(model.lower)), np.zeros(0)
        self._owed = np.zeros(0)
        self.uses_stand_ins = True

    def set_box(self, centre: Floats, width: float) -> None:
        """Keep prices within `width` of `centre`, and rescale so that HiGHS sees modest numbers."""
        self._offset = np.where(self.model.lower == self.model.upper, centre, 0)
        centre = centre - self._offset
        self.unit = max(width, abs(centre).max()) / 1e3
        rows, signs = self._stand_ins.row, self._stand_ins.value
        fees = (signs * centre[rows] - width) / self.unit
        values = self._scaled_values(self.roles, self.model.role_entries(self.roles))
        self.program.set_values(np.concatenate([fees, values]))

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
            self.program.add_rows(np.full(newcomers, -np.inf), np.ones(newcomers))
        entries = self.model.role_entries(roles)
        once = Entries(len(self.prices) + own_rows, np.arange(len(roles)), np.ones(len(roles)))
        self.program.add_columns(self._scaled_values(roles, entries), entries + once)
        self.roles = Roles.joined([self.roles, roles])
        self.use = np.append(self.use, np.zeros(len(roles)))
        return True

    def solve(self, checkpoint: Callable[[], None]) -> bool:
        """Update the prices and the use of each role. False if the program has no answer."""
        if self.program.solve(checkpoint) != "kOptimal":
            return False
        solution, rows = self.program.highs.getSolution(), len(self.prices)
        duals = np.array(solution.row_dual) * -self.unit
        self.prices, self._owed = duals[:rows] + self._offset, duals[rows:]
        stand_ins, self.use = np.split(np.array(solution.col_value), [len(self._stand_ins.row)])
        self.uses_stand_ins = bool(stand_ins.max() > 1e-9)
        return True

    @property
    def value(self) -> float:
        limits = np.where(self._offset, self.model.lower, 0)
        return self.program.value * self.unit + float(self._offset @ limits)

    @property
    def candidates(self) -> Indices:
        return np.fromiter(self._seen, np.intp)

    def owed(self, candidates: Indices) -> Floats:
        """The dual of each one's "at most once" row. `candidates` is sorted, and has all seen."""
        owed = np.zeros(len(candidates))
        owed[candidates.searchsorted(self.candidates[: len(self._owed)])] = self._owed
        return owed

    def limit(self, roles: Indices, lower: float, upper: float) -> None:
        self.program.limit_columns(len(self._stand_ins.row) + roles, lower, upper)

    def _scaled_values(self, roles: Roles, entries: Entries) -> Floats:
        values = self.model.values(roles) - entries.priced(self._offset, len(roles))
        return np.clip(values / self.unit, -1e9, 1e9)
