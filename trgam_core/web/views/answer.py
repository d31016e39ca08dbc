"""The team, with a button for each member, and the rest of the report under it."""

from dataclasses import replace
from typing import Any

from markupsafe import Markup

from trgam_core.analysis.explanation import Explanation
from trgam_core.reports.page import fragment, headline, section_fragment
from trgam_core.reports.sections.team import staffing, tasks
from trgam_core.reports.view import View
from trgam_core.web.questions import Reply
from trgam_core.web.rule_words import is_pin, is_switched_off
from trgam_core.web.state import State
from trgam_core.web.views.effect import effect

# The page lists no more than this. The downloads have everyone.
_MOST_MEMBERS = 600
# A board with more would push the notes and the questions out of sight, so they go above it.
_MOST_IN_VIEW = 20
# The board and the list of rules stand in for these sections of the report.
_REPLACED = ("status", "cards", "team", "rules")


def context(state: State, in_brief: bool) -> dict[str, Any] | None:
    solution, is_current = state.solution, not state.is_solving or state.is_preview
    if not solution or not (is_current or solution.team):
        return None
    found = {
        **headline(view := View(solution)),
        "view": view,
        "is_current": is_current,
        "effect": effect(state.baseline if is_current else None, solution),
    }
    if in_brief:
        return found
    is_one_team = bool(solution.team) and not view.has_teams
    is_long = len(solution.members) > _MOST_MEMBERS
    # The notes are shown above, where they are not missed.
    report = fragment(replace(solution, notes=()), omit=_REPLACED) if not is_long else ""
    return found | {
        "tasks": staffing(view) if is_one_team else [],
        "idle": tasks(view).sentences if is_one_team else [],
        "most": _MOST_MEMBERS,
        "is_long": is_long,
        "is_tall": max(len(solution.members), len(solution.problem.tasks)) > _MOST_IN_VIEW,
        "pinned": _pinned(state),
        "has_left_out": len(solution.members) < solution.candidates,
        "report": Markup(report if solution.team else ""),
        **_reply(state),
    }


def _pinned(state: State) -> set[str]:
    rules = state.draft.document.get("rule", []) if state.draft else []
    pins = (keys for keys in rules if is_pin(keys) and not is_switched_off(keys))
    return {name for keys in pins for name in keys["who"]}


def _reply(state: State) -> dict[str, Any]:
    reply = state.reply
    if not isinstance(reply, Reply):
        return {"reply": [], "reply_notes": [reply] if reply else [], "could_join": None}
    asked = reply.result.why_not if isinstance(reply.result, Explanation) else ()
    return {
        "reply": [Markup(section_fragment(section)) for section in reply.sections],
        "reply_notes": reply.notes,
        "could_join": next((each.name for each in asked if each.name in each.joins), None),
    }
