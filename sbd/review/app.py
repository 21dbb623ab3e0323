"""The routes. A request names talks by key and formats by name, and never a path."""

import io
import mimetypes
import sys

from flask import Flask, Response, abort, request, send_file
from werkzeug.exceptions import HTTPException

from features.lexicon import Word
from features.support.errors import KugiriError
from sbd.corpus.review.exports import EXPORT_FORMATS
from sbd.corpus.review.records import Record
from sbd.review import guard, media, views
from sbd.review.downloads import download
from sbd.review.inputs import read_upload
from sbd.review.refusals import Conflict, NoSuchTalk, Refusal
from sbd.review.retraining import Retraining
from sbd.review.workspace import Workspace

_LARGEST_TRANSCRIPT = 200 << 20
_STATUSES: dict[type, int] = {NoSuchTalk: 404, Conflict: 409}
# Windows takes these from its registry, where they are often wrong, and browsers then refuse them.
_STATIC_TYPES = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
}


def create_app(workspace: Workspace) -> Flask:
    for suffix, name in _STATIC_TYPES.items():
        mimetypes.add_type(name, suffix)
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = _LARGEST_TRANSCRIPT
    app.before_request(guard.refuse_foreign_requests)
    app.after_request(guard.add_protective_headers)
    for kind in (KugiriError, OSError, HTTPException):
        app.register_error_handler(kind, _explain)
    for add_routes in (_folder_routes, _talk_routes, _media_routes, _dictionary_routes):
        add_routes(app, workspace)
    return app


def _folder_routes(app: Flask, workspace: Workspace) -> None:
    retraining = Retraining(workspace)

    @app.get("/")
    def page() -> Response:
        return app.send_static_file("index.html")

    @app.get("/api/folder")
    def folder() -> Record:
        return views.folder_view(workspace, retraining.status)

    @app.post("/api/folder")
    def configure() -> Record:
        match request.get_json():
            case {"sentencesOnly": bool(sentences_only)}:
                workspace.configure(sentences_only=sentences_only)
            case _:
                abort(400, "expected a setting")
        return folder()

    @app.post("/api/retrain")
    def retrain() -> Record:
        retraining.start()
        return folder()

    @app.get("/api/export/<to>")
    def export(to: str) -> Response:
        if to not in EXPORT_FORMATS:
            abort(404, f"the formats are {', '.join(EXPORT_FORMATS)}")
        name, content = download(workspace.folder, to, request.args)
        kind = "application/zip" if name.endswith(".zip") else "text/plain"
        return send_file(io.BytesIO(content), kind, as_attachment=True, download_name=name)


def _talk_routes(app: Flask, workspace: Workspace) -> None:
    @app.get("/api/talks/<key>")
    def talk(key: str) -> Record:
        with workspace.talk(key) as file:
            return views.talk_view(workspace.folder, file)

    @app.post("/api/talks/<key>")
    def change(key: str) -> Record:
        match request.get_json():
            case {"revision": str(revision), "edit": dict(edit)}:
                with workspace.talk(key) as file:
                    splice = workspace.change(key, revision, edit)
                    view = views.change_view(workspace.folder, file, splice)
            case _:
                abort(400, "expected a revision and an edit")
        return view

    @app.post("/api/talks")
    def upload() -> Record:
        name = request.args.get("name", "")
        inputs, warnings = read_upload(name, request.get_data(), workspace.folder.scratch)
        return {"added": [file.key for file in workspace.add(inputs)], "warnings": warnings}


def _media_routes(app: Flask, workspace: Workspace) -> None:
    folder = workspace.folder

    @app.get("/api/talks/<key>/media")
    def recording(key: str) -> Response:
        with workspace.talk(key) as file:
            path = media.attached(folder, file)
        if not path:
            abort(404, "this talk has no recording")
        return send_file(path, media.media_type(path))

    @app.post("/api/talks/<key>/media")
    def attach(key: str) -> Record:
        request.max_content_length = sys.maxsize  # it goes straight to disk
        upload = media.received(folder, request.args.get("name", ""), request.stream)
        with upload as path, workspace.talk(key) as file:
            media.keep_copy(folder, file, path)
            return views.change_view(folder, file, None)

    @app.delete("/api/talks/<key>/media")
    def detach(key: str) -> Record:
        with workspace.talk(key) as file:
            media.detach(folder, file)
            return views.change_view(folder, file, None)


def _dictionary_routes(app: Flask, workspace: Workspace) -> None:
    @app.get("/api/tags")
    def tags() -> Record:
        return views.tag_menus()

    @app.get("/api/words")
    def words() -> Record:
        return {"words": workspace.dictionary.words}

    @app.post("/api/words")
    def change_words() -> Record:
        match request.get_json():
            case {"add": [str(), str(), str(), str(), str(), str()] as fields}:
                workspace.add_word(Word(*fields))
            case {"remove": str(surface)}:
                workspace.remove_word(surface)
            case _:
                abort(400, "expected a word to add or to remove")
        return words()


def _explain(error: Exception) -> tuple[Record, int]:
    if isinstance(error, HTTPException):
        return {"error": error.description}, error.code or 500
    status = _STATUSES.get(type(error), 422)
    if isinstance(error, OSError):
        cause = error.strerror or str(error)
        error = Refusal("the folder could not be read or written: {cause}", cause=cause)
        status = 500
    if isinstance(error, Refusal):
        return {"error": str(error), "template": error.template, "values": error.values}, status
    return {"error": str(error)}, status
