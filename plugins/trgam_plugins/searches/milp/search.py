"""The `milp` search, from start to finish."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from trgam_core import Problem, SearchContext, SearchResult, SearchStrategy
from trgam_plugins.searches.milp.closing import Closing
from trgam_plugins.searches.milp.diving import offer_whole
from trgam_plugins.searches.milp.model import Model
from trgam_plugins.searches.milp.overtime import with_any_team
from trgam_plugins.searches.milp.relaxation import Relaxation
from trgam_plugins.searches.milp.standing import Standing, StoppedError
from trgam_plugins.searches.milp.tallies import split_on_load, split_on_weight

# Some of the teams, as a bound on their values and a way to start searching them.
Part = tuple[float, Callable[[], Relaxation]]


class Milp(SearchStrategy):
    """Exact and fast on pools of any size: prices every role, then searches the few that matter.

    The method is column generation with reduced-cost fixing, on HiGHS.
    """

    def search(self, problem: Problem, context: SearchContext) -> SearchResult:
        model = Model(problem)
        if model.is_plainly_impossible:
            return SearchResult(None, proven=True)
        standing = Standing(problem, context)
        parts: list[Part] = [(math.inf, partial(Relaxation.start, model, standing))]
        with suppress(StoppedError):
            while parts:
                bound, start = parts.pop()
                standing.turn_to(bound, max((part[0] for part in parts), default=-math.inf))
                if not standing.is_settled:
                    parts += _settle_or_split(start())
        result = standing.result()
        return result if result.team or result.proven else with_any_team(result, problem, context)


def _settle_or_split(relaxation: Relaxation) -> list[Part]:
    standing, certificate = relaxation.standing, relaxation.solve()
    offer_whole(relaxation)
    if not standing.is_settled:
        standing.measure_step()
    if standing.is_settled:
        return []
    closing = Closing(relaxation, certificate)
    tallies, finer = split_on_load(relaxation.master), split_on_weight(relaxation.master)
    if not tallies and closing.try_quickly() and not standing.is_settled:
        tallies = finer
    if not tallies:
        closing.finish()
    narrowed = partial(relaxation.narrowed, prices=certificate.prices)
    return [(standing.bound, partial(narrowed, tally)) for tally in tallies]
