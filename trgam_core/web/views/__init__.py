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
from trgam_core.web.loading import loaded
from trgam_core.web.opening import UPLOAD_BYTES, wanted_table
from trgam_core.web.state import State
from trgam_core.web.views import answer, job, rules, table
from trgam_core.web.views.dialogs import DIALOGS, suggestions

__all__ = ["DIALOGS", "configure", "suggestions", "whole"]

_STEPS = ("table", "job", "rules")


def configure(environment: Environment) -> None:
    environment.undefined = StrictUndefined
    environment.trim_blocks = environment.lstrip_blocks = True
    environment.filters.update(figure=figure, percent=percent, legible=legible, counted=counted)
    environment.filters.update(
        text=typed.text_of, count_text=typed.count_text, team_called=team_called
    )
    environment.globals.update(do=partial(_address, "do"), dialog=partial(_address, "dialog"))


def whole(state: State, args: Mapping[str, str]) -> str:
    """`args` says where the reader is: the `step`, and the `top` and `left` of the sheet."""
    draft = state.draft
    if not draft or not draft.table:
        wanted = draft and wanted_table(draft)
        megabytes = UPLOAD_BYTES // 10**6
        return render_template("welcome.html", state=state, wanted=wanted, megabytes=megabytes)
    step = args.get("step", "")
    if not loaded(draft).problem and not draft.tasks:
        step = "table"
    elif step not in _STEPS:
        step = "job" if draft.text and loaded(draft).problem else "table"
    context = {"state": state, "draft": draft, "step": step, "loaded": loaded(draft)}
    context |= {
        "cards": rules.cards(state, draft),
        "answer": answer.context(state, step == "table"),
    }
    if step != "rules":
        context[step] = table.context(draft, args) if step == "table" else job.context(draft)
    return render_template("workspace.html", **context)


def _address(route: str, action: str, /, **fields: Any) -> str:
    given = {key: value for key, value in fields.items() if value is not None}
    return f"{route}/{action}?{urlencode(given, doseq=True)}"
