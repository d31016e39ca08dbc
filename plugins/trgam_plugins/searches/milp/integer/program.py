"""An integer program that picks a team from a limited set of columns."""

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.formulation.columns import Columns
from trgam_plugins.searches.milp.formulation.highs import LinearProgram
from trgam_plugins.searches.milp.formulation.model import Entries, Model
from trgam_plugins.searches.milp.relaxation.certificate import Certificate


class IntegerProgram:
    """Rows: the model's, "at most once" for each of `people`, then the columns' links and caps.

    Only teams worth more than `cutoff`, with no column above `ceiling`, matter. The values are
    restated, without changing the order of those teams, so that HiGHS sees numbers only as large
    as the differences between them.
    """

    def __init__(
        self,
        model: Model,
        certificate: Certificate,
        cutoff: float,
        columns: Columns,
        ceiling: float,
    ) -> None:
        self.columns = columns
        self.people, self.owner = np.unique(columns.candidate, return_inverse=True)
        self.first_person_row = len(model.lower)
        members = columns.is_member
        once = Entries(self.owner[members], members, np.ones(len(members)))
        self.entries = columns.entries + once.moved(self.first_person_row)
        self.lower, self.upper, duals = _rows(model, certificate, cutoff, self.people)
        # A column this bad spoils any team, however much worse it is.
        most_columns = model.problem.team_size * (model.width + 1)
        matters = columns.values <= ceiling
        self.top = float(columns.values[matters].max(initial=0))
        dominated = cutoff - abs(cutoff) - most_columns * self.top
        values = np.where(matters, np.maximum(columns.values, dominated), dominated)
        # Every team pays the same for the rows that are equalities.
        priced = values - self.entries.priced(duals, len(values))
        if abs(priced).max() + 1e10 * certificate.rounding < abs(values).max():
            values = priced
        else:
            duals = np.zeros(len(duals))
        self.unit = float(abs(values).max(initial=0)) / 1e4 or 1.0
        self.values = values / self.unit
        self._offset = float(duals @ np.where(duals, self.upper, 0))
        self._append(columns.links, lower=0)
        self._append(columns.caps, lower=-np.inf)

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

    def _append(self, entries: Entries, lower: float) -> None:
        count = entries.row.max(initial=-1) + 1
        self.entries += entries.moved(len(self.lower))
        self.lower = np.append(self.lower, np.full(count, lower))
        self.upper = np.append(self.upper, np.zeros(count))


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
