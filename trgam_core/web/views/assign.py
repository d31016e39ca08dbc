"""The controls of the job `assign`."""

from typing import Any, NamedTuple

from trgam_core.common.wording import ordinal
from trgam_core.model.problem import instance_of
from trgam_core.web import typed
from trgam_core.web.controls import controls_for, unplaced
from trgam_core.web.draft import Draft
from trgam_core.web.edits.assign import choice_columns
from trgam_core.web.goal_costs import first_goal, goals_on_offer
from trgam_core.web.loading import loaded
from trgam_core.web.reading import pool_as_set
from trgam_core.web.state import State
from trgam_core.web.views import goals, task_table

_PLACED = ("each", "places", "optional", "goal")
# More tasks than this get their places from a table.
_MOST_TASKS = 100
# The labels of the built-in goals: for ranked choices, and for other scores.
_GOAL_LABELS = {
    "total": ("The best choices in all", "The best scores in all"),
    "worst-off": ("Avoid the poorest choice", "Avoid the poorest score"),
    "fair": ("As few poor choices as possible", "As few poor scores as possible"),
    "first-choices": ("As many first choices as possible", "As many top scores as possible"),
    "even-load": ("Share the tasks evenly", "Share the tasks evenly"),
}


class Places(NamedTuple):
    """One task's field: the places that it has of its own, and those that hold for it now."""

    task: str
    own: str
    in_force: str


def context(state: State) -> dict[str, Any]:
    """What `jobs/assign.html` shows."""
    draft = state.opened
    problem = loaded(draft).problem
    team = controls_for("team", draft.team, "assign")
    every_goal = goals.context(draft)
    has_choices = not problem or instance_of(problem).has_choices

    aims = []
    for goal in goals_on_offer(draft):
        if goal in _GOAL_LABELS:
            for_choices, for_scores = _GOAL_LABELS[goal]
            label = for_choices if has_choices else for_scores
        else:
            label = every_goal["meanings"].get(goal) or goal
        aims.append((goal, label, state.goal_costs.get(goal, "")))

    places = _places(state)
    return {
        **_choices(draft),
        "team": team,
        "more_for_team": unplaced(team, _PLACED),
        "places": places if len(places) <= _MOST_TASKS else [],
        "task_table": task_table.context(draft),
        "aims": aims,
        "aim": first_goal(draft),
        "goals": every_goal,
    }


def _choices(draft: Draft) -> dict[str, Any]:
    """The column of each choice with the word for its rank, and the `headers` to choose from."""
    columns = choice_columns(draft)
    pool = pool_as_set(draft)
    others = pool.table.facts.values() if pool else ()
    return {
        "choices": [(ordinal(rank), column) for rank, column in enumerate(columns, 1)],
        "headers": list(dict.fromkeys([*columns, *others])),
    }


def _places(state: State) -> list[Places]:
    draft = state.opened
    own = {task["name"]: controls_for("task", task, "assign")["places"] for task in draft.tasks}
    problem = loaded(draft).problem
    if not problem:
        return [Places(task, control.text, "") for task, control in own.items()]
    fields = []
    for task in problem.tasks:
        floor, most = task.lead_count
        in_force = typed.places_text([floor, most] if floor else most)
        fields.append(Places(task.name, own[task.name].text if task.name in own else "", in_force))
    return fields
