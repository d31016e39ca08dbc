"""Who may use the server, and what a browser may do with its answers."""

import secrets

from flask import Flask, Response, request

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_REFUSAL = "Open the whole address that `trgam serve` printed. It is new each time.\n"


def guard(app: Flask, key: str, port: int) -> None:
    """Have the app refuse any request that lacks the key, or names another host or origin.

    The key is the first part of every path. A cookie would be sent to other ports too.
    """
    hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    @app.before_request
    def refuse_strangers() -> Response | None:
        host = request.headers.get("Host", "")
        offered_key = request.path[1:].partition("/")[0]
        is_own = host in hosts and request.origin in (None, f"http://{host}")
        if is_own and secrets.compare_digest(offered_key.encode(), key.encode()):
            return None
        return Response(_REFUSAL, 403, mimetype="text/plain")

    @app.after_request
    def restrict(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response
