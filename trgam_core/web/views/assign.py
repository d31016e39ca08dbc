"""The controls of the job `assign`."""

from typing import Any

from trgam_core.web.controls import controls_for, unplaced
from trgam_core.web.draft import Draft


def context(draft: Draft) -> dict[str, Any]:
    """What `jobs/assign.html` shows."""
    team = controls_for("team", draft.team, "assign")
    return {"more_for_team": unplaced(team, ["goal"])}
