"""The `enumeration` search."""

import math
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from itertools import count

import numpy as np

from trgam_core import InputError, Problem, SearchContext, SearchResult, SearchStrategy
from trgam_plugins.searches.enumeration.bound import Relaxation, tuned
from trgam_plugins.searches.enumeration.line_ups import count_line_ups, every_line_up
from trgam_plugins.searches.enumeration.record import Record, SpentError, StoppedError
from trgam_plugins.searches.enumeration.walk import Walk
from trgam_plugins.searches.prices import Limits, Shortlist, front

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
        record = Record(problem, context)
        with suppress(StoppedError):
            (_try_promising if self.prune else _try_all)(record)
        return record.result()


def _refuse_above(most: int, problem: Problem) -> None:
    if (size := count_line_ups(problem)) > most:
        shown = f"{size:,}" if size < 10**15 else f"about {Decimal(size):.1e}"
        raise InputError(
            f"The search 'enumeration' would face {shown} line-ups, and takes on {most:,} at most. "
            "Use the search `milp`, which is exact too, or give a time limit."
        )


def _try_all(record: Record) -> None:
    unseen = -math.inf
    for line_up in every_line_up(record.problem):
        record.spend()
        if line_up:
            unseen = max(unseen, record.consider(line_up))
    record.ceiling = unseen


def _try_promising(record: Record) -> None:
    """Walk in rounds, each with more effort and better prices, until one walk is complete."""
    problem, limits = record.problem, Limits.of(record.problem)
    prices, width = np.zeros(len(limits.lower)), 2 * problem.team_size + 20
    rows = np.empty(0, np.intp)
    for turn in count():
        record.effort = math.inf
        if (leaders := front(problem, prices, width, record.context)) is None:
            return
        rows = np.union1d(rows, leaders.rows)
        relaxation = Relaxation(Shortlist(problem, rows), limits, prices, record)
        walk = Walk(relaxation, leaders.rest, record)
        record.ceiling, record.prices = min(record.ceiling, walk.top), prices[: len(problem.tasks)]
        is_complete = _explore(walk, record, effort=(problem.team_size + 20) * 4**turn)
        if record.is_proven or (is_complete and walk.outside <= record.to_beat):
            return
        width *= 2 if is_complete else 1
        record.effort = math.inf
        steps = min(15 * 2**turn, _MOST_TUNING_STEPS)
        prices = tuned(relaxation, limits, record, steps, is_bold=False)
        if turn > 1 and record.value is not None:
            start = Relaxation(relaxation.people, limits, prices, record)
            prices = tuned(start, limits, record, steps, is_bold=True)


def _explore(walk: Walk, record: Record, effort: int) -> bool:
    """Dive for any team, then work down from the bound. True if the shortlist is exhausted.

    Working down keeps a rule that rejects the favourites from trapping the walk among them.
    """

    def run(aim: float) -> float:
        unseen = walk.run(aim)
        record.ceiling = min(record.ceiling, max(unseen, walk.outside))
        return unseen

    if record.is_proven:
        return True
    record.effort = effort
    with suppress(SpentError):
        run(-math.inf)
        return True
    record.effort, gap = 2 * effort, 0.0
    with suppress(SpentError):
        while (unseen := run(walk.top - gap)) > record.to_beat:
            gap = max(1.5 * gap, 1.01 * (walk.top - unseen), 1e-12 * (walk.top - record.to_beat))
            record.spend()
        return True
    return False
