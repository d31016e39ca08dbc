"""The one description of a job, which every entrance fills in.

Flags, a project file, the page and `Problem.from_scores` each turn what the user said into a `Job`,
and do nothing else. `problem.make_problem` turns a job and its scores into a `Problem`, and
`projects/making.py` adds the steps around that: reading the table, and fitting the head counts.

These describe the same job:

    trgam solve staff.csv --weights 3,1 --helps 0-1
    Job(file=Path("staff.csv"), weights=[3, 1], helps=(0, 1))
"""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from trgam_core.model.rules.rule import Rule
from trgam_core.settings.jobs import AssignSettings, GroupSettings, JobSettings, TaskTableSettings
from trgam_core.settings.reading import ReadingSettings
from trgam_core.settings.team import TaskSettings, TeamSettings

Purpose = Literal["pick", "share", "split"]


@dataclass(frozen=True)
class Fitting:
    """A request to change the head counts as little as it takes to give a team.

    Attributes:
        purpose: To `pick` the best team or teams; to `share` the tasks among everyone; or to
            `split` everyone into even teams.
        chosen: The names of the settings that the user chose, which are changed last.
        is_strict: Whether the chosen settings stay even if no team exists with them.
    """

    purpose: Purpose
    chosen: Collection[str] = ()
    is_strict: bool = False


@dataclass(frozen=True, kw_only=True)
class Job(
    JobSettings,
    TeamSettings,
    TaskSettings,
    AssignSettings,
    GroupSettings,
    TaskTableSettings,
    ReadingSettings,
):
    """What the user asks for: every declared setting, and the rest of what makes a problem.

    In a setting, a tuple is always a range, and a list has an entry for each task.

    Attributes:
        file: The table of scores, unless they are at hand in Python.
        shown_as: What messages call that file. By default, that is its path.
        task_table_shown_as: The same for the task table.
        project_file: The file that has these settings. Without one, the table is a bare one.
        given_answer: The file of an answer that is to be judged or mended. In the job `group`, it
            gives the number of groups where the settings do not.
        rules: The rules and wishes.
        notes: What a reader of any solution should know about how the job was stated.
        fitting: How to fit the head counts, or `None` to take them as they are.
    """

    file: Path | None = None
    shown_as: str | None = None
    task_table_shown_as: str | None = None
    project_file: Path | None = None
    given_answer: Path | None = None
    rules: tuple[Rule, ...] = ()
    notes: tuple[str, ...] = ()
    fitting: Fitting | None = None
