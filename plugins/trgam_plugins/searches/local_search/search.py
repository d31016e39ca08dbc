"""The `local-search` search."""

import numpy as np

from trgam_core import Problem, Role, SearchContext, SearchResult, SearchStrategy
from trgam_plugins.arrays import Indices
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.lagrangian import DualizedRows, Shortlist, top_candidates
from trgam_plugins.searches.local_search.iterated import IteratedSearch
from trgam_plugins.searches.local_search.multipliers import AdaptiveMultipliers
from trgam_plugins.searches.pattern import helping_pattern

_NOT_PROVEN = (
    "The search 'local-search' improves a team step by step and does not rule out the others, so "
    "it proves nothing. The search `milp` gives a proof."
)
_RESTARTS, _RESTARTS_WITHOUT_A_TEAM = 4, 8
_FEWEST_ROUNDS, _MOST_ROUNDS = 10, 200
_SAMPLE = 300


class LocalSearch(SearchStrategy):
    """Finds a good team quickly by improving people and roles in turns. It never proves anything.

    It is an iterated local search that ends by itself. The same seed gives the same team.
    """

    def search(self, problem: Problem, context: SearchContext) -> SearchResult:
        incumbent, dualized = Incumbent(problem, context), DualizedRows.of(problem)
        tasks = len(problem.tasks)
        helper_multipliers = AdaptiveMultipliers(dualized[:tasks])
        rule_multipliers = AdaptiveMultipliers(dualized[tasks:])
        leaders, priced_at = np.empty(0, np.intp), None
        for number in range(_RESTARTS_WITHOUT_A_TEAM + 1):
            pattern = helping_pattern(problem, rng=context.rng)
            if pattern is None or context.should_stop() or (incumbent.team and number > _RESTARTS):
                break
            # The first run is short and on a sample, so that even a huge pool has a team at once.
            is_stale = priced_at is None or (priced_at[tasks:] != rule_multipliers.values).any()
            if number and is_stale:
                priced_at = np.append(np.zeros(tasks), rule_multipliers.values)
                found = top_candidates(problem, priced_at, problem.team_size + 30, context)
                if found is None:
                    break
                leaders = np.union1d(leaders, found.rows)
            members = np.array([role.candidate for role in incumbent.team or ()], np.intp)
            rows = np.unique(np.concatenate([leaders, members, _outsiders(problem, context.rng)]))
            iterated = IteratedSearch(
                Shortlist(problem, rows), rule_multipliers, helper_multipliers, incumbent, context
            )
            team = [Role(seat, *role) for seat, role in enumerate(pattern)]
            if incumbent.team and number % 2 == 0:
                team = iterated.in_shortlist(incumbent.team)
            iterated.run(team, _rounds(problem) if number else _FEWEST_ROUNDS)
        return incumbent.result([_NOT_PROVEN])


def _rounds(problem: Problem) -> int:
    """Fewer for a tiny problem, which needs few, and for a large team, where each is slow."""
    size, people = problem.team_size, len(problem.scores)
    return max(_FEWEST_ROUNDS, min(_MOST_ROUNDS, size * people // 2, 2_000 // size))


def _outsiders(problem: Problem, rng: np.random.Generator) -> Indices:
    """A sample of the pool, and one of those whom the rules name. A rule may need weak people."""
    people, rules = len(problem.scores), problem.rule_rows
    sample = rng.choice(people, min(people, max(_SAMPLE, problem.team_size)), replace=False)
    # Someone in a short row is hard to replace, so they are the more likely to be drawn.
    lengths = np.bincount(rules.row)[rules.row] * rng.random(len(rules.row))
    drawn = np.argpartition(lengths, _SAMPLE)[:_SAMPLE] if len(lengths) > _SAMPLE else slice(None)
    return np.union1d(sample, rules.candidate[drawn])
