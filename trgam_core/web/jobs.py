"""The three jobs as the page introduces them, and which of them a table suits."""

from dataclasses import replace
from typing import NamedTuple

from trgam_core.projects.readings.other_jobs import are_friends
from trgam_core.settings import settings_in
from trgam_core.settings.declaring import JobName
from trgam_core.tables.layout.contents import Content
from trgam_core.web.draft import Draft
from trgam_core.web.reading import pool_as_found, pool_as_set

(_JOB_SETTING,) = (setting for setting in settings_in("top") if setting.key == "job")


class JobCard(NamedTuple):
    """One job on the first screen.

    Attributes:
        sentence: What it does.
        paste_hint: What to paste for it.
        sample: The rows of a small table for it, the header first.
    """

    name: JobName
    sentence: str
    paste_hint: str
    sample: tuple[tuple[str, ...], ...]

    @property
    def title(self) -> str:
        return _JOB_SETTING.choices[self.name]


_CARDS = (
    JobCard(
        "pick",
        "Choose the best people for some tasks, by how well each does each.",
        "Copy the names and the scores from a spreadsheet, with their headers.",
        (("Name", "Design", "Build"), ("Ada", "9", "7"), ("Bo", "5", "9"), ("Cy", "6", "4")),
    ),
    JobCard(
        "assign",
        "Give everyone a workshop, a project or a duty, by what they chose.",
        "Copy the names and the choices from a spreadsheet, with their headers.",
        (
            ("Name", "1st choice", "2nd choice"),
            ("Ada", "Chess", "Drama"),
            ("Bo", "Drama", "Film"),
            ("Cy", "Chess", "Film"),
        ),
    ),
    JobCard(
        "group",
        "Divide a class or a club into even groups. A list of names is enough.",
        "Give one name on each line, or copy cells from a spreadsheet with their headers.",
        (("Name", "Mark", "Friends"), ("Ada", "72", "Cy"), ("Bo", "58", "Ada"), ("Cy", "85", "Bo")),
    ),
)
JOBS: dict[str, JobCard] = {card.name: card for card in _CARDS}


class Offer(NamedTuple):
    """Another job, and why the table suits it."""

    job: JobCard
    reason: str


def offer_for(draft: Draft) -> Offer | None:
    """The job that the table plainly suits better than the draft's own, if there is one."""
    if draft.text:  # a project file has chosen its job
        return None
    scored = pool_as_found(as_bare(draft, "assign"))
    if scored and scored.table.orientation == "choices":
        are_people = are_friends(scored.table)
        if are_people and draft.job != "group":
            return Offer(JOBS["group"], "The choices in this table are people, such as friends.")
        if not are_people and draft.job != "assign":
            return Offer(JOBS["assign"], "This table has ranked choices.")
        return None
    if draft.job == "group":
        return None

    people = pool_as_found(as_bare(draft, "group"))
    if people and not pool_as_set(draft):
        return Offer(JOBS["group"], "This table lists people, and no scores or choices were found.")
    if people and Content.PEOPLE in people.contents.values():
        return Offer(JOBS["group"], "People name each other in this table, as in a class list.")
    return None


def as_bare(draft: Draft, job: JobName) -> Draft:
    """The draft's table under a job, with only those settings for reading that the job has."""
    of_other_jobs = {each.key for each in settings_in("candidates") if job not in each.jobs}
    settings = draft.document["candidates"]
    reading = {key: value for key, value in settings.items() if key not in of_other_jobs}
    if job == "group" and reading.get("orientation") in ("long", "choices"):
        del reading["orientation"]
    document = {"job": None if job == "pick" else job, "candidates": reading}
    return replace(draft.edited(document), to_fit=False, kept=())
