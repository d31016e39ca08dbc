"""Choosing the job, and the settings with which each begins."""

from trgam_core.settings.declaring import JobName
from trgam_core.web.draft import Change, Draft
from trgam_core.web.edits.forms import Form, chosen
from trgam_core.web.edits.group import with_usual_settings
from trgam_core.web.edits.table import with_tasks_found
from trgam_core.web.jobs import JOBS, as_bare


def choose(draft: Draft, form: Form) -> Change:
    """Begin the job `value` on the same table. The other job's settings and rules are dropped."""
    job = chosen(JOBS, form["value"])
    return Change(started(draft, job.name), job.title)


def started(draft: Draft, job: JobName) -> Draft:
    """The draft's table with all that a job assumes for it."""
    bare = as_bare(draft, job)
    return with_usual_settings(bare) if job == "group" else with_tasks_found(bare)
