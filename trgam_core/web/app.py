"""The routes. All of them lie under the key."""

import io
import mimetypes
from collections.abc import Callable
from pathlib import Path
from typing import Any

from flask import Blueprint, Flask, Response, abort, render_template, request, send_file
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from trgam_core.reports.page import STYLESHEET
from trgam_core.web import downloads, name_lists, opening, questions, views
from trgam_core.web.draft import Change, Draft
from trgam_core.web.edits import BY_HAND, EDITS
from trgam_core.web.edits.files import FILE_USES
from trgam_core.web.edits.forms import chosen
from trgam_core.web.file_options import files_named
from trgam_core.web.guard import guard
from trgam_core.web.jobs import JOBS
from trgam_core.web.opening import TOO_LARGE, UPLOAD_BYTES
from trgam_core.web.standing import holding
from trgam_core.web.tabs import OutOfDateError
from trgam_core.web.wording import failure_text, field_at_fault
from trgam_core.web.workspace import Workspace

# Most solves end within this time, so that an edit and its answer are one exchange. A longer one
# then shows its best so far.
_PATIENCE_SECONDS = 0.07
# On Windows, Python takes these from the registry, which can be wrong. A browser refuses a script,
# a stylesheet or an icon that comes with a wrong type.
_MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


def create_app(workspace: Workspace, key: str, port: int) -> Flask:
    """The application for one workspace.

    Args:
        workspace: What the page shows and edits.
        key: The secret that is the first part of every path.
        port: The one that the server listens on. A request that names another is refused.
    """
    for suffix, media_type in _MEDIA_TYPES.items():
        mimetypes.add_type(media_type, suffix)
    app = Flask(__name__, static_url_path=f"/{key}/static")
    app.config.update(MAX_CONTENT_LENGTH=UPLOAD_BYTES)
    views.configure(app.jinja_env)
    guard(app, key, port)
    for routes in (_reading(workspace), _changing(workspace)):
        app.register_blueprint(routes, url_prefix=f"/{key}")
    app.register_error_handler(Exception, _failure)
    return app


def _reading(workspace: Workspace) -> Blueprint:
    """The routes that change nothing."""
    routes = Blueprint("reading", __name__)

    @routes.get("/")
    def page() -> str:
        return render_template("page.html", limit=UPLOAD_BYTES, too_large=TOO_LARGE)

    @routes.get("/report.css")
    def stylesheet() -> Response:
        return send_file(STYLESHEET)

    @routes.get("/view")
    def view() -> dict[str, Any]:
        return _view(workspace)

    @routes.get("/dialog/<name>")
    def dialog(name: str) -> dict[str, Any]:
        render = views.DIALOGS.get(name) or abort(404)
        return {"html": render(workspace.state, request.args)}

    @routes.get("/suggestions")
    def suggestions() -> dict[str, Any]:
        return {"values": views.suggestions(workspace.state, request.args)}

    @routes.get("/copy/<form>")
    def copy(form: str) -> dict[str, Any]:
        write = name_lists.FORMS.get(form) or abort(404)
        return {"text": write(name_lists.lists_in(workspace.state))}

    @routes.get("/download/<name>")
    def download(name: str) -> Response:
        make = downloads.DOWNLOADS.get(name) or abort(404)
        state = workspace.state
        file = make(state, workspace.folder)
        has_other_files = bool(state.draft and files_named(state.draft.document))
        if name == "bundle" or (name == "project" and not has_other_files):
            workspace.saved.add_settings(state.opened)
        if name in ("table", "bundle"):
            workspace.saved.add_table(state.opened)
        return send_file(io.BytesIO(file.content), as_attachment=True, download_name=file.name)

    return routes


def _changing(workspace: Workspace) -> Blueprint:
    """The routes that change the workspace. Each answers with the new view."""
    routes = Blueprint("changing", __name__)
    # Unlike the edits, these do not make a draft from the present one.
    commands: dict[str, Callable[[], None]] = {
        "example": lambda: workspace.change(lambda _: _example(workspace.folder)),
        "undo": workspace.undo,
        "redo": workspace.redo,
        "stop": workspace.stop,
        "again": workspace.solve_again,
        "ask": lambda: workspace.ask(questions.posed(request.values)),
        "dismiss": lambda: workspace.ask(None),
    }

    def changing(rule: str) -> Callable[[Callable[..., None]], None]:
        """Makes a route of a function, which is called only for a tab that is up to date."""

        def register(change: Callable[..., None]) -> None:
            def route(**parts: str) -> dict[str, Any]:
                tab = request.headers.get("Trgam-Tab", "")
                basis = request.headers.get("Trgam-Basis", type=int)
                with workspace.acting_for(tab, basis):
                    change(**parts)
                return _view(workspace)

            routes.add_url_rule(rule, change.__name__, route, methods=["POST"])

        return register

    @changing("/upload")
    def upload() -> None:
        content = request.get_data()
        workspace.change(lambda draft: _with_upload(draft, content, workspace.folder))

    @changing("/upload-together")
    def upload_together() -> None:
        files = {file.filename or "": file.read() for file in request.files.getlist("file")}
        workspace.change(lambda _: opening.uploaded_together(files, workspace.folder))

    @changing("/do/<name>")
    def do(name: str) -> None:
        if name in commands:
            commands[name]()
        else:
            edit = EDITS.get(name) or abort(404)
            form = request.values
            shown = workspace.state.solution if name in BY_HAND else None
            gesture = form.get("gesture", "")
            workspace.change(lambda draft: edit(holding(draft or abort(409), shown), form), gesture)

    return routes


def _example(folder: Path) -> Change:
    job = chosen(JOBS, request.values.get("job", "pick"))
    return opening.opened_example(job.name, folder)


def _with_upload(draft: Draft | None, content: bytes, folder: Path) -> Change:
    """Take in the file of this request. It has a `name` or was `pasted`, for a `job` or a `use`."""
    args = request.args
    use = chosen(FILE_USES, args["use"]) if "use" in args else None
    name = args.get("name", "")
    if "pasted" in args:
        name = opening.pasted_name(use.stem if use else "people", content)
    if use:
        return opening.added(draft or abort(409), name, content, folder, use)
    job = chosen(JOBS, args["job"]).name if "job" in args else None
    return opening.uploaded(draft, name, content, folder, job)


def _view(workspace: Workspace) -> dict[str, Any]:
    """The page as it stands. Its HTML is left out if the browser has seen it already."""
    seen = request.args.get("seen", -1, type=int)
    state = workspace.answered(_PATIENCE_SECONDS, seen)
    is_seen = seen == state.revision
    return {
        "revision": state.revision,
        "version": state.version,
        "unsaved": bool(state.draft) and not workspace.saved.has(state.opened),
        "busy": state.is_busy,
        "progress": workspace.progress,
        "html": None if is_seen else views.whole(state, request.args),
    }


def _failure(error: Exception) -> tuple[dict[str, Any], int]:
    """The body and the status for a failed request. `field` names the input that is at fault."""
    if isinstance(error, RequestEntityTooLarge):
        return {"error": TOO_LARGE}, 413
    if isinstance(error, OutOfDateError):
        return {"error": failure_text(error), "outdated": True}, 422
    if isinstance(error, HTTPException):
        return {"error": error.description}, error.code or 400
    return {"error": failure_text(error), "field": field_at_fault(error)}, 422
