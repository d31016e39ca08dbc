"""The controls of the job `group`."""

from typing import Any, NamedTuple

from trgam_core.common.errors import InputError
from trgam_core.projects.jobs.group_rules import check_numbers
from trgam_core.projects.pool import Pool
from trgam_core.tables.layout.contents import Content
from trgam_core.web import typed
from trgam_core.web.edits.files import earlier_groupings
from trgam_core.web.edits.group import COLUMN_USES, HOW_TO_CORRECT, entries_about
from trgam_core.web.loading import loaded
from trgam_core.web.reading import pool_as_set
from trgam_core.web.state import State

_NOTHING_TO_USE = (Content.BLANK, Content.CONSTANT)


class ColumnUse(NamedTuple):
    """One column: what it holds, the rule that uses it, and what keeps it from being used.

    The last two are "" where there is none.
    """

    header: str
    content: Content
    use: str
    mistake: str


def context(state: State) -> dict[str, Any]:
    """What `jobs/group.html` shows. `count` and `size` are as they come out, whichever was set."""
    draft = state.opened
    problem = loaded(draft).problem
    pool = pool_as_set(draft)
    columns = []
    for header, content in pool.contents.items() if pool else ():
        use = next((entry.keys["use"] for entry in entries_about(draft, header)), "")
        if use or content not in _NOTHING_TO_USE:
            mistake = _word_among_numbers(pool, header) if pool and not use else ""
            columns.append(ColumnUse(header, content, use, mistake))

    size = draft.team.get("size") or (problem.shape.size if problem else None)
    return {
        "count": len(problem.shape.teams) if problem else typed.text_of(draft.team.get("count")),
        "size": typed.count_text(size),
        "columns": columns,
        "uses": list(COLUMN_USES.items()),
        "earlier": list(earlier_groupings(draft)),
    }


def _word_among_numbers(pool: Pool, header: str) -> str:
    """Which cell keeps a column of numbers from being read, or "" if none does."""
    try:
        check_numbers(pool, header)
    except InputError as error:
        return f"{error}{HOW_TO_CORRECT}"
    return ""
