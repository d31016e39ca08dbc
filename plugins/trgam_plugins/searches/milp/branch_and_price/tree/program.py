"""An integer program that picks a team from a limited set of roles.

HiGHS's tolerances are absolute, so the values are restated, without changing the order of the
teams that matter. Say that every role is worth between 100,000 and 100,009, and that a team has
exactly 3. Taking that row's dual of 100,000 off each role leaves values from 0 to 9, and a constant
of 300,000. Those are then scaled so that the largest is 10,000.
"""

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.branch_and_price.column_generation.member_bound import MemberBound
from trgam_plugins.searches.milp.branch_and_price.role_model import RoleModel
from trgam_plugins.searches.milp.branch_and_price.roles import Roles
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.highs import LinearProgram

_LARGEST_VALUE = 1e4
# Of a ruinous column that need not be whole, one part in this many still spoils any team.
_PARTS_OF_A_UNIT = 100


class IntegerProgram:
    """Columns: the roles, then the auxiliaries.

    Rows: the head counts, those of the model's others that matter to these columns, and then
    "at most once" for each of `people`.

    Attributes:
        model: The model that the roles are columns of.
        roles: The roles.
        people: The candidates who have any of them.
        owner: Each role's position in `people`.
        is_ruled: Whether a rule counts each of `people`.
        values: What each column is worth, in the program's unit.
        column_upper: Each column's upper limit. The lower one is 0.
        entries: The matrix.
        lower: The least that each row may sum to.
        upper: The most that each row may sum to.
        first_person_row: The position of the first "at most once" row.
        unit: What 1 in the program is worth.
        top: The largest value of a whole column that matters, before it was restated.
    """

    def __init__(
        self, model: RoleModel, pricing: MemberBound, cutoff: float, roles: Roles, ceiling: float
    ) -> None:
        """Only teams worth more than `cutoff`, with no column above `ceiling`, matter."""
        linking = model.linking
        self.model = model
        self.roles = roles
        self.people, self.owner = np.unique(roles.candidate, return_inverse=True)

        values, entries = model.columns(roles)
        ruled_roles = entries.column[entries.row >= model.layout.count]
        self.is_ruled = np.zeros(len(self.people), np.bool_)
        self.is_ruled[self.owner[ruled_roles]] = True
        entries += model.auxiliary_entries.moved(columns=len(roles))
        entries += Entries.ones(len(model.lower) + self.owner, np.arange(len(roles)))
        values = np.append(values, linking.auxiliary_values)
        self.column_upper = np.append(np.ones(len(roles)), linking.auxiliary_upper)

        lower, upper, duals = _rows(model, pricing, cutoff, self.people)
        # An empty row is dropped, unless it counts a slot or rules out every team.
        is_kept = (lower > 0) | (upper < 0)
        is_kept[: model.layout.count] = True
        is_kept[entries.row] = True
        self.lower, self.upper = lower[is_kept], upper[is_kept]
        new_row = is_kept.cumsum() - 1
        self.entries = Entries(new_row[entries.row], entries.column, entries.value)
        self.first_person_row = len(self.lower) - len(self.people)

        self._offset = model.problem.rule_rows.value_offset
        values = self._without_outliers(values, cutoff - self._offset, ceiling)
        # Every team pays the same for the rows that are equalities, so their duals can come off.
        duals = duals[is_kept]
        net_values = values - self.entries.priced(duals, len(values))
        if abs(net_values).max() + 1e10 * pricing.rounding < abs(values).max():
            values = net_values
            self._offset += float(duals @ np.where(duals, self.upper, 0))
        self.unit = float(abs(values).max(initial=0)) / _LARGEST_VALUE or 1.0
        self.values = values / self.unit

    def linear_relaxation(self, **options: object) -> LinearProgram:
        """The program for HiGHS, with these options and with no column kept whole."""
        lp = LinearProgram(**options)
        lp.add_rows(self.lower, self.upper)
        lp.add_columns(self.values, self.entries, self.column_upper)
        return lp

    def scaled(self, value: float) -> float:
        """A team's value as the program counts it."""
        return (value - self._offset) / self.unit

    def unscaled(self, value: float) -> float:
        """The inverse of `scaled`."""
        return value * self.unit + self._offset

    def _without_outliers(self, values: Floats, cutoff: float, ceiling: float) -> Floats:
        """The values, with a modest but ruinous one for each outlier. Sets `top`."""
        count = len(self.roles)
        is_whole = np.append(np.ones(count, np.bool_), self.model.linking.auxiliary_is_whole)
        matters = (values <= ceiling) | ~is_whole
        gains = np.where(matters, values.clip(0), 0)
        self.top = float(gains[is_whole].max())
        most_from_roles = self.model.size.max * gains[:count].max()
        most_from_auxiliaries = gains[count:] @ self.column_upper[count:]

        # A whole unit of a column this bad spoils any team, however much worse it is.
        ruinous = cutoff - abs(cutoff) - 2 * (most_from_roles + most_from_auxiliaries)
        # A part of a unit may not. Charging less for it overvalues only teams that miss by a hair,
        # and those are passed over like any that a test rejects.
        least = np.where(is_whole, ruinous, _PARTS_OF_A_UNIT * ruinous)
        clipped: Floats = np.where(matters, np.maximum(values, least), ruinous)
        return clipped


def _rows(
    model: RoleModel, pricing: MemberBound, cutoff: float, people: Indices
) -> tuple[Floats, Floats, Floats]:
    """For the model's rows and then the people's: lower and upper limits, and equalities' duals."""
    lower = np.concatenate([model.lower, np.zeros(len(people))])
    upper = np.concatenate([model.upper, np.ones(len(people))])
    person_duals = pricing.par_profit(people) - pricing.threshold
    duals = np.concatenate([pricing.row_duals(model), person_duals])

    # A head count whose dual exceeds the gap cannot leave its limit.
    gap = pricing.gap(cutoff)
    is_count = np.ones(len(duals), np.bool_)
    is_count[model.layout.count : len(model.lower)] = False
    lower = np.where(is_count & (duals > gap), upper, lower)
    upper = np.where(is_count & (duals < -gap), lower, upper)
    return lower, upper, np.where(lower == upper, duals, 0)
