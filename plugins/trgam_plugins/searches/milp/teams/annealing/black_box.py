"""The rules that can only test finished teams, with `allows`. They see one move at a time."""

import numpy as np

from trgam_core import MoveEvaluator
from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.teams.annealing.parameters import PenaltyParameters
from trgam_plugins.searches.milp.teams.annealing.penalties import Penalties
from trgam_plugins.searches.milp.teams.seating import Seating
from trgam_plugins.searches.milp.teams.staffing import Seats


class BlackBoxRules:
    """The last verdicts of the tests.

    A *subject* is what a verdict is about: each team, then the bench, which is never tested, and
    last all the teams together. A test never sees wrong head counts: a team that has them keeps
    the verdicts that it had.

    Attributes:
        refusals: By subject, how many hard tests refuse it.
        prices: By subject, the penalties of the wishes whose tests it fails.
        penalties: By subject, the weight on a refusal.
        members_tested: How many members the tests have been shown in all.
    """

    def __init__(
        self, rules: MoveEvaluator, seating: Seating, unit: float, parameters: PenaltyParameters
    ) -> None:
        self._rules = rules
        self._seating = seating
        self._bench = seating.staffing.bench
        self._all_teams = self._bench + 1
        subjects = self._all_teams + 1
        self.refusals = np.zeros(subjects)
        self.prices = np.zeros(subjects)
        self.penalties = Penalties(subjects, unit, parameters)
        self.members_tested = 0

    def test_every_team(self) -> None:
        """Bring the verdicts up to date, after the whole seating has changed."""
        self._test(list(range(self._bench)))

    def at_stake(self, teams: Indices) -> Floats:
        """By move, what the verdicts on its teams cost now, which is the most that it can save.

        Args:
            teams: By side and move, the two teams that the move changes.
        """
        costs = self.refusals * self.penalties.weights + self.prices
        at_stake: Floats = costs[teams].sum(axis=0) + costs[self._all_teams]
        return at_stake

    def try_move(self, seats: Seats, teams: Indices, margin: float) -> bool:
        """Make one move and test its teams. Undo it if their verdicts cost too much.

        Args:
            seats: The new seats of its two people.
            teams: The two teams that it changes.
            margin: By how much it would pass if those teams met every test.

        Returns:
            Whether the move was kept.
        """
        old_seats = self._seating.seats_of(seats.people)
        old_refusals = self.refusals.copy()
        old_prices = self.prices.copy()
        self._seating.reseat(seats)
        self._test(teams.tolist())
        if margin > self.at_stake(teams[:, None]).item():
            return True
        self._seating.reseat(old_seats)
        self.refusals = old_refusals
        self.prices = old_prices
        return False

    def _test(self, teams: list[int]) -> None:
        """Renew the verdicts on these teams, and on all teams together."""
        miscounts = self._seating.miscounts.sum(axis=0)
        for team in teams:
            if team != self._bench and not miscounts[team]:
                self._record(team, subject=team)
        if self._rules.has_shared_tests and not miscounts.any():
            self._record(None, subject=self._all_teams)

    def _record(self, team: int | None, subject: int) -> None:
        roles = self._seating.as_roles(team)
        refusals, price = self._rules.tested(roles, team)
        self.refusals[subject] = refusals
        self.prices[subject] = price
        self.members_tested += len(roles)
