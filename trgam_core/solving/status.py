"""Saying what a search has proven, and what kept it from a proof."""

from trgam_core.common.clock import Clock, Stop
from trgam_core.model.problem import Problem, words_of
from trgam_core.model.solution import Status
from trgam_core.strategies.search import SearchResult

_TIME_LIMIT = "The time limit was reached before the proof was complete."
_INTERRUPTED = "The search was interrupted before the proof was complete."
_ENDED = "The search ended before the proof was complete. A long time limit gives it more time."


def status_of(result: SearchResult) -> Status:
    """The status that follows from whether there is a team, and whether there is a proof."""
    if result.team is None:
        return "infeasible" if result.proven else "unknown"
    return "optimal" if result.proven else "feasible"


def stop_of(result: SearchResult, search_clock: Clock, run_clock: Clock) -> Stop | None:
    """What cut the work short, if anything did.

    Args:
        result: The verified result.
        search_clock: The part of the run's time that the search had.
        run_clock: The whole run's clock, which also covers the hunt for clashing rules.
    """
    if not result.proven:
        return search_clock.stopped
    if result.team:
        return None
    return run_clock.stopped


def why_unproven(problem: Problem, search_clock: Clock, run_clock: Clock) -> list[str]:
    """Notes on what stopped a search short of its proof; none if it ended by itself."""
    if not search_clock.stopped:
        return []
    if search_clock.stopped == "interrupt":
        notes = [_INTERRUPTED]
    elif run_clock.time_left() is None:
        notes = [_ENDED]  # The limit was one that trgam set, and not the user's.
    else:
        notes = [_TIME_LIMIT]
    answers = words_of(problem).answer.many
    for rule in problem.rule_tests:
        notes.append(
            f"The rule {str(rule)!r} can only test finished {answers}, "
            "which can make a search slow."
        )
    return notes
