"""What can be asked about an answer."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from trgam_core.analysis.explanation import explain, explain_omission
from trgam_core.analysis.next_best import next_best
from trgam_core.analysis.scenarios import Scenarios
from trgam_core.common.errors import InputError
from trgam_core.model.problem import job_name
from trgam_core.model.solution import Solution
from trgam_core.reports.report import sections
from trgam_core.reports.result import Result, solution_of, worded
from trgam_core.reports.section import Section
from trgam_core.solving.pipeline import Pipeline
from trgam_core.web.wording import PageVoice

_ALTERNATIVES = 3
# The keys of the report's sections that answer each topic.
_SECTIONS = {
    "why-not": ("why-not",),
    "alternatives": ("alternatives",),
    "reasons": ("absences", "costs"),
}
_OTHER_TEAM = (
    "The answer above is not proven best, and this search found another one. "
    "The comparisons are with that one."
)


class Reply(NamedTuple):
    """The answer to a question.

    Attributes:
        result: The whole analysis, for the downloads.
        sections: The parts of its report that the page shows.
        notes: Those of its notes that are not on the page already.
    """

    result: Result
    sections: list[Section]
    notes: list[str]


@dataclass(frozen=True)
class Question:
    """What was asked.

    Attributes:
        topic: "why-not", "alternatives" or "reasons".
        person: For "why-not", the name of someone who was left out.
    """

    topic: str
    person: str = ""

    def answer(self, solution: Solution, pipeline: Pipeline) -> Reply:
        """Run the analysis for the solution that the page shows. It may search many times."""
        result = worded(self._result(solution, pipeline), PageVoice(job_name(solution.problem)))
        analysed = solution_of(result)
        notes = [note for note in analysed.notes if note not in solution.notes]
        if analysed.team != solution.team:
            notes.append(_OTHER_TEAM)
        shown = [section for section in sections(result) if section.key in _SECTIONS[self.topic]]
        return Reply(result, shown, notes)

    def _result(self, solution: Solution, pipeline: Pipeline) -> Result:
        if self.topic == "why-not":
            return explain_omission(solution, self.person, pipeline)
        if self.topic == "reasons":
            return explain(solution.problem, (), pipeline)
        scenarios = Scenarios(solution.problem, pipeline)
        scenarios.best = solution
        return scenarios.concluded(next_best(scenarios, _ALTERNATIVES))


def posed(form: Mapping[str, str]) -> Question:
    """The question in a form with the fields `topic` and, for "why-not", `person`."""
    topic = form["topic"]
    person = form.get("person", "").strip()
    if topic not in _SECTIONS:
        raise InputError(f"There is no question {topic!r}.")
    if topic == "why-not" and not person:
        raise InputError("Choose a person first.")
    return Question(topic, person)
