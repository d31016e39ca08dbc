"""A rule's form in the words of a job.

Rules are written for the job `pick`. In the others nobody helps, and in `group` there are no tasks,
so the fields about those are left out. A third party's rule keeps its author's words.

    >>> [field.label for field in form_for("require", "assign", {}).fields]
    ['Who', 'Task']
"""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from trgam_core.extending.registry import installed
from trgam_core.settings.declaring import JobName
from trgam_core.web.options import Option, form_of, title
from trgam_core.web.rule_words import Keys


@dataclass(frozen=True)
class _Wording:
    """How a built-in rule's form differs in one job.

    Attributes:
        summary: In place of the rule's docstring.
        fields: The label and the hint of some options, or `None` for one that is left out.
        within: Where a new rule holds at first, in place of the rule's default.
    """

    summary: str = ""
    fields: dict[str, tuple[str, str] | None] = field(default_factory=dict)
    within: str = ""


_IN_EACH_TASK = ["budget", "quota", "distinct", "not-alone", "average", "balance", "similar"]
_IN_EACH_TASK += ["new-teammates", "chemistry", "in-common"]
_APART = "Keeps people apart: those under `who`, or each from those named in their `column`."
_TOGETHER = "Keeps people together: those under `who`, or each with those named in their `column`."

# `None` stands for a rule that is of no use in the job.
_WORDINGS: dict[JobName, dict[str, _Wording | None]] = {
    "pick": {},
    "assign": {
        **dict.fromkeys(_IN_EACH_TASK, _Wording(within="task")),
        "apart": _Wording(_APART, within="task"),
        "together": _Wording(_TOGETHER, within="task"),
        "require": _Wording(
            "Each of these people is placed, in the given task if there is one.",
            {"leads": ("Task", "A task that they must get."), "helps": None},
        ),
        "exclude": _Wording(
            "None of these people is placed. With a task, they are barred from that one only.",
            {"leads": ("Task", "A task that they may not get."), "helps": None},
        ),
        "min-score": _Wording(
            "Nobody gets a task for which their rank or score is too poor.",
            {"lead": ("Poorest allowed", "A rank or a score, as in the table."), "helper": None},
        ),
        "workload": _Wording(
            "The effort of each person's tasks adds up to an amount within limits.",
            {"lead": ("Effort of a task", "A number or a column."), "helper": None},
        ),
    },
    "group": {
        **dict.fromkeys(("min-score", "workload", "capacity", "bonus")),
        "apart": _Wording(_APART),
        "together": _Wording(_TOGETHER),
        "require": _Wording("Each of these people is in the group that you tick.", within="team"),
        "exclude": _Wording("None of these people is in a group that you tick.", within="team"),
    },
}


class RuleForm(NamedTuple):
    """What a rule's dialog shows. `within` is empty unless a new rule starts off its default."""

    summary: str
    fields: list[Option]
    within: str


def form_for(use: str, job: JobName, keys: Keys) -> RuleForm:
    """The form for a rule. An option that is among its `keys` is never left out."""
    wording = _WORDINGS[job].get(use) or _Wording()
    fields = []
    for option in form_of(use):
        own_words = wording.fields.get(option.key)
        is_left_out = option.key in wording.fields and own_words is None
        is_about_tasks = job == "group" and option.picker == "task" and not option.is_required
        if (is_left_out or is_about_tasks) and option.key not in keys:
            continue
        if own_words:
            option = replace(option, own_label=own_words[0], hint=own_words[1])
        fields.append(option)
    docstring = " ".join((installed().find("rule", use).__doc__ or "").split())
    return RuleForm(wording.summary or docstring, fields, wording.within)


def summary_for(use: str, job: JobName, usual: str) -> str | None:
    """A rule's line in the list to choose from, or `None` if it is of no use in the job."""
    wording = _WORDINGS[job].get(use, _Wording())
    return None if wording is None else wording.summary or usual


def label_for(use: str, job: JobName, key: str) -> str:
    """What a job calls one option of a rule."""
    wording = _WORDINGS[job].get(use) or _Wording()
    own_words = wording.fields.get(key)
    return own_words[0] if own_words else title(key)
