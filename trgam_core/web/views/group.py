"""The controls of the job `group`."""

from typing import Any, NamedTuple

from trgam_core.tables.layout.contents import Content
from trgam_core.web import typed
from trgam_core.web.edits.files import earlier_groupings
from trgam_core.web.edits.group import COLUMN_USES, entries_about
from trgam_core.web.loading import loaded
from trgam_core.web.reading import pool_as_set
from trgam_core.web.state import State

_NOTHING_TO_USE = (Content.BLANK, Content.CONSTANT)


class ColumnUse(NamedTuple):
    """One column: what it holds, and the rule that uses it, or "" for none."""

    header: str
    content: Content
    use: str


def context(state: State) -> dict[str, Any]:
    """What `jobs/group.html` shows. `count` and `size` are as they come out, whichever was set."""
    draft = state.opened
    problem = loaded(draft).problem
    pool = pool_as_set(draft)
    columns = []
    for header, content in pool.contents.items() if pool else ():
        use = next((entry.keys["use"] for entry in entries_about(draft, header)), "")
        if use or content not in _NOTHING_TO_USE:
            columns.append(ColumnUse(header, content, use))

    size = draft.team.get("size") or (problem.shape.size if problem else None)
    return {
        "count": len(problem.shape.teams) if problem else typed.text_of(draft.team.get("count")),
        "size": typed.count_text(size),
        "columns": columns,
        "uses": list(COLUMN_USES.items()),
        "earlier": list(earlier_groupings(draft)),
    }
