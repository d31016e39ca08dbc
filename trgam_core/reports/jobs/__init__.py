"""Each job's own sections, sheets and team file, in a folder of its name.

This is the only place in the reports that asks which job a result is for. The job's nouns are in
`model/values/words.py`, and the sections that several jobs share are in `reports/sections/`.
"""

from trgam_core.model.problem import job_name
from trgam_core.reports.jobs import assign, group, pick
from trgam_core.reports.presentation import Presentation
from trgam_core.reports.view import View
from trgam_core.settings.declaring import JobName

_PRESENTATIONS: dict[JobName, Presentation] = {
    "pick": pick.PRESENTATION,
    "assign": assign.PRESENTATION,
    "group": group.PRESENTATION,
}


def presentation(view: View) -> Presentation:
    """How the result's job shows it."""
    return _PRESENTATIONS[job_name(view.problem)]
