"""Iterated local search within one shortlist: rounds of perturbing, improving and repairing.

The current team is judged by its penalized value, and may break rules. Under a budget of 100, a
round may end with a team that costs 110. The budget's multiplier then rises, so the next round
favours cheaper people, and meanwhile a repair looks for a team nearby that costs 100 or less.
"""

from collections.abc import Sequence
from typing import NamedTuple

from trgam_core import Role
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.lagrangian import Shortlist
from trgam_plugins.searches.local_search.alternation import alternate, with_helps_reassigned
from trgam_plugins.searches.local_search.multipliers import AdaptiveMultipliers
from trgam_plugins.searches.local_search.objective import PenalizedObjective
from trgam_plugins.searches.local_search.parameters import IterationParameters
from trgam_plugins.searches.local_search.repair import RepairWalk
from trgam_plugins.searches.local_search.reselection import reselect_members
from trgam_plugins.searches.local_search.role_moves import RoleMoves, given_to


class SharedState(NamedTuple):
    """What one run passes on to the next.

    Attributes:
        incumbent: The best allowed team of all runs.
        helper_multipliers: The price of a helper's place in each task.
        rule_multipliers: The price of each of the rules' rows.
    """

    incumbent: Incumbent
    helper_multipliers: AdaptiveMultipliers
    rule_multipliers: AdaptiveMultipliers


class IteratedSearch:
    """One run. It works on teams whose `candidate` is a position in the shortlist."""

    def __init__(
        self, people: Shortlist, shared: SharedState, parameters: IterationParameters
    ) -> None:
        self._people = people
        self._problem = people.problem
        self._parameters = parameters
        self._incumbent = shared.incumbent
        self._helper_multipliers = shared.helper_multipliers
        self._rule_multipliers = shared.rule_multipliers
        self._context = shared.incumbent.context
        self._rng = self._context.rng
        self._objective = PenalizedObjective(people)
        self._moves = RoleMoves(self._problem, seed=int(self._rng.integers(2**32)))
        row_units = shared.rule_multipliers.dualized.unit
        self._repair = RepairWalk(self._objective, row_units, self._moves)

    def run(self, team: list[Role], rounds: int) -> None:
        """Search from this team, and offer the teams on the way to the incumbent."""
        for round_number in range(rounds):
            if self._context.should_stop():
                return
            self._objective.set_penalties(self._rule_multipliers.values)
            if round_number % self._parameters.rounds_per_ranking == 0:
                self._moves.favourites = self._objective.ranked_leads()

            perturb = self._reselected if round_number % 2 else self._kicked
            trial = self._improved(perturb(team))
            if self._accepts(trial, team):
                team = trial

            if len(self._problem.rule_rows):
                self._adjust_rule_multipliers(team)
                trial = self._repaired(trial)
            if self._problem.rule_tests:
                self._search_under_tests(trial)

    def in_shortlist(self, team: Sequence[Role]) -> list[Role]:
        """A team of the pool, with each member's position in the shortlist as their `candidate`."""
        rows = self._people.rows
        return [given_to(int(rows.searchsorted(role.candidate)), role) for role in team]

    def _kicked(self, team: list[Role]) -> list[Role]:
        """The team after random moves, settled while some of its old places are shunned."""
        parameters = self._parameters
        moved = list(team)
        for _ in range(self._rng.integers(parameters.fewest_moves, parameters.most_moves + 1)):
            for member, role in self._moves.draw(moved).items():
                moved[member] = role
        self._offer(moved)

        penalties = self._objective.penalties.copy()
        self._kick_penalties(team, moved)
        turns = alternate(moved, self._objective, self._context, parameters.most_turns)
        settled = next(turns, moved)
        self._objective.penalties = penalties
        self._offer(settled)
        return settled

    def _kick_penalties(self, old: list[Role], new: list[Role]) -> None:
        """Penalize a few places of the old team, and reward a few leads of the new one."""
        objective = self._objective
        kick = self._parameters.kick * objective.spread
        for role in self._a_few_of(old):
            # They are kept from leading at all, or from one place of their role.
            choices: list[slice | int] = [objective.layout.leads, *objective.slots_of(role)]
            shunned = choices[self._rng.integers(len(choices))]
            objective.penalties[role.candidate, shunned] += kick
        for role in self._a_few_of(new):
            objective.penalties[role.candidate, role.leads] -= kick

    def _a_few_of(self, team: list[Role]) -> list[Role]:
        count = self._rng.integers(self._parameters.most_kicks + 1)
        return [team[member] for member in self._rng.integers(len(team), size=count)]

    def _reselected(self, team: list[Role]) -> list[Role]:
        """The team with its members picked afresh, and its helper places fitted to them."""
        objective = self._objective
        multipliers = self._helper_multipliers
        team, demand = reselect_members(team, objective, multipliers.values, self._context)
        multipliers.adjust(demand, objective, self._rng)
        return with_helps_reassigned(team, objective, self._context)

    def _improved(self, team: list[Role]) -> list[Role]:
        """The local optimum that alternation reaches from the team."""
        for better in alternate(team, self._objective, self._context, self._parameters.most_turns):
            self._offer(better)
            team = better
        return team

    def _accepts(self, trial: list[Role], team: list[Role]) -> bool:
        """Accepting a slightly worse team lets the search drift between local optima."""
        objective = self._objective
        allowance = self._parameters.allowance * objective.spread * self._rng.exponential()
        return objective.value_of(trial) >= objective.value_of(team) - allowance

    def _adjust_rule_multipliers(self, team: list[Role]) -> None:
        sums = self._problem.rule_rows.sums(self._in_pool(team))
        self._rule_multipliers.adjust(sums, self._objective, self._rng)

    def _repaired(self, team: list[Role]) -> list[Role]:
        """The last team of a repair that keeps the rules' rows, or else the team as it was."""
        for repaired in self._repair.walk(team, self._parameters.repair_steps(len(team))):
            self._offer(repaired)
            team = repaired
        return team

    def _search_under_tests(self, trial: list[Role]) -> None:
        """Look for a team that passes the rules' tests, and then improve it move by move."""
        if not self._incumbent.team:
            # A test gives no hint of whom it wants, so everyone is as likely as the favourites.
            people = self._rng.integers(len(self._people), size=self._parameters.blind_tries)
            for person in people.tolist():
                member = self._rng.integers(len(trial))
                changed = list(trial)
                changed[member] = given_to(person, trial[member])
                self._offer(changed)
        if self._incumbent.team:
            start = self.in_shortlist(self._incumbent.team)
            steps = self._parameters.repair_steps(len(start))
            for _ in self._repair.walk(start, steps, passes=self._offer):
                pass

    def _offer(self, team: list[Role]) -> bool:
        """Offer a team to the incumbent. Returns whether it was taken."""
        if self._context.should_stop():
            return False
        team = self._in_pool(team)
        return self._incumbent.is_beaten_by(team) and self._incumbent.offer(team)

    def _in_pool(self, team: list[Role]) -> list[Role]:
        """The inverse of `in_shortlist`."""
        rows = self._people.rows
        return [given_to(rows.item(role.candidate), role) for role in team]
