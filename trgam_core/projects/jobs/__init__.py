"""What each job comes to in the model's own terms. A job is only a set of defaults and of words.

Each job's module reads the tables that it needs, and gives a `Posed`: the job with the head counts
and the goals that it stands for, and its scores. There is still one kind of `Problem`.
"""

from os import PathLike

from trgam_core.common.errors import InputError, located
from trgam_core.common.messages import Message, Setting
from trgam_core.model.job import Job
from trgam_core.model.problem import job_name
from trgam_core.model.roster import Roster
from trgam_core.projects.assignment_file import read_assignment
from trgam_core.projects.jobs import assign, group, pick
from trgam_core.projects.jobs.scores import Posed, Read, place_of
from trgam_core.projects.team_file import read_team
from trgam_core.settings import SETTINGS

_POSERS = {"pick": pick.posed, "assign": assign.posed, "group": group.posed}
_ANSWER_READERS = {"assign": read_assignment}


def posed(job: Job, read: Read) -> Posed:
    """Read a job's tables, and restate it in the model's terms."""
    with located(place_of(job)):
        check_settings_suit(job)
    return _POSERS[job.kind](job, read)


def read_answer(path: str | PathLike[str], roster: Roster) -> None:
    """Add the people in a saved answer to a roster. The file has the form of the roster's job."""
    read = _ANSWER_READERS.get(job_name(roster.problem), read_team)
    read(path, roster)


def check_settings_suit(job: Job) -> None:
    """Refuse a setting that means nothing in this job, since it would be ignored in silence."""
    for setting in SETTINGS:
        if job.kind in setting.jobs:
            continue
        value = getattr(job, setting.name)
        values = value if isinstance(value, list) and setting.is_per_task else [value]
        if any(entry != setting.default for entry in values):
            name = Setting(setting.key or setting.name, setting.section)
            jobs = " or ".join(setting.jobs)
            raise InputError(Message(name, f" is for the job {jobs}, and this one is {job.kind}."))
