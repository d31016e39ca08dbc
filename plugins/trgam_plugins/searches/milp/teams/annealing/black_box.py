"""The rules that can only test finished teams. They are asked about one move at a time."""

import numpy as np

from trgam_core import MoveEvaluator
from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.teams.annealing.moves import Moves
from trgam_plugins.searches.milp.teams.annealing.penalties import Penalties
from trgam_plugins.searches.milp.teams.seating import Seating


class BlackBoxRules:
    """The last verdicts on each team, on the bench, and then on all teams together.

    A test never sees wrong head counts: such a team keeps the verdicts that it had.

    Attributes:
        work: How many members the tests have been shown.
    """

    def __init__(
        self, evaluator: MoveEvaluator, seating: Seating, unit: float, spans_teams: bool
    ) -> None:
        self._evaluator, self._seating, self._spans_teams = evaluator, seating, spans_teams
        self.refusals, self.prices = np.zeros((2, seating.bench + 2))
        self.penalties, self.work = Penalties(seating.bench + 2, unit), 0

    def reset(self) -> None:
        self._test(list(range(self._seating.bench)))

    def at_stake(self, teams: Indices) -> Floats:
        """The most that the tests can add to each move between two teams."""
        costs = self._costs()
        at_stake: Floats = costs[teams].sum(axis=0) + costs[-1]
        return at_stake

    def passes(self, move: Moves, teams: Indices, margin: float) -> bool:
        """Whether one move keeps some of a margin that took the best verdicts for granted."""
        seating, (people, team, roles) = self._seating, move.placements()
        old = seating.team[people], seating.roles[:, people]
        verdicts = self.refusals.copy(), self.prices.copy()
        seating.seat(people, team, roles)
        self._test(teams.ravel().tolist())
        if margin > self.at_stake(teams).item():
            return True
        seating.seat(people, *old)
        self.refusals, self.prices = verdicts
        return False

    def _costs(self) -> Floats:
        costs: Floats = self.refusals * self.penalties.weights + self.prices
        return costs

    def _test(self, teams: list[int]) -> None:
        miscounts = self._seating.miscounts.sum(axis=0)
        ready: list[int | None] = [
            t for t in teams if t != self._seating.bench and not miscounts[t]
        ]
        for team in ready + [None] * (self._spans_teams and not miscounts.any()):
            roles, place = self._seating.as_roles(team), -1 if team is None else team
            self.refusals[place], self.prices[place] = self._evaluator.tested(roles, team)
            self.work += len(roles)
