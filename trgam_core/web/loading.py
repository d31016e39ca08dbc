"""What a draft amounts to: a project, or else the mistakes and where they stand."""

from dataclasses import dataclass, field, replace
from functools import lru_cache

from trgam_core.common.errors import InputError, TrgamError, message_of
from trgam_core.model.problem import Problem, instance_of
from trgam_core.model.values.units import units_of
from trgam_core.projects import (
    Project,
    ProjectFile,
    checked_settings,
    fit_counts,
    project_from,
    refitted,
)
from trgam_core.projects.project_text import plain
from trgam_core.web.draft import Document, Draft
from trgam_core.web.file_options import with_files_found
from trgam_core.web.reading import remembered_pool, table_of
from trgam_core.web.work import Work


@dataclass(frozen=True)
class Loaded:
    """A draft as far as it could be loaded.

    Attributes:
        project: The whole project, if nothing is wrong.
        problem: Its problem or, if only rules are wrong, the problem without any.
        error: What is wrong outside the rules.
        rule_errors: What is wrong with each rule, by the id of its entry.
    """

    project: Project | None = None
    problem: Problem | None = None
    error: str = ""
    rule_errors: dict[str, str] = field(default_factory=dict)

    @property
    def price_scale(self) -> float:
        """Prices are in units of value, and people read them in the units of their table."""
        return abs(units_of(instance_of(self.problem)).factor) if self.problem else 1.0


@lru_cache(maxsize=4)
def loaded(draft: Draft) -> Loaded:
    try:
        project = _project(draft, draft.document)
    except TrgamError as error:
        return _diagnosed(draft, message_of(error))
    return Loaded(project, project.problem)


def problem_of(draft: Draft) -> Problem:
    found = loaded(draft)
    if not found.problem:
        raise InputError(found.error)
    return found.problem


def settings_of(draft: Draft) -> ProjectFile:
    return checked_settings(draft.document, draft.name)


def fitted(draft: Draft, work: Work) -> Draft | None:
    """The draft with counts that give a team. Rules play no part: a clash is shown, not dodged."""
    unruled = replace(problem_of(draft), rules=())
    problem = fit_counts(unruled, draft.job, keep=draft.kept, stop=work.should_stop)
    return draft.edited(plain(refitted(settings_of(draft), problem))) if problem else None


def _project(draft: Draft, document: Document) -> Project:
    table = table_of(draft)
    if "task" not in document:
        raise InputError("The table has not been read yet.")
    document = with_files_found(document, draft.origin)
    beside = document | {"candidates": document["candidates"] | {"file": table.name}}
    settings = checked_settings(beside, draft.name)
    return project_from(settings, table.parent, draft.name, remembered_pool)


def _diagnosed(draft: Draft, message: str) -> Loaded:
    unruled: Document = draft.document | {"rule": [], "wish": []}
    try:
        problem = _project(draft, unruled).problem
    except TrgamError as error:
        return Loaded(error=message_of(error))
    errors: dict[str, str] = {}
    for entry in draft.entries:
        try:
            _project(draft, unruled | {entry.section: [entry.keys]})
        except TrgamError as error:
            errors[entry.id] = message_of(error)
    return Loaded(None, problem, "" if errors else message, errors)
