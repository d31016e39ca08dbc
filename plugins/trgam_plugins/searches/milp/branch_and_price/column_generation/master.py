"""The restricted master: the linear program over the roles generated so far.

Artificial variables fill or empty a row at a penalty. They make the program feasible from the
start, and they stabilize the duals inside a box, where those converge in fewer rounds. For a box of
40 give or take 5, one artificial fills the row and is worth 35, and one empties it and costs 45.
The row's dual then stays between 35 and 45. While an artificial is in use, the box is too narrow.
"""

from collections.abc import Callable

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.branch_and_price.role_model import RoleModel
from trgam_plugins.searches.milp.branch_and_price.roles import Roles
from trgam_plugins.searches.milp.shared.entries import Entries, artificial_columns
from trgam_plugins.searches.milp.shared.highs import LinearProgram

_PRIMAL_SIMPLEX = 4
_NOT_IN_PROGRAM = -1


class RestrictedMaster:
    """Columns: artificials, auxiliaries, then roles.

    Rows: the model's, and "at most once" for each candidate. A row joins the program with the
    first column that has a cell in it, since rules can have thousands that never matter.

    Attributes:
        model: The model whose relaxation this is.
        roles: The roles so far.
        unit: What 1 in the program is worth.
        duals: The dual of each of the model's rows in the last solution.
        primal: The level of each role in that solution.
        auxiliaries: The level of each auxiliary in it.
        uses_artificials: Whether it uses any, so that it is no solution of the model.
    """

    def __init__(self, model: RoleModel) -> None:
        height = len(model.lower)
        self.model = model
        self.roles = Roles.none(model.width)
        self.unit = 1.0
        self.duals = np.zeros(height)
        self.primal = np.zeros(0)
        self.auxiliaries = np.zeros(0)
        self.uses_artificials = True

        self._lp = LinearProgram(presolve="off", simplex_strategy=_PRIMAL_SIMPLEX)
        self._known_roles: set[bytes] = set()
        # Candidate c's row is numbered `height + c`. `_position` finds each row in the program.
        self._height = height
        self._position = np.full(height + model.pool_size, _NOT_IN_PROGRAM, np.int32)
        self._program_duals = np.zeros(0)
        # The part of each dual that is charged in the columns' values; see `set_box`.
        self._offset = np.zeros(height)

        linking = model.linking
        self._artificials = _artificials(model)
        self._first_auxiliary = len(self._artificials.row)
        self._first_role = self._first_auxiliary + len(linking.auxiliary_values)
        self._add_columns(np.zeros(self._first_auxiliary), self._artificials)
        self._add_columns(
            linking.auxiliary_values, model.auxiliary_entries, linking.auxiliary_upper
        )

    def set_box(self, centre: Floats, width: float) -> None:
        """Keep duals within `width` of `centre`, and rescale so that HiGHS sees modest numbers."""
        model = self.model
        # Every solution pays the same for an equality, so its centre can come off the values.
        self._offset = np.where(model.lower == model.upper, centre, 0)
        centre = centre - self._offset
        self.unit = max(width, abs(centre).max()) / 1e3

        signs = self._artificials.value
        of_artificials = (signs * centre[self._artificials.row] - width) / self.unit
        of_auxiliaries = self._scaled(model.linking.auxiliary_values, model.auxiliary_entries)
        of_roles = self._scaled(*model.columns(self.roles))
        self._lp.set_values(np.concatenate([of_artificials, of_auxiliaries, of_roles]))

    def add(self, roles: Roles) -> bool:
        """Add the roles that are new, and say whether there were any."""
        fresh = {key: row for row, key in enumerate(roles.keys()) if key not in self._known_roles}
        if not fresh:
            return False
        self._known_roles.update(fresh)
        roles = roles[np.fromiter(fresh.values(), np.intp)]

        values, entries = self.model.columns(roles)
        at_most_once = Entries.ones(self._height + roles.candidate, np.arange(len(roles)))
        self._add_columns(self._scaled(values, entries), entries + at_most_once)
        self.roles = Roles.joined([self.roles, roles])
        self.primal = np.append(self.primal, np.zeros(len(roles)))
        return True

    def solve(self, checkpoint: Callable[[], None]) -> bool:
        """Update the dual and primal solutions. False if the program has no answer."""
        if self._lp.solve(checkpoint) != "kOptimal":
            return False
        solution = self._lp.highs.getSolution()
        self._program_duals = np.array(solution.row_dual) * -self.unit
        self.duals = self._duals_of(np.arange(self._height)) + self._offset
        levels = np.array(solution.col_value)
        self.uses_artificials = bool(levels[: self._first_auxiliary].max() > 1e-9)
        self.auxiliaries = levels[self._first_auxiliary : self._first_role]
        self.primal = levels[self._first_role :]
        return True

    @property
    def value(self) -> float:
        """What the last solution is worth, on the scale of the teams' values."""
        limits = np.where(self._offset, self.model.lower, 0)
        constant = float(self._offset @ limits) + self.model.problem.rule_rows.value_offset
        return self._lp.value * self.unit + constant

    @property
    def used_roles(self) -> Roles:
        """The roles that have a part in the last solution."""
        return self.roles[self.primal > 0]

    def candidate_duals(self, candidates: Indices) -> Floats:
        """The dual of each one's "at most once" row."""
        return self._duals_of(self._height + candidates)

    def limit(self, roles: Indices, lower: float, upper: float) -> None:
        """Fix, ban or free the roles at these positions."""
        self._lp.limit_columns(self._first_role + roles, lower, upper)

    def _duals_of(self, rows: Indices) -> Floats:
        """A row that was not in the program at the last solve has a dual of 0."""
        position = self._position[rows]
        is_solved = (position != _NOT_IN_PROGRAM) & (position < len(self._program_duals))
        return np.where(is_solved, self._program_duals.take(position, mode="clip"), 0)

    def _add_columns(
        self, values: Floats, entries: Entries, upper: Floats | float = np.inf
    ) -> None:
        if not self.model.needs_member_row:
            entries = entries[entries.row != self.model.layout.member]
        missing = entries.row[self._position[entries.row] == _NOT_IN_PROGRAM]
        if missing.size:
            self._add_rows(np.fromiter(dict.fromkeys(missing.tolist()), np.intp))
        rows = self._position[entries.row].astype(np.intp)
        self._lp.add_columns(values, Entries(rows, entries.column, entries.value), upper)

    def _add_rows(self, rows: Indices) -> None:
        self._position[rows] = self._lp.highs.getNumRow() + np.arange(len(rows))
        # All the candidates' rows have the limits that are appended here.
        lower = np.append(self.model.lower, -np.inf).take(rows, mode="clip")
        upper = np.append(self.model.upper, 1).take(rows, mode="clip")
        self._lp.add_rows(lower, upper)

    def _scaled(self, values: Floats, entries: Entries) -> Floats:
        """The values of some columns as the program counts them."""
        net = values - entries.priced(self._offset, len(values))
        return np.clip(net / self.unit, -1e9, 1e9)


def _artificials(model: RoleModel) -> Entries:
    """Two for each task's head counts, and one for any other row that an empty team breaks."""
    counts_a_task = np.zeros(len(model.lower), np.bool_)
    counts_a_task[model.layout.on_tasks] = True
    to_fill = counts_a_task | (model.lower > 0)
    to_empty = counts_a_task | (model.upper < 0)
    if not model.needs_member_row:
        to_fill[model.layout.member] = False
    return artificial_columns(np.flatnonzero(to_fill), np.flatnonzero(to_empty))
