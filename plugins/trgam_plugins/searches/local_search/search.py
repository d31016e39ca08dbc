"""The `local-search` search."""

import numpy as np

from trgam_core import Problem, Role, SearchContext, SearchResult, SearchStrategy
from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.lagrangian import DualizedRows, Shortlist, top_candidates
from trgam_plugins.searches.local_search.iterated import IteratedSearch, SharedState
from trgam_plugins.searches.local_search.multipliers import AdaptiveMultipliers
from trgam_plugins.searches.local_search.parameters import IterationParameters, RestartParameters
from trgam_plugins.searches.pattern import helping_pattern

_NOT_PROVEN = (
    "The search 'local-search' improves a team step by step and does not rule out the others, so "
    "it proves nothing. The search `milp` gives a proof."
)


class LocalSearch(SearchStrategy):
    """Finds a good team quickly by improving people and roles in turns. It never proves anything.

    It is an iterated local search that ends by itself. The same seed gives the same team.
    """

    accepts_any_order = True

    def search(self, problem: Problem, context: SearchContext) -> SearchResult:
        incumbent = Incumbent(problem, context)
        search_with_restarts(incumbent, RestartParameters(), IterationParameters())
        return incumbent.result([_NOT_PROVEN])


def search_with_restarts(
    incumbent: Incumbent, parameters: RestartParameters, iteration: IterationParameters
) -> None:
    """Run the iterated search on one shortlist after another. The best team is left in `incumbent`.

    Every other restart goes on from the best team so far, and the rest start from a random one.
    """
    problem = incumbent.problem
    context = incumbent.context
    shared = _first_state(incumbent)
    shortlists = _Shortlists(shared, parameters)

    for run in range(parameters.restarts_without_a_team + 1):
        pattern = helping_pattern(problem, rng=context.rng)
        if pattern is None or context.should_stop():
            return
        if incumbent.team and run > parameters.restarts:
            return

        # The first run is short and on a sample, so that even a huge pool has a team at once.
        rounds = parameters.fewest_rounds
        if run > 0:
            rounds = parameters.rounds(problem.team_size, len(problem.scores))
            if not shortlists.add_leaders():
                return
        search = IteratedSearch(shortlists.draw(), shared, iteration)

        if incumbent.team and run % 2 == 0:
            start = search.in_shortlist(incumbent.team)
        else:
            start = [Role(person, led, helps) for person, (led, helps) in enumerate(pattern)]
        search.run(start, rounds)


def _first_state(incumbent: Incumbent) -> SharedState:
    dualized = DualizedRows.of(incumbent.problem)
    tasks = len(incumbent.problem.tasks)
    return SharedState(
        incumbent,
        helper_multipliers=AdaptiveMultipliers(dualized[:tasks]),
        rule_multipliers=AdaptiveMultipliers(dualized[tasks:]),
    )


class _Shortlists:
    """Chooses who takes part in a run: the tasks' leaders, the incumbent's members and a sample."""

    def __init__(self, shared: SharedState, parameters: RestartParameters) -> None:
        self._shared = shared
        self._parameters = parameters
        self._problem = shared.incumbent.problem
        self._context = shared.incumbent.context
        self._leaders: Indices = np.empty(0, np.intp)
        self._priced_at: Floats | None = None

    def add_leaders(self) -> bool:
        """Add the most profitable candidates at the rules' multipliers. False if told to stop."""
        rule_multipliers = self._shared.rule_multipliers.values
        if self._priced_at is not None and np.array_equal(self._priced_at, rule_multipliers):
            return True
        self._priced_at = rule_multipliers.copy()

        problem = self._problem
        multipliers = np.append(np.zeros(len(problem.tasks)), rule_multipliers)
        width = problem.team_size + self._parameters.spare_leaders
        top = top_candidates(problem, multipliers, width, self._context)
        if top is None:
            return False
        self._leaders = np.union1d(self._leaders, top.rows)
        return True

    def draw(self) -> Shortlist:
        """A shortlist with a new sample."""
        team = self._shared.incumbent.team or ()
        members = np.array([role.candidate for role in team], np.intp)
        parts = [self._leaders, members, self._from_pool(), self._from_rules()]
        return Shortlist(self._problem, np.unique(np.concatenate(parts)))

    def _from_pool(self) -> Indices:
        people = len(self._problem.scores)
        wanted = max(self._parameters.sample_size, self._problem.team_size)
        return self._context.rng.choice(people, min(people, wanted), replace=False)

    def _from_rules(self) -> Indices:
        """A sample of those whom the rules name, since a rule may need weak people."""
        rules = self._problem.rule_rows
        size = self._parameters.sample_size
        # Someone in a short row is hard to replace, so they are the more likely to be drawn.
        row_lengths = np.bincount(rules.row)[rules.row]
        lots = row_lengths * self._context.rng.random(len(rules.row))
        if len(lots) <= size:
            return rules.candidate
        return rules.candidate[np.argpartition(lots, size)[:size]]
