"""The `enumeration` search."""

import math
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from itertools import count

import numpy as np

from trgam_core import InputError, Problem, SearchContext, SearchResult, SearchStrategy
from trgam_plugins.searches.enumeration.bound import LagrangianRelaxation, subgradient_descent
from trgam_plugins.searches.enumeration.evaluator import LineUpEvaluator, WorkLimitError
from trgam_plugins.searches.enumeration.line_ups import count_line_ups, every_line_up
from trgam_plugins.searches.enumeration.tree import LineUpTree
from trgam_plugins.searches.incumbent import StoppedError
from trgam_plugins.searches.lagrangian import DualizedRows, Shortlist, top_candidates

_MOST_PRUNED, _MOST_PLAIN = 10**12, 10**7
_MOST_TUNING_STEPS = 2_000


@dataclass(frozen=True)
class Enumeration(SearchStrategy):
    """The paper's method: tries line-ups of leads and assigns helpers to each. Exact.

    From Li, Fan and Jin (2022), sections 4 and 5. Without a time limit it refuses more than 10^12
    line-ups, or 10^7 without pruning.

    Attributes:
        prune: Whether to skip the line-ups that a bound rules out. The paper tries them all.
    """

    prune: bool = True

    def search(self, problem: Problem, context: SearchContext) -> SearchResult:
        if context.time_left() is None:
            _refuse_above(_MOST_PRUNED if self.prune else _MOST_PLAIN, problem)
        evaluator = LineUpEvaluator(problem, context)
        with suppress(StoppedError):
            (_try_promising if self.prune else _try_all)(evaluator)
        return evaluator.result()


def _refuse_above(most: int, problem: Problem) -> None:
    if (size := count_line_ups(problem)) > most:
        shown = f"{size:,}" if size < 10**15 else f"about {Decimal(size):.1e}"
        raise InputError(
            f"The search 'enumeration' would face {shown} line-ups, and takes on {most:,} at most. "
            "Use the search `milp`, which is exact too, or give a time limit."
        )


def _try_all(evaluator: LineUpEvaluator) -> None:
    unseen = -math.inf
    for line_up in every_line_up(evaluator.problem):
        evaluator.spend()
        if line_up:
            unseen = max(unseen, evaluator.evaluate(line_up))
    evaluator.incumbent.bound = unseen


def _try_promising(evaluator: LineUpEvaluator) -> None:
    """Search in rounds, each with more work and better multipliers, until one is complete."""
    incumbent = evaluator.incumbent
    problem, dualized = evaluator.problem, DualizedRows.of(evaluator.problem)
    multipliers, width = np.zeros(len(dualized.lower)), 2 * problem.team_size + 20
    rows = np.empty(0, np.intp)
    for turn in count():
        evaluator.work_left = math.inf
        if (leaders := top_candidates(problem, multipliers, width, evaluator.context)) is None:
            return
        rows = np.union1d(rows, leaders.rows)
        people = Shortlist(problem, rows)
        relaxation = LagrangianRelaxation(people, dualized, multipliers, evaluator)
        tree = LineUpTree(relaxation, leaders.others_bound, evaluator)
        incumbent.bound = min(incumbent.bound, tree.root_bound)
        evaluator.multipliers = multipliers[: len(problem.tasks)]
        is_complete = _explore(tree, evaluator, work=(problem.team_size + 20) * 4**turn)
        if incumbent.is_gap_closed or (is_complete and tree.outside_bound <= incumbent.cutoff):
            return
        width *= 2 if is_complete else 1
        evaluator.work_left = math.inf
        steps = min(15 * 2**turn, _MOST_TUNING_STEPS)
        multipliers = subgradient_descent(
            relaxation, dualized, evaluator, steps, aims_at_incumbent=False
        )
        if turn > 1 and incumbent.team is not None:
            start = LagrangianRelaxation(people, dualized, multipliers, evaluator)
            multipliers = subgradient_descent(
                start, dualized, evaluator, steps, aims_at_incumbent=True
            )


def _explore(tree: LineUpTree, evaluator: LineUpEvaluator, work: int) -> bool:
    """Dive for any team, then work down from the bound. True if the shortlist is exhausted.

    Working down keeps a rule that rejects the favourites from trapping the search among them.
    """

    incumbent = evaluator.incumbent

    def run(threshold: float) -> float:
        unseen = tree.run(threshold)
        incumbent.bound = min(incumbent.bound, max(unseen, tree.outside_bound))
        return unseen

    if incumbent.is_gap_closed:
        return True
    evaluator.work_left = work
    with suppress(WorkLimitError):
        run(-math.inf)
        return True
    evaluator.work_left, gap = 2 * work, 0.0
    with suppress(WorkLimitError):
        while (unseen := run(tree.root_bound - gap)) > incumbent.cutoff:
            top = tree.root_bound
            gap = max(1.5 * gap, 1.01 * (top - unseen), 1e-12 * (top - incumbent.cutoff))
            evaluator.spend()
        return True
    return False
