"""An integer program that picks a team from a limited set of columns."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.certificate import Certificate
from trgam_plugins.searches.milp.highs import Program
from trgam_plugins.searches.milp.model import Entries, Model
from trgam_plugins.searches.milp.roles import Roles


@dataclass(frozen=True, eq=False)
class Columns:
    """Choices of 0 or 1, each about one candidate.

    Attributes:
        entries: Their cells in the model's rows.
        is_member: Whether choosing the column puts its candidate on the team.
        team: Turns the chosen columns into roles.
        links: Their cells in further rows, each of which must sum to 0.
        caps: Their cells in further rows, each of which must sum to at most 0.
    """

    candidate: Indices
    values: Floats
    entries: Entries
    is_member: Indices
    team: Callable[[Indices], list[Role]]
    links: Entries
    caps: Entries

    @classmethod
    def of_roles(cls, model: Model, roles: Roles) -> "Columns":
        return cls(
            roles.candidate,
            model.values(roles),
            model.role_entries(roles),
            np.arange(len(roles)),
            lambda chosen: roles[chosen].team(),
            Entries.none(),
            Entries.none(),
        )


class Selection:
    """Rows: the model's, "at most once" for each of `people`, then the columns' links and caps.

    Only teams worth more than `target`, with no column above `ceiling`, matter.
    The values are restated, without changing the order
    of those teams, so that HiGHS sees numbers only as large as the differences between them.
    """

    def __init__(
        self,
        model: Model,
        certificate: Certificate,
        target: float,
        columns: Columns,
        ceiling: float,
    ) -> None:
        self.columns = columns
        self.people, self.owner = np.unique(columns.candidate, return_inverse=True)
        self.first_person_row = len(model.lower)
        members = columns.is_member
        once = Entries(self.owner[members], members, np.ones(len(members)))
        self.entries = columns.entries + once.moved(self.first_person_row)
        self.lower, self.upper, prices = _rows(model, certificate, target, self.people)
        # A column this bad spoils any team, however much worse it is.
        most_columns = model.problem.team_size * (model.width + 1)
        matters = columns.values <= ceiling
        self.top = float(columns.values[matters].max(initial=0))
        hopeless = target - abs(target) - most_columns * self.top
        values = np.where(matters, np.maximum(columns.values, hopeless), hopeless)
        # Every team pays the same for the rows that are equalities.
        priced = values - self.entries.priced(prices, len(values))
        if abs(priced).max() + 1e10 * certificate.rounding < abs(values).max():
            values = priced
        else:
            prices = np.zeros(len(prices))
        self.unit = float(abs(values).max(initial=0)) / 1e4 or 1.0
        self.values = values / self.unit
        self._offset = float(prices @ np.where(prices, self.upper, 0))
        self._append(columns.links, lower=0)
        self._append(columns.caps, lower=-np.inf)

    def program(self, **options: object) -> Program:
        program = Program(**options)
        program.add_rows(self.lower, self.upper)
        program.add_columns(self.values, self.entries, upper=1)
        return program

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
    model: Model, certificate: Certificate, target: float, people: Indices
) -> tuple[Floats, Floats, Floats]:
    """The rows' limits, and the prices of those that are equalities."""
    gap = certificate.gap(target)
    lower = np.concatenate([model.lower, np.zeros(len(people))])
    upper = np.concatenate([model.upper, np.ones(len(people))])
    prices = np.concatenate([certificate.prices, certificate.par(people) - certificate.cut])
    # Every team has the same number of leads, so their rows can carry the cut.
    prices[: model.tasks] += certificate.cut
    # A head count whose price exceeds the gap cannot leave its limit.
    is_count = np.ones(len(prices), np.bool_)
    is_count[2 * model.tasks : len(model.lower)] = False
    lower = np.where(is_count & (prices > gap), upper, lower)
    upper = np.where(is_count & (prices < -gap), lower, upper)
    return lower, upper, np.where(lower == upper, prices, 0)
