"""Serving the page, to this machine only."""

import socket
from contextlib import suppress

from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from features.support.errors import KugiriError
from sbd.review.app import create_app
from sbd.review.workspace import Workspace

HOST = "127.0.0.1"
# The same from run to run if it is free, so that an open tab survives a restart.
USUAL_PORT = 8517


class _QuietHandler(WSGIRequestHandler):
    def log_request(self, code: int | str = "-", size: int | str = "-") -> None:
        """A line for every keystroke would bury the address."""


def create_server(workspace: Workspace, port: int | None = None) -> BaseWSGIServer:
    """A server that is listening, and answers from `serve_forever` on. Port 0 is any free one."""
    app = create_app(workspace)
    # Bound here because Werkzeug would end the process if the port were taken.
    with _listen(port) as listener:
        port = listener.getsockname()[1]
        return make_server(
            HOST, port, app, threaded=True, request_handler=_QuietHandler, fd=listener.fileno()
        )


def address_of(server: BaseWSGIServer) -> str:
    return f"http://{HOST}:{server.port}/"


def _listen(port: int | None) -> socket.socket:
    if port is None:
        with suppress(OSError):
            return socket.create_server((HOST, USUAL_PORT))
    try:
        return socket.create_server((HOST, port or 0))
    except OSError:
        raise KugiriError(f"port {port} is in use or not allowed; choose another") from None
