"""The `enumeration` search."""

import math
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from itertools import count

import numpy as np

from trgam_core import InputError, Problem, SearchContext, SearchResult, SearchStrategy
from trgam_plugins.arrays import Floats
from trgam_plugins.searches.enumeration.bound import LineUpBound, subgradient_descent
from trgam_plugins.searches.enumeration.evaluator import LineUpEvaluator, WorkLimitError
from trgam_plugins.searches.enumeration.line_ups import count_line_ups, every_line_up
from trgam_plugins.searches.enumeration.parameters import EvaluationParameters, RoundParameters
from trgam_plugins.searches.enumeration.tree import LineUpTree
from trgam_plugins.searches.incumbent import StoppedError
from trgam_plugins.searches.lagrangian import DualizedRows, Shortlist, top_candidates

_MOST_PRUNED = 10**12
_MOST_PLAIN = 10**7


@dataclass(frozen=True)
class Enumeration(SearchStrategy):
    """The paper's method: tries line-ups of leads and assigns helpers to each. Exact.

    From Li, Fan and Jin (2022), sections 4 and 5. Without a time limit it refuses more than 10^12
    line-ups, or 10^7 without pruning.

    Attributes:
        prune: Whether to skip the line-ups that a bound rules out. The paper tries them all.
    """

    prune: bool = True

    accepts_any_order = True

    def search(self, problem: Problem, context: SearchContext) -> SearchResult:
        if context.time_left() is None:
            _refuse_above(_MOST_PRUNED if self.prune else _MOST_PLAIN, problem)
        evaluator = LineUpEvaluator(problem, context, EvaluationParameters())
        with suppress(StoppedError):
            if self.prune:
                try_promising(evaluator, RoundParameters())
            else:
                try_all(evaluator)
        return evaluator.result()


def try_all(evaluator: LineUpEvaluator) -> None:
    """The paper's loop: evaluate every line-up."""
    unseen = -math.inf
    for line_up in every_line_up(evaluator.problem):
        evaluator.spend_on_solve()
        if line_up:
            unseen = max(unseen, evaluator.evaluate(line_up))
    evaluator.incumbent.bound = unseen


def try_promising(evaluator: LineUpEvaluator, parameters: RoundParameters) -> None:
    """Branch and bound in rounds, each with more work and better multipliers, until a proof."""
    problem = evaluator.problem
    incumbent = evaluator.incumbent
    dualized = DualizedRows.of(problem)
    multipliers = np.zeros(len(dualized.lower))
    width = parameters.first_width(problem.team_size)
    rows = np.empty(0, np.intp)

    for round_number in count():
        leaders = top_candidates(problem, multipliers, width, evaluator.context)
        if leaders is None:
            return
        rows = np.union1d(rows, leaders.rows)
        shortlist = Shortlist(problem, rows)
        relaxation = LineUpBound(shortlist, dualized, multipliers, evaluator)

        tree = LineUpTree(relaxation, leaders.others_bound, evaluator)
        is_exhausted = _explore(tree, evaluator, round_number, parameters)
        if incumbent.is_gap_closed or (is_exhausted and tree.outside_bound <= incumbent.cutoff):
            return
        if is_exhausted:
            width *= 2
        multipliers = _better_multipliers(relaxation, dualized, evaluator, round_number, parameters)


def _explore(
    tree: LineUpTree, evaluator: LineUpEvaluator, round_number: int, parameters: RoundParameters
) -> bool:
    """Dive for any team, then work down from the bound. True if the shortlist is exhausted.

    Working down keeps a rule that rejects the favourites from trapping the search among them.
    """
    incumbent = evaluator.incumbent
    incumbent.bound = min(incumbent.bound, tree.root_bound)
    if incumbent.is_gap_closed:
        return True

    def search_above(threshold: float) -> float:
        unseen = tree.run(threshold)
        incumbent.bound = min(incumbent.bound, max(unseen, tree.outside_bound))
        return unseen

    work = parameters.work(len(evaluator.seats), round_number)
    with suppress(WorkLimitError), evaluator.limited_to(work):
        search_above(-math.inf)
        return True

    top = tree.root_bound
    depth = 0.0
    with suppress(WorkLimitError), evaluator.limited_to(2 * work):
        unseen = search_above(top)
        while unseen > incumbent.cutoff:
            # Each pass goes a little past the best that the last one left, and past rounding.
            past_unseen = 1.01 * (top - unseen)
            past_rounding = 1e-12 * (top - incumbent.cutoff)
            depth = max(parameters.depth_growth * depth, past_unseen, past_rounding)
            evaluator.spend_on_solve()
            unseen = search_above(top - depth)
        return True
    return False


def _better_multipliers(
    relaxation: LineUpBound,
    dualized: DualizedRows,
    evaluator: LineUpEvaluator,
    round_number: int,
    parameters: RoundParameters,
) -> Floats:
    """Multipliers for the next round, which give this round's shortlist a lower bound."""
    steps = parameters.descent_steps(round_number)
    multipliers = subgradient_descent(
        relaxation, dualized, evaluator, steps, aims_at_incumbent=False
    )
    if round_number < parameters.first_aimed_round or evaluator.incumbent.team is None:
        return multipliers
    start = LineUpBound(relaxation.people, dualized, multipliers, evaluator)
    return subgradient_descent(start, dualized, evaluator, steps, aims_at_incumbent=True)


def _refuse_above(most: int, problem: Problem) -> None:
    size = count_line_ups(problem)
    if size > most:
        shown = f"{size:,}" if size < 10**15 else f"about {Decimal(size):.1e}"
        raise InputError(
            f"The search 'enumeration' would face {shown} line-ups, and takes on {most:,} at most. "
            "Use the search `milp`, which is exact too, or give a time limit."
        )
