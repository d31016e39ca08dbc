"""One stage of the local search: rounds of perturbing and improving, within one shortlist."""

import math

import numpy as np

from trgam_core import Problem, Role, SearchContext
from trgam_plugins.searches.local_search.alternation import alternate, with_helps_dealt
from trgam_plugins.searches.local_search.board import Board
from trgam_plugins.searches.local_search.mending import Mender
from trgam_plugins.searches.local_search.moves import Moves
from trgam_plugins.searches.local_search.tariff import Tariff
from trgam_plugins.searches.local_search.wishes import wishful
from trgam_plugins.searches.prices import Shortlist


class Best:
    """The most valuable team so far that the problem allows."""

    def __init__(self, problem: Problem, context: SearchContext) -> None:
        self._problem, self._context = problem, context
        self.team: list[Role] | None = None
        self.value = -math.inf

    def offer(self, team: list[Role]) -> bool:
        """Keep the team if it is better and allowed."""
        value = self._problem.value(team)
        if value <= self.value or not self._problem.allows(team):
            return False
        self.team, self.value = team, value
        self._context.report(value)
        return True


class Stage:
    """Works on teams whose `candidate` is a position in the shortlist.

    `tariff` prices the rules' rows and `places` the helper places. Both outlast the stage.
    """

    def __init__(
        self, people: Shortlist, tariff: Tariff, places: Tariff, best: Best, context: SearchContext
    ) -> None:
        self._people, self._problem, self._board = people, people.problem, Board(people)
        self._tariff, self._best, self._context, self._rng = tariff, best, context, context.rng
        self._moves = Moves(self._problem, int(self._rng.integers(2**32)))
        self._mender = Mender(self._board, tariff.limits.unit, self._moves)
        self._places = places
        self._steps = min(30 * self._problem.team_size, 400)

    def run(self, team: list[Role], rounds: int) -> None:
        for turn in range(rounds):
            if self._context.should_stop():
                return
            self._board.charge(self._tariff.prices)
            if turn % 10 == 0:
                leading = self._board.by_lead([Role(i, 0) for i in range(len(self._people))])
                self._moves.favourites = np.argsort(-leading, axis=0, kind="stable").T.tolist()
            trial = self._improved(self._wished(team) if turn % 2 else self._perturbed(team))
            # Accepting a slightly worse team lets the search drift between hilltops.
            allowance = 0.02 * self._board.spread * self._rng.exponential()
            if self._board.worth(trial) >= self._board.worth(team) - allowance:
                team = trial
            self._attend_to_rules(trial, team)

    def _perturbed(self, team: list[Role]) -> list[Role]:
        """The team after random changes, settled while some of its old places are shunned."""
        board, changed = self._board, list(team)
        for _ in range(self._rng.integers(2, 12)):
            for index, role in self._moves.draw(changed).items():
                changed[index] = role
        self._offer(changed)
        charges = board.charges.copy()
        for index in self._rng.integers(len(team), size=self._rng.integers(3)):
            person, leads, helps = team[index]
            places = [slice(board.tasks), leads, *(board.tasks + task for task in helps)]
            board.charges[person, places[self._rng.integers(len(places))]] += 4 * board.spread
        for index in self._rng.integers(len(team), size=self._rng.integers(3)):
            board.charges[changed[index].candidate, changed[index].leads] -= 4 * board.spread
        changed = next(alternate(changed, board, self._context), changed)
        board.charges = charges
        self._offer(changed)
        return changed

    def _wished(self, team: list[Role]) -> list[Role]:
        board, context = self._board, self._context
        team, demand = wishful(team, board, self._places.prices, context)
        self._places.adjust(demand, board, self._rng)
        return with_helps_dealt(team, board, context)

    def _improved(self, team: list[Role]) -> list[Role]:
        for better in alternate(team, self._board, self._context):
            self._offer(team := better)
        return team

    def _attend_to_rules(self, trial: list[Role], team: list[Role]) -> None:
        problem = self._problem
        if len(problem.rule_rows):
            self._tariff.adjust(problem.rule_rows.sums(self._in_pool(team)), self._board, self._rng)
            for mended in self._mender.walk(trial, self._steps):
                self._offer(trial := mended)
        if problem.rule_tests and not self._best.team:
            # A test gives no hint of whom it wants, so everyone is as likely as the favourites.
            for person in self._rng.integers(len(self._people), size=15).tolist():
                seat = self._rng.integers(len(trial))
                self._offer([*trial[:seat], Role(person, *trial[seat][1:]), *trial[seat + 1 :]])
        if problem.rule_tests and self._best.team:
            start = self.in_shortlist(self._best.team)
            for _ in self._mender.walk(start, self._steps, self._offer):
                pass

    def _offer(self, team: list[Role]) -> bool:
        return not self._context.should_stop() and self._best.offer(self._in_pool(team))

    def _in_pool(self, team: list[Role]) -> list[Role]:
        return [Role(self._people.rows.item(role.candidate), *role[1:]) for role in team]

    def in_shortlist(self, team: list[Role]) -> list[Role]:
        rows = self._people.rows
        return [Role(int(rows.searchsorted(role.candidate)), *role[1:]) for role in team]
