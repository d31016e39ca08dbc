"""Tables that plainly suit another job: friends in place of choices, or people with no scores."""

from pathlib import Path

from trgam_core.common.messages import Message
from trgam_core.common.text import csv_line
from trgam_core.common.wording import fold
from trgam_core.projects.reading_settings import JobCommand, Settings
from trgam_core.settings import setting_for
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.contents import SAMPLED_ROWS
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.names import roster
from trgam_core.tables.layout.table import Table

_SOME_GROUPS = 2  # so that the command runs as it stands


def are_friends(table: Table) -> bool:
    """Whether most of what people chose are the names of others in the table."""
    if not table.choices or not table.names:
        return False
    names = set(map(fold, table.names[: 10 * SAMPLED_ROWS]))
    chosen = [task for task in table.tasks if fold(task) in names and not task.isdecimal()]
    return 2 * len(chosen) > len(table.tasks)


def job_for_table(path: Path, table: Table, own: Settings) -> Message | None:
    """The note on a table of choices that are people. `own` has the user's settings."""
    if not table.choices or not are_friends(table):
        return None
    team = _wishes(table.choices.frame) | {"friends": table.choices.setting}
    return Message(
        "The choices are people of this table, and so are likely friends and not tasks. To keep "
        "friends together, use the job group",
        _group_command(path, own, team),
    )


def job_for_people(path: Path, frame: Frame, own: Settings) -> Message | None:
    """The offer for a sheet in which no scores were found, if it lists people."""
    names = roster(frame)
    if names is None or not frame.samples[names].tells_rows_apart:
        return None
    command = _group_command(path, own, _wishes(frame))
    return Message(
        " To divide these people into groups, which needs no scores, use the job group", command
    )


def _wishes(frame: Frame) -> dict[str, str]:
    """The settings for the columns in which people name each other."""
    names = roster(frame)
    columns: dict[str, list[str]] = {}
    for column in [] if names is None else frame.samples.naming(names):
        key = "apart" if says.heads_refusals(frame.labels[column]) else "friends"
        columns.setdefault(key, []).append(frame.reference(column))
    return {key: csv_line(headers) for key, headers in columns.items()}


def _group_command(path: Path, own: Settings, team: Settings) -> JobCommand:
    reading = {}
    for key, value in own.items():
        setting = setting_for("candidates", key)
        if setting and "group" in setting.jobs and key not in ("orientation", "repeats"):
            reading[key] = value
    return JobCommand.of(path, "group", reading, {"teams": _SOME_GROUPS, **team})
