"""What the controls do. Each edit makes a new draft from a draft and a form, or refuses to."""

from collections.abc import Callable

from trgam_core.web.draft import Change, Draft
from trgam_core.web.edits import (
    assign,
    attendance,
    files,
    goals,
    group,
    job,
    people,
    pick,
    rules,
    table,
)
from trgam_core.web.edits.forms import Form

EDITS: dict[str, Callable[[Draft, Form], Change]] = {
    "reading": table.set_reading,
    "adopt-reading": table.adopt_reading,
    "levels": table.set_levels,
    "skip": table.set_skipped,
    "column": table.set_column,
    "job": job.choose,
    "choice": assign.set_choice,
    "places": assign.set_places,
    "task-table": assign.set_task_table,
    "remove-task-table": assign.remove_task_table,
    "groups": group.set_groups,
    "column-use": group.set_column_use,
    "forget-grouping": files.forget_grouping,
    "purpose": pick.choose,
    "helpers": pick.set_helpers,
    "teams": pick.set_teams,
    "team": pick.set_team,
    "goal": goals.set_goal,
    "task": pick.set_task,
    "fit": pick.fit,
    "save-rule": rules.save,
    "remove-rule": rules.remove,
    "switch-rule": rules.switch,
    "soften-rule": rules.soften,
    "harden-rule": rules.harden,
    "price": rules.set_price,
    "place": people.place,
    "move": people.move,
    "shuffle": people.shuffle,
    "release": people.release,
    "absent": attendance.mark_absent,
    "back": attendance.take_back,
    "correct": attendance.correct,
    "add-person": attendance.add,
}
# After these, the answer on the page is mended with the fewest moves, and not solved afresh.
BY_HAND = frozenset({"move", "absent", "back", "correct", "add-person"})
