"""Every setting that a user can give, each declared once.

A declaration is a field of a dataclass. The entrances are made from it:

| What | Made by |
|---|---|
| The flag, with its help | `cli/flags/declared.py` |
| The key of a project file, its check and its reference entry | `projects/schema/declared.py` |
| The control on the page | `web/controls.py` |

`reading` has the settings for finding the table, `team` those for the team, `jobs` those of the
other jobs, and `solving` those for the pipeline. This package imports nothing heavy, so that
`trgam --help` is quick.
"""

from trgam_core.settings.declaring import Declaration, JobName, SectionName, declarations
from trgam_core.settings.jobs import AssignSettings, GroupSettings, JobSettings, TaskTableSettings
from trgam_core.settings.reading import ReadingSettings
from trgam_core.settings.solving import SolvingSettings
from trgam_core.settings.team import TaskSettings, TeamSettings

SETTINGS = declarations(
    JobSettings,
    ReadingSettings,
    TeamSettings,
    TaskSettings,
    AssignSettings,
    GroupSettings,
    TaskTableSettings,
    SolvingSettings,
)


def settings_in(section: SectionName, job: JobName | None = None) -> list[Declaration]:
    """The settings that belong to one section of a project file: all, or those of one job."""
    settings = [setting for setting in SETTINGS if setting.section == section]
    return [setting for setting in settings if job is None or job in setting.jobs]


def setting_for(section: str, key: str) -> Declaration | None:
    """The setting that has this key in a section or, if it has no key, this name."""
    for setting in SETTINGS:
        if (setting.section, setting.key) == (section, key):
            return setting
    if (section, key) == ("team", "count"):  # with `names`, it spells the setting `teams`
        key = "teams"
    keyless = (setting for setting in SETTINGS if setting.key is None and setting.name == key)
    return next(keyless, None)
