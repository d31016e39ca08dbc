"""What each person of a shortlist is worth in each place, less the rules' penalties."""

from collections.abc import Sequence

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Floats
from trgam_plugins.searches.lagrangian import Shortlist


class PenalizedObjective:
    """Scores roles whose `candidate` is a position in the shortlist.

    A role is worth its value less its penalties. What a person cannot do carries a penalty that
    outweighs all else, so that a search can start from any team and work its way out.

    Attributes:
        spread: The size of an ordinary difference in value between two people.
        span: The largest such difference.
    """

    def __init__(self, people: Shortlist) -> None:
        self.people, problem = people, people.problem
        self.tasks = len(problem.tasks)
        values = np.hstack([people.lead_values, people.help_values])
        self.barred = np.isneginf(values)
        self.values = np.where(self.barred, 0, values)
        known = values[~self.barred] if not self.barred.all() else np.zeros(1)
        self.span = float(np.ptp(known)) or float(abs(known).max()) or 1.0
        columns = (column[column > -np.inf] for column in people.lead_values.T)
        gaps = [np.ptp(np.quantile(column, [0.1, 0.9])) for column in columns if column.size]
        self.spread = float(np.mean(gaps or [0])) or self.span
        self._scale = max(self.span, float(abs(known).max()))
        self.shares = np.array([problem.shares(load) for load in range(self.tasks + 2)])
        self.admits = np.array(
            [[s in loads for s in range(self.tasks + 2)] for loads in problem.loads]
        )
        self.penalties = np.zeros_like(self.values)

    def set_penalties(self, multipliers: Floats) -> None:
        """Set the penalties from the rules' multipliers."""
        self.penalties = np.hstack(
            self.people.penalties(np.append(np.zeros(self.tasks), multipliers))
        )
        weight = self._scale + (self.tasks + 1) * abs(self.penalties).max(initial=0)
        self.penalties[self.barred] = 4 * self.people.problem.team_size * weight

    def by_role(self, team: Sequence[Role]) -> Floats:
        """What each person of the shortlist would be worth in each member's role."""
        places, shares = self._places(team)
        seats, filled = np.nonzero(places)
        parts = shares[seats, filled, None] * self.values.T[filled] - self.penalties.T[filled]
        return np.asarray(np.add.reduceat(parts, seats.searchsorted(np.arange(len(team)))))

    def value_of(self, team: Sequence[Role]) -> float:
        places, shares = self._places(team)
        people = [role.candidate for role in team]
        return float((shares * self.values[people] - places * self.penalties[people]).sum())

    def by_lead(self, team: Sequence[Role]) -> Floats:
        """What each member would be worth as the lead of each task, with the same load."""
        people = [role.candidate for role in team]
        shares = self.shares[[len(role.helps) for role in team], :1]
        return np.asarray((shares * self.values[people] - self.penalties[people])[:, : self.tasks])

    def by_help(self, team: Sequence[Role]) -> tuple[Floats, Floats]:
        """What each member is worth as they are, and with each task as one more to help with."""
        places, _ = self._places(team)
        people, loads = [role.candidate for role in team], np.array([len(r.helps) for r in team])
        values, penalties = self.values[people], self.penalties[people]
        parts = (places * values).reshape(len(team), 2, self.tasks).sum(axis=2)
        paid = (places * penalties).sum(axis=1)
        now, more = ((self.shares[loads + extra] * parts).sum(axis=1) - paid for extra in (0, 1))
        added = (self.shares[loads + 1, 1:] * values - penalties)[:, self.tasks :] + more[:, None]
        leads = [role.leads for role in team]
        taken = (places[:, : self.tasks] + places[:, self.tasks :]) > 0
        added[taken | ~self.admits[leads, loads + 1, None]] = -np.inf
        return np.where(self.admits[leads, loads], now, -np.inf), added

    def _places(self, roles: Sequence[Role]) -> tuple[Floats, Floats]:
        """A row for each role: a one, and then the share of energy, in each place that it fills."""
        places = np.zeros((len(roles), 2 * self.tasks))
        for row, (_, leads, helps) in zip(places, roles, strict=True):
            row[leads] = 1
            for task in helps:
                row[self.tasks + task] = 1
        shares = self.shares[[len(role.helps) for role in roles]]
        return places, places * shares.repeat(self.tasks, axis=1)
