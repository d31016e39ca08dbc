"""The kinds of result, and what they have in common: a solution, a team and notes."""

import json
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, TypeVar, cast

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.explanation import Explanation
from trgam_core.analysis.jobs import analyses_for
from trgam_core.analysis.ranges import Sensitivity
from trgam_core.analysis.replanning import Replan
from trgam_core.analysis.scenarios import Scenarios
from trgam_core.common.messages import Voice
from trgam_core.model.solution import Solution, review_of
from trgam_core.model.values.member import Member
from trgam_core.solving.pipeline import Pipeline

Result = Solution | Explanation | Sensitivity | Evaluation | Replan
_Kind = TypeVar("_Kind", bound=Result)


def solution_of(result: Result) -> Solution:
    """The solution inside a result. For an evaluation it is the best team, not the proposed one."""
    if isinstance(result, Solution):
        return result
    if isinstance(result, Evaluation):
        return result.best
    return result.solution


def members_of(result: Result) -> tuple[Member, ...]:
    """The team that the result is about. For an evaluation it is the proposed one."""
    if isinstance(result, Evaluation):
        return result.members
    return solution_of(result).members


def with_notes(result: _Kind, notes: Iterable[str]) -> _Kind:
    """The same result, with these notes in place of its own."""
    return _with_solution(result, replace(solution_of(result), notes=tuple(notes)))


def reviewed(result: _Kind, pipeline: Pipeline) -> _Kind:
    """The same result, with whatever its job says about a best team without being asked."""
    solution = solution_of(result)
    review = analyses_for(solution.problem).review
    if (
        not review
        or not solution.team
        or not isinstance(result, Solution | Explanation | Sensitivity)
    ):
        return result
    scenarios = Scenarios(solution.problem, pipeline)
    scenarios.best = solution
    return _with_solution(result, replace(solution, _review=review(solution, scenarios)))


def _with_solution(result: _Kind, solution: Solution) -> _Kind:
    whole: Result = result
    if isinstance(whole, Solution):
        whole = solution
    elif isinstance(whole, Evaluation):
        whole = replace(whole, best=solution)
    else:
        whole = replace(whole, solution=solution)
    return cast(_Kind, whole)


def worded(result: _Kind, voice: Voice) -> _Kind:
    """The same result, with each note as plain text in this voice's words.

    The last layer before the reader calls this once, and then shows or saves the result in any
    form. A note of which the voice says nothing, such as advice that a button replaces, is dropped.
    """
    solution = solution_of(result)
    if review := review_of(solution):
        result = _with_solution(result, replace(solution, _review=review.worded(voice)))
    notes = (voice.say(note) for note in solution.notes)
    return with_notes(result, (note for note in notes if note))


def json_text(document: dict[str, Any]) -> str:
    """A document as JSON. It has only ASCII, so that it is safe in any terminal and encoding."""
    return json.dumps(document, indent=2, allow_nan=False) + "\n"
