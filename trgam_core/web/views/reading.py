"""The controls for the settings that say how the table is read."""

from typing import Any

from trgam_core.web.controls import controls_for, unplaced
from trgam_core.web.draft import Draft

# The keys whose controls have places of their own in the template.
_PLACED = ("sheet", "range", "orientation", "better", "blank", "levels", "skip", "choices")


def context(draft: Draft) -> dict[str, Any]:
    """What `table.html` shows of the settings, whether or not the table can be read."""
    controls = controls_for("candidates", draft.document["candidates"], draft.job)
    return {"controls": controls, "more": unplaced(controls, _PLACED)}
