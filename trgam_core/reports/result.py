"""The kinds of result, and what they have in common: a solution, a team and notes."""

import json
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, TypeVar, cast

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.explanation import Explanation
from trgam_core.analysis.ranges import Sensitivity
from trgam_core.analysis.replanning import Replan
from trgam_core.common.messages import Voice
from trgam_core.model.solution import Solution
from trgam_core.model.values.member import Member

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
    solution = replace(solution_of(result), notes=tuple(notes))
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
    notes = (voice.say(note) for note in solution_of(result).notes)
    return with_notes(result, (note for note in notes if note))


def json_text(document: dict[str, Any]) -> str:
    """A document as JSON. It has only ASCII, so that it is safe in any terminal and encoding."""
    return json.dumps(document, indent=2, allow_nan=False) + "\n"
