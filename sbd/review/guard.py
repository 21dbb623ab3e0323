"""Keeping other web sites out. Any page that the user has open can send requests to 127.0.0.1."""

import re

from flask import Response, abort, request

# Any port, since a tunnel may give the server another.
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:[0-9]+)?")
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def refuse_foreign_requests() -> None:
    """A foreign Host is a name rebound to this machine; a foreign Origin is another site's page."""
    host = request.headers.get("Host", "")
    if not _OWN_HOST.fullmatch(host):
        abort(403, "this server answers only to 127.0.0.1 and localhost")
    if request.headers.get("Origin", f"http://{host}") != f"http://{host}":
        abort(403, "this server answers only to its own page")


def add_protective_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response
