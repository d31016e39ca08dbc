"""The questions that a job answers in its own way. No other analysis asks which job it is for."""

from collections.abc import Callable
from typing import NamedTuple

from trgam_core.analysis import regrouping
from trgam_core.analysis.assignment import moves
from trgam_core.analysis.assignment.review import review
from trgam_core.analysis.plans import Plans
from trgam_core.analysis.scenarios import Answer, Scenarios
from trgam_core.model.problem import Problem, job_name
from trgam_core.model.solution import Review, Solution
from trgam_core.settings.declaring import JobName


class Analyses(NamedTuple):
    """One job's own ways. Where a field is `None`, the job does as `pick` does.

    Attributes:
        review: Finds what a command says about a solution without being asked.
        why_not: For a candidate's row, the answer to `--why-not`, and the rules that forbid one.
        asked_about: The rows that `explain` asks `why_not` about if it is given no name. It then
            does not try the team without each member.
        mend: The plan of a `replan` that has no limit on the changes.
        further_seconds: The time for finding what further changes would buy.
    """

    review: Callable[[Solution, Scenarios], Review] | None = None
    why_not: Callable[[Scenarios, int], tuple[Answer, tuple[str, ...]]] | None = None
    asked_about: Callable[[Solution], list[int]] | None = None
    mend: Callable[[Plans], Solution] = Plans.fewest
    further_seconds: float | None = None


_ANALYSES: dict[JobName, Analyses] = {
    "assign": Analyses(review, moves.with_first_choice, moves.worst_off, moves.mended, 5.0),
    "group": Analyses(asked_about=lambda solution: [], mend=regrouping.mended, further_seconds=3.0),
}


def analyses_for(problem: Problem) -> Analyses:
    """The ways of the problem's job."""
    return _ANALYSES.get(job_name(problem), Analyses())
