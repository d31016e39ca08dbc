"""What each job calls the things of the model, which are the same in all of them.

    >>> WORDS["pick"].lead.counted(3), WORDS["assign"].lead.counted(3)
    ('3 leads', '3 people')

A sentence that every job shares takes its nouns from `Instance.words`, and so never asks which job
it is for. A job's own reports are in `reports/jobs/`.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from trgam_core.common.wording import counted
from trgam_core.settings.declaring import JobName


class Noun(NamedTuple):
    """A noun in both its numbers. In an f-string it is the singular."""

    one: str
    many: str

    def __str__(self) -> str:
        return self.one

    def counted(self, count: int) -> str:
        """Such as "1 person", or "3 people"."""
        return counted(count, self.one, self.many)


_TEAM = Noun("team", "teams")


@dataclass(frozen=True, kw_only=True)
class Words:
    """One job's words.

    Attributes:
        answer: A whole answer.
        candidate: Someone in the table.
        member: Someone who is placed.
        role: One person's part in one task.
        lead: Someone who leads a task.
        leads_of: Stands before a task's name, for all who lead it.
        leads: The verb between a person and a task that they lead.
        is_in: Says of a person that an answer has them.
        in_the_pool: Says of a person that the table has them, after "is".
        lacks_score: Stands between a person and a task that their row leaves blank.
        with_person: Names the question of `--why-not`, before a person's name.
        member_columns: For a notebook's table, each header with its attribute of `Member`.
        place_columns: The same for a re-plan, with the attributes of `Place`.
        features: Its own words for any of the features that a search may lack.
        team: One of the teams of an answer.
        same_people: What people have in common whom only the lot tells apart.
        has_tasks: False where the model's one task means nothing to the user, and is never named.
        has_shares: Whether people divide their energy, so that `lead_share` means something.
        speaks_of_choices: Whether scores that are ranks are called choices.
        adds_scores: Whether a value is shown as the plain sum of the scores, where it can be.
        names_unplaced: Whether a result names those who are left out.
        cancels_tasks: Whether an unknown task in an old plan was cancelled, and is no mistake.
    """

    answer: Noun
    candidate: Noun
    member: Noun
    role: Noun
    lead: Noun
    leads_of: str
    leads: str
    is_in: str
    in_the_pool: str
    lacks_score: str
    with_person: str
    member_columns: Mapping[str, str]
    place_columns: Mapping[str, str]
    features: Mapping[str, str] = field(default_factory=dict)
    team: Noun = _TEAM
    same_people: str = "scores and details"
    has_tasks: bool = True
    has_shares: bool = False
    speaks_of_choices: bool = False
    adds_scores: bool = False
    names_unplaced: bool = False
    cancels_tasks: bool = False


_PERSON = Noun("person", "people")

WORDS: dict[JobName, Words] = {
    "pick": Words(
        answer=_TEAM,
        candidate=Noun("candidate", "candidates"),
        member=Noun("member", "members"),
        role=Noun("role", "roles"),
        lead=Noun("lead", "leads"),
        leads_of="leads of",
        leads="leads",
        is_in="is on the team",
        in_the_pool="a candidate",
        lacks_score="has no score for",
        with_person="with",
        member_columns={name: name for name in ("name", "lead_tasks", "helps", "energy")},
        place_columns={name: name for name in ("name", "team", "task", "role")},
        has_shares=True,
    ),
    "assign": Words(
        answer=Noun("assignment", "assignments"),
        candidate=_PERSON,
        member=_PERSON,
        role=Noun("place", "places"),
        lead=_PERSON,
        leads_of="people in",
        leads="gets",
        is_in="is listed",
        in_the_pool="in the table",
        lacks_score="did not choose",
        with_person="the best task for",
        member_columns={"name": "name", "tasks": "lead_tasks"},
        place_columns={"name": "name", "task": "task"},
        features={
            "several-leads": "people with several tasks",
            "lead-ranges": "tasks whose places need not all be filled",
        },
        speaks_of_choices=True,
        adds_scores=True,
        names_unplaced=True,
        cancels_tasks=True,
    ),
    "group": Words(
        answer=Noun("grouping", "groupings"),
        candidate=_PERSON,
        member=_PERSON,
        role=Noun("place", "places"),
        lead=_PERSON,
        leads_of="people in",
        leads="is in",
        is_in="is listed",
        in_the_pool="in the list",
        lacks_score="cannot be in",
        with_person="the group of",
        member_columns={"name": "name", "group": "team"},
        place_columns={"name": "name", "group": "team"},
        team=Noun("group", "groups"),
        same_people="details",
        has_tasks=False,
    ),
}
