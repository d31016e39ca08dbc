"""The state as HTML. Each module gathers what the template of its name shows."""

from collections.abc import Mapping
from functools import partial
from typing import Any
from urllib.parse import urlencode

from flask import render_template
from jinja2 import Environment, StrictUndefined

from trgam_core.common.text import figure, percent, team_called
from trgam_core.common.wording import counted
from trgam_core.reports.page import legible
from trgam_core.web import typed
from trgam_core.web.draft import Draft
from trgam_core.web.jobs import JOBS, offer_for
from trgam_core.web.loading import loaded
from trgam_core.web.opening import UPLOAD_BYTES, wanted_table
from trgam_core.web.reading import is_read
from trgam_core.web.state import State
from trgam_core.web.views import answer, assign, group, pick, reading, rules, table
from trgam_core.web.views.dialogs import DIALOGS, suggestions
from trgam_core.web.wording import said

__all__ = ["DIALOGS", "configure", "suggestions", "whole"]

_STEPS = ("table", "job", "rules")
_CONTROLS = {"pick": pick.context, "assign": assign.context, "group": group.context}


def configure(environment: Environment) -> None:
    """Give the templates their filters, and `do` and `dialog` for making addresses."""
    environment.undefined = StrictUndefined
    environment.trim_blocks = environment.lstrip_blocks = True
    environment.filters.update(figure=figure, percent=percent, legible=legible, counted=counted)
    environment.filters.update(
        text=typed.text_of, count_text=typed.count_text, team_called=team_called, said=said
    )
    environment.globals.update(is_read=is_read)
    environment.globals.update(do=partial(_address, "do"), dialog=partial(_address, "dialog"))


def whole(state: State, args: Mapping[str, str]) -> str:
    """All of the page, apart from a dialog.

    Args:
        state: What to show.
        args: Where the reader is: the `step` or "start", and the `top` and `left` of the sheet.
    """
    draft = state.draft
    if not draft or not draft.table or args.get("step") == "start":
        is_waiting = draft and not draft.table and args.get("step") != "start"
        return render_template(
            "welcome.html",
            state=state,
            jobs=JOBS.values(),
            wanted=wanted_table(draft) if draft and is_waiting else None,
            megabytes=UPLOAD_BYTES // 10**6,
        )

    step = _step(draft, args.get("step", ""))
    context = {
        "state": state,
        "draft": draft,
        "words": draft.words,
        "jobs": [(job.name, job.title) for job in JOBS.values()],
        "offer": offer_for(draft) if step != "rules" else None,
        "step": step,
        "loaded": loaded(draft),
        "cards": rules.cards(state, draft),
        "answer": answer.context(state, in_brief=step == "table"),
    }
    if step == "table":
        context["table"] = table.context(draft, args)
        context["reading"] = reading.context(draft)
    elif step == "job":
        context["job"] = _CONTROLS[draft.job](state)
    return render_template("workspace.html", **context)


def _step(draft: Draft, wanted: str) -> str:
    """The step to show. A project opens on its answer, but a table of scores on how it was read."""
    problem = loaded(draft).problem
    if not problem and not is_read(draft):
        return "table"
    if wanted in _STEPS:
        return wanted
    return "job" if problem and (draft.text or draft.job != "pick") else "table"


def _address(route: str, action: str, /, **fields: Any) -> str:
    """An address relative to the page. Fields that are `None` are left out."""
    query = {key: value for key, value in fields.items() if value is not None}
    return f"{route}/{action}?{urlencode(query, doseq=True)}"
