"""Iterated local search within one shortlist: rounds of perturbing, improving and repairing."""

from collections.abc import Sequence

import numpy as np

from trgam_core import Role, SearchContext
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.lagrangian import Shortlist
from trgam_plugins.searches.local_search.alternation import alternate, with_helps_reassigned
from trgam_plugins.searches.local_search.multipliers import AdaptiveMultipliers
from trgam_plugins.searches.local_search.neighbourhood import Neighbourhood
from trgam_plugins.searches.local_search.objective import PenalizedObjective
from trgam_plugins.searches.local_search.repair import RepairWalk
from trgam_plugins.searches.local_search.reselection import reselect_members


class IteratedSearch:
    """Works on teams whose `candidate` is a position in the shortlist.

    The multipliers and the incumbent are shared with the runs on other shortlists.
    """

    def __init__(
        self,
        people: Shortlist,
        rule_multipliers: AdaptiveMultipliers,
        helper_multipliers: AdaptiveMultipliers,
        incumbent: Incumbent,
        context: SearchContext,
    ) -> None:
        self._people, self._problem = people, people.problem
        self._objective, self._rule_multipliers = PenalizedObjective(people), rule_multipliers
        self._incumbent, self._context, self._rng = incumbent, context, context.rng
        self._neighbourhood = Neighbourhood(self._problem, int(self._rng.integers(2**32)))
        self._repair = RepairWalk(
            self._objective, rule_multipliers.dualized.unit, self._neighbourhood
        )
        self._helper_multipliers = helper_multipliers
        self._steps = min(30 * self._problem.team_size, 400)

    def run(self, team: list[Role], rounds: int) -> None:
        for turn in range(rounds):
            if self._context.should_stop():
                return
            self._objective.set_penalties(self._rule_multipliers.values)
            if turn % 10 == 0:
                leading = self._objective.by_lead([Role(i, 0) for i in range(len(self._people))])
                ranking = np.argsort(-leading, axis=0, kind="stable")
                self._neighbourhood.favourites = ranking.T.tolist()
            trial = self._improved(self._reselected(team) if turn % 2 else self._perturbed(team))
            # Accepting a slightly worse team lets the search drift between local optima.
            allowance = 0.02 * self._objective.spread * self._rng.exponential()
            if self._objective.value_of(trial) >= self._objective.value_of(team) - allowance:
                team = trial
            self._repair_rules(trial, team)

    def _perturbed(self, team: list[Role]) -> list[Role]:
        """The team after random changes, settled while some of its old places are shunned."""
        objective, changed = self._objective, list(team)
        for _ in range(self._rng.integers(2, 12)):
            for index, role in self._neighbourhood.draw(changed).items():
                changed[index] = role
        self._offer(changed)
        penalties, kick = objective.penalties.copy(), 4 * objective.spread
        for index in self._rng.integers(len(team), size=self._rng.integers(3)):
            person, leads, helps = team[index]
            places = [slice(objective.tasks), leads, *(objective.tasks + task for task in helps)]
            objective.penalties[person, places[self._rng.integers(len(places))]] += kick
        for index in self._rng.integers(len(team), size=self._rng.integers(3)):
            objective.penalties[changed[index].candidate, changed[index].leads] -= kick
        changed = next(alternate(changed, objective, self._context), changed)
        objective.penalties = penalties
        self._offer(changed)
        return changed

    def _reselected(self, team: list[Role]) -> list[Role]:
        objective, context = self._objective, self._context
        team, demand = reselect_members(team, objective, self._helper_multipliers.values, context)
        self._helper_multipliers.adjust(demand, objective, self._rng)
        return with_helps_reassigned(team, objective, context)

    def _improved(self, team: list[Role]) -> list[Role]:
        for better in alternate(team, self._objective, self._context):
            self._offer(team := better)
        return team

    def _repair_rules(self, trial: list[Role], team: list[Role]) -> None:
        problem = self._problem
        if len(problem.rule_rows):
            sums = problem.rule_rows.sums(self._in_pool(team))
            self._rule_multipliers.adjust(sums, self._objective, self._rng)
            for repaired in self._repair.walk(trial, self._steps):
                self._offer(trial := repaired)
        if problem.rule_tests and not self._incumbent.team:
            # A test gives no hint of whom it wants, so everyone is as likely as the favourites.
            for person in self._rng.integers(len(self._people), size=15).tolist():
                seat = self._rng.integers(len(trial))
                self._offer([*trial[:seat], Role(person, *trial[seat][1:]), *trial[seat + 1 :]])
        if problem.rule_tests and self._incumbent.team:
            start = self.in_shortlist(self._incumbent.team)
            for _ in self._repair.walk(start, self._steps, self._offer):
                pass

    def _offer(self, team: list[Role]) -> bool:
        """Whether the team became the incumbent."""
        if self._context.should_stop():
            return False
        team = self._in_pool(team)
        return self._incumbent.is_beaten_by(team) and self._incumbent.offer(team)

    def _in_pool(self, team: list[Role]) -> list[Role]:
        return [Role(self._people.rows.item(role.candidate), *role[1:]) for role in team]

    def in_shortlist(self, team: Sequence[Role]) -> list[Role]:
        rows = self._people.rows
        return [Role(int(rows.searchsorted(role.candidate)), *role[1:]) for role in team]
