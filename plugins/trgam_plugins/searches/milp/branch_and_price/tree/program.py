"""An integer program that picks a team from a limited set of roles."""

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.branch_and_price.column_generation.member_bound import Certificate
from trgam_plugins.searches.milp.branch_and_price.role_model import Model
from trgam_plugins.searches.milp.branch_and_price.roles import Roles
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.highs import LinearProgram

_PARTS_OF_A_UNIT = 100


class IntegerProgram:
    """Columns: the roles, then the auxiliaries.

    Rows: the head counts, those of the model's others that matter to these columns, and then
    "at most once" for each of `people`.

    Only teams worth more than `cutoff`, with no column above `ceiling`, matter. The values are
    restated, without changing the order of those teams, so that HiGHS sees numbers only as large
    as the differences between them.

    Attributes:
        owner: Each role's position in `people`.
        is_ruled: Whether a rule counts each of `people`.
        top: The largest value of a column that matters.
    """

    def __init__(
        self, model: Model, certificate: Certificate, cutoff: float, roles: Roles, ceiling: float
    ) -> None:
        self.model, self.roles, linking = model, roles, model.linking
        self.people, self.owner = np.unique(roles.candidate, return_inverse=True)
        values, entries = model.columns(roles)
        self.is_ruled = np.zeros(len(self.people), np.bool_)
        self.is_ruled[self.owner[entries.column[entries.row > model.member]]] = True
        others = model.auxiliary_entries
        entries += Entries(others.row, len(roles) + others.column, others.value)
        entries += Entries(
            len(model.lower) + self.owner, np.arange(len(roles)), np.ones(len(roles))
        )
        values = np.append(values, linking.auxiliary_values)
        self.column_upper = np.append(np.ones(len(roles)), linking.auxiliary_upper)

        lower, upper, duals = _rows(model, certificate, cutoff, self.people)
        is_kept = (lower > 0) | (upper < 0)
        is_kept[: linking.slots] = is_kept[entries.row] = True
        self.lower, self.upper, duals = lower[is_kept], upper[is_kept], duals[is_kept]
        self.entries = Entries(is_kept.cumsum()[entries.row] - 1, entries.column, entries.value)
        self.first_person_row = len(self.lower) - len(self.people)

        constant = model.problem.rule_rows.value_offset
        values = self._without_outliers(values, cutoff - constant, ceiling)
        # Every team pays the same for the rows that are equalities.
        priced = values - self.entries.priced(duals, len(values))
        if abs(priced).max() + 1e10 * certificate.rounding < abs(values).max():
            values = priced
        else:
            duals = np.zeros(len(duals))
        self.unit = float(abs(values).max(initial=0)) / 1e4 or 1.0
        self.values = values / self.unit
        self._offset = float(duals @ np.where(duals, self.upper, 0)) + constant

    def linear_relaxation(self, **options: object) -> LinearProgram:
        lp = LinearProgram(**options)
        lp.add_rows(self.lower, self.upper)
        lp.add_columns(self.values, self.entries, self.column_upper)
        return lp

    def scaled(self, value: float) -> float:
        """A team's value as the program counts it."""
        return (value - self._offset) / self.unit

    def unscaled(self, value: float) -> float:
        return value * self.unit + self._offset

    def _without_outliers(self, values: Floats, cutoff: float, ceiling: float) -> Floats:
        count = len(self.roles)
        is_whole = np.append(np.ones(count, np.bool_), self.model.linking.auxiliary_is_whole)
        matters = (values <= ceiling) | ~is_whole
        gains = values.clip(0) * matters
        self.top = float(gains[is_whole].max())
        most = self.model.size.max * gains[:count].max() + gains[count:] @ self.column_upper[count:]
        # A whole unit of a column this bad spoils any team, however much worse it is.
        dominated = cutoff - abs(cutoff) - 2 * most
        # A part of a unit may not. Charging less for it overvalues only teams that miss by a hair,
        # and those are passed over like any that a test rejects.
        least = np.where(is_whole, dominated, _PARTS_OF_A_UNIT * dominated)
        clipped: Floats = np.where(matters, np.maximum(values, least), dominated)
        return clipped


def _rows(
    model: Model, certificate: Certificate, cutoff: float, people: Indices
) -> tuple[Floats, Floats, Floats]:
    """The rows' limits, and the duals of those that are equalities."""
    gap = certificate.gap(cutoff)
    lower = np.concatenate([model.lower, np.zeros(len(people))])
    upper = np.concatenate([model.upper, np.ones(len(people))])
    duals = np.concatenate(
        [certificate.row_duals(model), certificate.par_profit(people) - certificate.threshold]
    )
    # A head count whose dual exceeds the gap cannot leave its limit.
    is_count = np.ones(len(duals), np.bool_)
    is_count[model.linking.slots : len(model.lower)] = False
    lower = np.where(is_count & (duals > gap), upper, lower)
    upper = np.where(is_count & (duals < -gap), lower, upper)
    return lower, upper, np.where(lower == upper, duals, 0)
