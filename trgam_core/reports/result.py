"""The kinds of result, and what they have in common."""

import json
from typing import Any

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.explanation import Explanation
from trgam_core.analysis.ranges import Sensitivity
from trgam_core.analysis.replanning import Replan
from trgam_core.model.solution import Solution
from trgam_core.model.values.member import Member

Result = Solution | Explanation | Sensitivity | Evaluation | Replan


def solution_of(result: Result) -> Solution:
    if isinstance(result, Evaluation):
        return result.best
    return result if isinstance(result, Solution) else result.solution


def members_of(result: Result) -> tuple[Member, ...]:
    """The team that the result is about."""
    return result.members if isinstance(result, Evaluation) else solution_of(result).members


def json_text(document: dict[str, Any]) -> str:
    """Only ASCII, so that it is safe in any terminal and survives any encoding."""
    return json.dumps(document, indent=2, allow_nan=False) + "\n"
