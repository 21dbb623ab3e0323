"""The routes. A request names talks by key and formats by name, and never a path."""

import io
import mimetypes
import re
import tempfile
from pathlib import Path

from flask import Flask, Response, abort, request, send_file
from werkzeug.exceptions import HTTPException

from features.lexicon import Word
from features.support.errors import KugiriError
from sbd.corpus.review.folder import EXPORT_FORMATS, all_talks, finished_talks
from sbd.corpus.review.records import Record
from sbd.formats.readers import read_talks
from sbd.formats.writers import WRITERS, write
from sbd.review import guard, views
from sbd.review.retraining import Retraining
from sbd.review.workspace import Conflict, NoSuchTalk, Workspace

_LARGEST_UPLOAD = 200 << 20
_LONGEST_FILE_NAME = 60
_STATUSES: dict[type, int] = {NoSuchTalk: 404, Conflict: 409}

# Windows takes this from its registry, where it is often wrong, and browsers then refuse modules.
mimetypes.add_type("text/javascript", ".js")


def create_app(workspace: Workspace) -> Flask:
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = _LARGEST_UPLOAD
    app.before_request(guard.refuse_foreign_requests)
    app.after_request(guard.add_protective_headers)
    for kind in (KugiriError, OSError, HTTPException):
        app.register_error_handler(kind, _explain)
    retraining = Retraining(workspace)

    @app.get("/")
    def page() -> Response:
        return app.send_static_file("index.html")

    @app.get("/api/folder")
    def folder() -> Record:
        return views.folder_view(workspace, retraining.status)

    @app.get("/api/talks/<key>")
    def talk(key: str) -> Record:
        with workspace.talk(key) as file:
            return views.talk_view(file)

    @app.post("/api/talks/<key>")
    def change(key: str) -> Record:
        match request.get_json():
            case {"revision": str(revision), "edit": dict(edit)}:
                with workspace.talk(key) as file:
                    view = views.change_view(file, workspace.change(key, revision, edit))
            case _:
                abort(400, "expected a revision and an edit")
        return view

    @app.post("/api/talks")
    def upload() -> Record:
        # The name matters: it gives the talk its id, and hints at the format.
        name = re.sub(r"[^\w.-]+", "_", request.args.get("name", ""))[-_LONGEST_FILE_NAME:]
        with tempfile.TemporaryDirectory(dir=workspace.folder.scratch) as scratch:
            path = Path(scratch, name.strip(".") or "talk.txt")
            path.write_bytes(request.get_data())
            try:
                talks = list(read_talks(path))
            except KugiriError as error:
                raise KugiriError(str(error).replace(str(path), path.name)) from None
        return {"added": [file.path.stem for file in workspace.add(talks)]}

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

    @app.post("/api/retrain")
    def retrain() -> Record:
        retraining.start()
        return folder()

    @app.get("/api/export/<to>")
    def export(to: str) -> Response:
        if to not in EXPORT_FORMATS:
            abort(404, f"the formats are {', '.join(EXPORT_FORMATS)}")
        read = all_talks if "unfinished" in request.args else finished_talks
        content = write(read(workspace.folder.path), to).encode("utf-8", "backslashreplace")
        name = workspace.folder.path.resolve().name + WRITERS[to].suffix
        return send_file(io.BytesIO(content), "text/plain", as_attachment=True, download_name=name)

    return app


def _explain(error: Exception) -> tuple[Record, int]:
    if isinstance(error, HTTPException):
        return {"error": error.description}, error.code or 500
    if isinstance(error, OSError):
        return {"error": f"the folder could not be read or written: {error.strerror}"}, 500
    return {"error": str(error)}, _STATUSES.get(type(error), 422)
