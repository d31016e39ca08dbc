"""An integer program that picks a team from a limited set of roles."""

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.formulation.entries import Entries
from trgam_plugins.searches.milp.formulation.highs import LinearProgram
from trgam_plugins.searches.milp.formulation.model import Model
from trgam_plugins.searches.milp.formulation.roles import Roles
from trgam_plugins.searches.milp.relaxation.certificate import Certificate


class IntegerProgram:
    """A column for each role. Rows: the model's, then "at most once" for each of `people`.

    Only teams worth more than `cutoff`, with no column above `ceiling`, matter. The values are
    restated, without changing the order of those teams, so that HiGHS sees numbers only as large
    as the differences between them.
    """

    def __init__(
        self,
        model: Model,
        certificate: Certificate,
        cutoff: float,
        roles: Roles,
        ceiling: float,
    ) -> None:
        self.roles, self.role_values = roles, model.values(roles)
        self.role_entries = model.role_entries(roles)
        self.people, self.owner = np.unique(roles.candidate, return_inverse=True)
        self.first_person_row = len(model.lower)
        once = Entries(self.owner, np.arange(len(roles)), np.ones(len(roles)))
        self.entries = self.role_entries + once.moved(self.first_person_row)
        self.lower, self.upper, duals = _rows(model, certificate, cutoff, self.people)
        # A column this bad spoils any team, however much worse it is.
        most_columns = model.problem.team_size * (model.width + 1)
        matters = self.role_values <= ceiling
        self.top = float(self.role_values[matters].max(initial=0))
        dominated = cutoff - abs(cutoff) - most_columns * self.top
        values = np.where(matters, np.maximum(self.role_values, dominated), dominated)
        # Every team pays the same for the rows that are equalities.
        priced = values - self.entries.priced(duals, len(values))
        if abs(priced).max() + 1e10 * certificate.rounding < abs(values).max():
            values = priced
        else:
            duals = np.zeros(len(duals))
        self.unit = float(abs(values).max(initial=0)) / 1e4 or 1.0
        self.values = values / self.unit
        self._offset = float(duals @ np.where(duals, self.upper, 0))

    def linear_relaxation(self, **options: object) -> LinearProgram:
        lp = LinearProgram(**options)
        lp.add_rows(self.lower, self.upper)
        lp.add_columns(self.values, self.entries, upper=1)
        return lp

    def scaled(self, value: float) -> float:
        """A team's value as the program counts it."""
        return (value - self._offset) / self.unit

    def unscaled(self, value: float) -> float:
        return value * self.unit + self._offset


def _rows(
    model: Model, certificate: Certificate, cutoff: float, people: Indices
) -> tuple[Floats, Floats, Floats]:
    """The rows' limits, and the duals of those that are equalities."""
    gap = certificate.gap(cutoff)
    lower = np.concatenate([model.lower, np.zeros(len(people))])
    upper = np.concatenate([model.upper, np.ones(len(people))])
    duals = np.concatenate(
        [certificate.duals, certificate.par_profit(people) - certificate.threshold]
    )
    # Every team has the same number of leads, so their rows can carry the threshold.
    duals[: model.tasks] += certificate.threshold
    # A head count whose dual exceeds the gap cannot leave its limit.
    is_count = np.ones(len(duals), np.bool_)
    is_count[2 * model.tasks : len(model.lower)] = False
    lower = np.where(is_count & (duals > gap), upper, lower)
    upper = np.where(is_count & (duals < -gap), lower, upper)
    return lower, upper, np.where(lower == upper, duals, 0)
