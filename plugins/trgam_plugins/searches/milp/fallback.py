"""A team for a search that was stopped before it had one.

`milp` works down from the bound, so on a large problem its first team comes late.
"""

import time
from dataclasses import replace
from typing import Any, cast

import numpy as np

from trgam_core import Problem, SearchContext, SearchResult
from trgam_plugins.searches.local_search import LocalSearch

_SECONDS = 0.5
_NOTE = "The search stopped before it had a team, so this one comes from a moment of local search."


def with_heuristic_team(
    result: SearchResult, problem: Problem, context: SearchContext
) -> SearchResult:
    context.assign(np.zeros((1, 1)))  # a solver's first call may be a slow import
    found = LocalSearch().search(problem, cast(SearchContext, _GracePeriod(context)))
    return replace(result, team=found.team, cases=found.cases, notes=[_NOTE] if found.team else [])


class _GracePeriod:
    """The same context, with a little more time. Most of it is spent only if there is no team."""

    def __init__(self, context: SearchContext) -> None:
        self._context, self._start, self._has_team = context, time.monotonic(), False

    def __getattr__(self, name: str) -> Any:
        return getattr(self._context, name)

    def time_left(self) -> float:
        allowed = _SECONDS / 3 if self._has_team else _SECONDS
        return max(0.0, self._start + allowed - time.monotonic())

    def should_stop(self) -> bool:
        return not self.time_left()

    def report(self, value: float | None, bound: float | None = None) -> None:
        self._has_team = value is not None
