"""The restricted master: the linear program over the roles generated so far."""

from collections.abc import Callable

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.branch_and_price.role_model import Model
from trgam_plugins.searches.milp.branch_and_price.roles import Roles
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.highs import LinearProgram

_PRIMAL_SIMPLEX = 4


class RestrictedMaster:
    """Columns: artificials, auxiliaries, then roles.

    Rows: the model's, and "at most once" for each candidate. A row joins the program with the
    first column that has a cell in it, since rules can have thousands that never matter.

    An artificial variable fills or empties a row at a penalty. They make the program feasible from
    the start, and stabilize the duals inside a box, where they converge in fewer rounds.
    """

    def __init__(self, model: Model) -> None:
        self.model, self.roles = model, Roles.none(model.width)
        self.lp = LinearProgram(presolve="off", simplex_strategy=_PRIMAL_SIMPLEX)
        self._known: set[bytes] = set()
        self._height = height = len(model.lower)
        self._position = np.full(height + model.pool_size, -1, np.int32)
        is_count = np.arange(height) < model.member
        fill = np.flatnonzero(is_count | (model.lower > 0))
        fill = fill[(fill != model.member) | model.needs_member_row]
        empty = np.flatnonzero(is_count | (model.upper < 0))
        rows, signs = np.concatenate([fill, empty]), np.repeat([1.0, -1.0], [len(fill), len(empty)])
        self._artificials = Entries(rows, np.arange(len(rows)), signs)
        self._add_columns(np.zeros(len(rows)), self._artificials)
        linking = model.linking
        self._add_columns(
            linking.auxiliary_values, model.auxiliary_entries, linking.auxiliary_upper
        )
        self._first_role = len(rows) + len(linking.auxiliary_values)
        self.unit, self._offset = 1.0, np.zeros(height)
        self.duals, self.primal, self.auxiliaries = np.zeros(height), np.zeros(0), np.zeros(0)
        self._row_duals = np.zeros(0)
        self.uses_artificials = True

    def set_box(self, centre: Floats, width: float) -> None:
        """Keep duals within `width` of `centre`, and rescale so that HiGHS sees modest numbers."""
        model, linking = self.model, self.model.linking
        self._offset = np.where(model.lower == model.upper, centre, 0)
        centre = centre - self._offset
        self.unit = max(width, abs(centre).max()) / 1e3
        rows, signs = self._artificials.row, self._artificials.value
        values = [
            (signs * centre[rows] - width) / self.unit,
            self._scaled(linking.auxiliary_values, model.auxiliary_entries),
            self._scaled(*model.columns(self.roles)),
        ]
        self.lp.set_values(np.concatenate(values))

    def add(self, roles: Roles) -> bool:
        """Add the roles that are new, and say whether there were any."""
        fresh = {key: row for row, key in enumerate(roles.keys()) if key not in self._known}
        if not fresh:
            return False
        self._known.update(fresh)
        roles = roles[np.fromiter(fresh.values(), np.intp)]
        values, entries = self.model.columns(roles)
        once = Entries(self._height + roles.candidate, np.arange(len(roles)), np.ones(len(roles)))
        self._add_columns(self._scaled(values, entries), entries + once)
        self.roles = Roles.joined([self.roles, roles])
        self.primal = np.append(self.primal, np.zeros(len(roles)))
        return True

    def solve(self, checkpoint: Callable[[], None]) -> bool:
        """Update the dual and primal solutions. False if the program has no answer."""
        if self.lp.solve(checkpoint) != "kOptimal":
            return False
        solution = self.lp.highs.getSolution()
        self._row_duals = np.array(solution.row_dual) * -self.unit
        self.duals = self._duals_of(np.arange(self._height)) + self._offset
        levels = np.array(solution.col_value)
        self.auxiliaries = levels[len(self._artificials.row) : self._first_role]
        self.primal = levels[self._first_role :]
        self.uses_artificials = bool(levels[: len(self._artificials.row)].max() > 1e-9)
        return True

    @property
    def value(self) -> float:
        limits = np.where(self._offset, self.model.lower, 0)
        constant = float(self._offset @ limits) + self.model.problem.rule_rows.value_offset
        return self.lp.value * self.unit + constant

    def candidate_duals(self, candidates: Indices) -> Floats:
        """The dual of each one's "at most once" row."""
        return self._duals_of(self._height + candidates)

    def limit(self, roles: Indices, lower: float, upper: float) -> None:
        self.lp.limit_columns(self._first_role + roles, lower, upper)

    def _duals_of(self, rows: Indices) -> Floats:
        position = self._position[rows]
        is_solved = (position >= 0) & (position < len(self._row_duals))
        return np.where(is_solved, self._row_duals.take(position, mode="clip"), 0)

    def _add_columns(
        self, values: Floats, entries: Entries, upper: Floats | float = np.inf
    ) -> None:
        if not self.model.needs_member_row:
            entries = entries[entries.row != self.model.member]
        if unseen := entries.row[self._position[entries.row] < 0].tolist():
            new = np.fromiter(dict.fromkeys(unseen), np.intp)
            self._position[new] = self.lp.highs.getNumRow() + np.arange(len(new))
            own = np.minimum(new, self._height)
            self.lp.add_rows(
                np.append(self.model.lower, -np.inf)[own], np.append(self.model.upper, 1)[own]
            )
        rows = self._position[entries.row].astype(np.intp)
        self.lp.add_columns(values, Entries(rows, entries.column, entries.value), upper)

    def _scaled(self, values: Floats, entries: Entries) -> Floats:
        return np.clip((values - entries.priced(self._offset, len(values))) / self.unit, -1e9, 1e9)
