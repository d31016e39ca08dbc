"""The team, with a button for each member, and the rest of the report under it."""

from dataclasses import replace
from typing import Any

from markupsafe import Markup

from trgam_core.analysis.explanation import Explanation
from trgam_core.model.problem import job_name
from trgam_core.model.solution import Solution
from trgam_core.reports.page import fragments, headline, section_fragment
from trgam_core.reports.sections.limits import limits
from trgam_core.reports.sections.team import staffing, tasks
from trgam_core.reports.view import View
from trgam_core.web.questions import Reply
from trgam_core.web.rule_words import is_pin, is_switched_off
from trgam_core.web.state import State
from trgam_core.web.views.effect import effect
from trgam_core.web.views.lists import name_lists

# The page lists no more than this. The downloads have everyone.
_MOST_MEMBERS = 600
_MOST_IN_LISTS = 3_000  # where a name is all that there is to show of a person
# A board with more would push the notes and the questions out of sight, so they go above it.
_MOST_IN_VIEW = 20
# The board and the list of rules stand in for these sections of the report.
_REPLACED = ("status", "cards", "team", "rules")


def context(state: State, in_brief: bool) -> dict[str, Any] | None:
    """What the templates show of the answer, or `None` if there is nothing to show.

    Args:
        state: While it is being solved, the team from before the change stays on the page.
        in_brief: Whether the headline and the effect of the last change are enough.
    """
    solution = state.solution
    is_current = state.is_preview or not state.is_solving
    if not solution or not (is_current or solution.team):
        return None
    view = View(solution)
    baseline = state.baseline if is_current else None
    brief = {
        **headline(view),
        "view": view,
        "is_current": is_current,
        "effect": effect(baseline, solution),
    }
    if in_brief:
        return brief

    job = job_name(solution.problem)
    is_one_team = job == "pick" and bool(solution.team) and not view.has_teams
    members = len(solution.members)
    most = _MOST_MEMBERS if job == "pick" else _MOST_IN_LISTS
    is_long = members > most
    return brief | {
        "tasks": staffing(view) if is_one_team else [],
        "idle": tasks(view).sentences if is_one_team else [],
        "lists": name_lists(view),
        "most": most,
        "is_long": is_long,
        "is_tall": job == "pick" and max(members, len(solution.problem.tasks)) > _MOST_IN_VIEW,
        "pinned": _pinned(state),
        "has_left_out": members < solution.candidates,
        **_report(solution, is_too_long=is_long),
        **_reply(state),
    }


def _report(solution: Solution, is_too_long: bool) -> dict[str, Markup]:
    """The report's `chart` of choices, its `limits` and the rest, which have places apart."""
    parts = ["", "", ""]
    if solution.team and is_too_long:
        used = limits(View(solution))
        parts = ["", section_fragment(used) if used.rows else "", ""]
    elif solution.team:
        # The notes are shown above, where they are not missed.
        parts = fragments(replace(solution, notes=()), apart=("counts", "limits"), omit=_REPLACED)
    return dict(zip(("chart", "limits", "report"), map(Markup, parts), strict=True))


def _pinned(state: State) -> set[str]:
    """The names of the people who have a pin that is switched on."""
    rules = state.draft.document.get("rule", []) if state.draft else []
    names = set()
    for keys in rules:
        if is_pin(keys) and not is_switched_off(keys):
            names.update(keys["who"])
    return names


def _reply(state: State) -> dict[str, Any]:
    """The reply to the last question. `could_join` is someone to offer a button for picking."""
    reply = state.reply
    if not isinstance(reply, Reply):
        return {"reply": [], "reply_notes": [reply] if reply else [], "could_join": None}
    inclusions = reply.result.why_not if isinstance(reply.result, Explanation) else ()
    joiners = (inclusion.name for inclusion in inclusions if inclusion.name in inclusion.joins)
    return {
        "reply": [Markup(section_fragment(section)) for section in reply.sections],
        "reply_notes": reply.notes,
        "could_join": next(joiners, None),
    }
