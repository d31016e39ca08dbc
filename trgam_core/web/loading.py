"""What a draft amounts to: a project, or else the mistakes and where they stand."""

from dataclasses import dataclass, field, replace
from functools import lru_cache

from trgam_core.common.errors import InputError, TrgamError, message_of
from trgam_core.model.job import Fitting
from trgam_core.model.problem import Problem, instance_of
from trgam_core.model.values.units import units_of
from trgam_core.projects import (
    Project,
    ProjectFile,
    checked_settings,
    make_project,
    project_from,
    refitted,
)
from trgam_core.projects.project_text import plain
from trgam_core.web.draft import Document, Draft
from trgam_core.web.file_options import with_files_found
from trgam_core.web.reading import job_on_copy, remembered_pool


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
        if not self.problem:
            return 1.0
        return abs(units_of(instance_of(self.problem)).factor)


@lru_cache(maxsize=4)
def loaded(draft: Draft) -> Loaded:
    """What a draft amounts to. A draft never changes, so this is remembered."""
    try:
        project = _project(draft, draft.document)
    except TrgamError as error:
        return _diagnosed(draft, message_of(error))
    return Loaded(project, project.problem)


def problem_of(draft: Draft) -> Problem:
    """The draft's problem, without rules if any is mistaken. Any other mistake is raised."""
    found = loaded(draft)
    if not found.problem:
        raise InputError(found.error)
    return found.problem


def project_of(draft: Draft) -> Project:
    """The draft's project, which is not remembered. Any mistake is raised."""
    return _project(draft, draft.document)


def settings_of(draft: Draft) -> ProjectFile:
    """The draft's keys, checked, and with every default."""
    return checked_settings(draft.document, draft.name)


def time_limit_of(draft: Draft) -> float | None:
    """The draft's time limit. A draft with a mistake has none, and `loaded` tells of that."""
    try:
        settings = checked_settings(_without_rules(draft), draft.name)
    except TrgamError:
        return None
    time_limit: float | None = dict(settings.pipeline)["time_limit"]
    return time_limit


def fitted(draft: Draft) -> Draft | None:
    """The draft with head counts that give a team, or `None` if none were found."""
    # Rules play no part: a clash is to be shown, and not dodged.
    job = job_on_copy(draft, checked_settings(_without_rules(draft), draft.name))
    job = replace(job, fitting=Fitting(draft.purpose, chosen=draft.kept))
    project = make_project(job, remembered_pool)
    if project.fitted is None:
        return None
    return draft.edited(plain(refitted(settings_of(draft), project.problem)))


def _without_rules(draft: Draft) -> Document:
    return draft.document | {"rule": [], "wish": []}


def _project(draft: Draft, document: Document) -> Project:
    if draft.job == "pick" and "task" not in document:
        raise InputError("The table has not been read yet.")
    settings = checked_settings(with_files_found(document, draft), draft.name)
    return project_from(settings, job_on_copy(draft, settings), remembered_pool)


def _diagnosed(draft: Draft, message: str) -> Loaded:
    """Find where the mistakes of a draft stand, by loading it with one rule at a time."""
    unruled = _without_rules(draft)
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
