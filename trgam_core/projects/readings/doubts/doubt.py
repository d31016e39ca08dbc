"""What a doubt about a reading consists of."""

from typing import NamedTuple

from trgam_core.projects.reading_settings import Settings


class Doubt(NamedTuple):
    """A note, and the settings of the other reading, if there is one to try."""

    note: str
    settings: Settings
