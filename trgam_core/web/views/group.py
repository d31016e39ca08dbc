"""The controls of the job `group`."""

from typing import Any

from trgam_core.web.draft import Draft


def context(draft: Draft) -> dict[str, Any]:
    """What `jobs/group.html` shows."""
    return {"groups": len(draft.team_names)}
