import warnings

import pytest

from sbd.corpus.review.folder import EXPORT_FORMATS
from sbd.formats.readers import read_corpus
from sbd.review.app import create_app
from tests.sbd.review.support import RAIN, after

TALK = "/api/talks/0001-rain"
SPLIT = {"kind": "boundary", "at": after(RAIN.text, "私は"), "level": "sentence"}


@pytest.fixture
def client(workspace):
    return create_app(workspace).test_client()


def send(client, edit, revision=None, **options):
    revision = revision or client.get(TALK).json["summary"]["revision"]
    return client.post(TALK, json={"revision": revision, "edit": edit}, **options)


def test_an_edit_is_answered_with_the_changed_sentences_only(client):
    splice = send(client, SPLIT).json["splice"]
    assert (splice["first"], splice["replaces"]) == (1, 1)
    assert splice["sentences"] == client.get(TALK).json["sentences"][1:3]


def test_a_stale_revision_is_a_conflict_and_changes_nothing(client):
    stale = client.get(TALK).json["summary"]["revision"]
    send(client, SPLIT)
    before = client.get(TALK).json
    assert send(client, {"kind": "undo"}, stale).status_code == 409
    assert client.get(TALK).json == before


def test_another_talks_revision_is_a_conflict(client):
    other = client.get("/api/talks/0002-soup").json["summary"]["revision"]
    assert send(client, SPLIT, other).status_code == 409


def test_a_refusal_gives_its_reason(client):
    response = send(client, {"kind": "head", "at": 1, "head": 1})
    assert response.status_code == 422
    assert "cycle" in response.json["error"]


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.com"},
        {"Host": "localhost.example.com"},
        {"Host": "127.0.0.1.example.com:8517", "Origin": "http://127.0.0.1.example.com:8517"},
        {"Origin": "http://example.com"},
        {"Origin": "http://localhost:9"},
        {"Origin": "null"},
    ],
)
def test_foreign_hosts_and_origins_are_refused(client, headers):
    for path in ("/", "/static/scripts/main.js", TALK):
        assert client.get(path, headers=headers).status_code == 403
    assert send(client, SPLIT, headers=headers).status_code == 403
    assert not client.get(TALK).json["summary"]["touched"]


def test_the_page_may_load_only_from_its_own_server(client):
    with client.get("/", headers={"Origin": "http://localhost"}) as response:
        assert response.status_code == 200
        assert response.headers["Content-Security-Policy"].startswith("default-src 'self'")


@pytest.mark.parametrize(
    "path",
    ["/api/talks/..%2Freview", "/api/talks/..", "/static/../app.py", "/api/export/..%2Fjson"],
)
def test_no_request_names_a_path(client, path):
    assert client.get(path).status_code == 404


@pytest.mark.parametrize("body", [b"", b"[", b"[]", b'{"revision": 1, "edit": {}}'])
def test_a_malformed_request_is_the_senders_fault(client, body):
    for path in (TALK, "/api/words"):
        assert client.post(path, data=body, content_type="application/json").status_code == 400


def test_an_upload_stays_inside_the_folder_and_leaves_only_its_talk(client, tmp_path):
    before = set(tmp_path.rglob("*"))
    subtitles = "1\n00:01:05,000 --> 00:01:07,000\n雨ですね\n".encode("cp932")
    [key] = client.post("/api/talks?name=../../../news.srt", data=subtitles).json["added"]
    assert set(tmp_path.rglob("*")) - before == {tmp_path / "corpus" / "talks" / f"{key}.jsonl"}
    assert client.get(f"/api/talks/{key}").json["sentences"][0]["time"] == 65


def test_an_unreadable_upload_is_explained_by_its_own_name(client):
    response = client.post("/api/talks?name=broken.json", data=b'{"segments": [')
    assert response.status_code == 422
    assert response.json["error"].startswith("broken.json: ")


def test_there_is_nothing_to_learn_or_export_until_a_talk_is_done(client):
    assert "done" in client.post("/api/retrain").json["error"]
    assert "done" in client.get("/api/export/json").json["error"]
    assert len(client.get("/api/export/json?unfinished").text.splitlines()) == 2


@pytest.mark.parametrize("to", EXPORT_FORMATS)
def test_every_export_reads_back_with_the_corrections(client, workspace, tmp_path, to):
    def trees(talks):
        return [[(b.text, b.head) for b in s.bunsetsu] for talk in talks for s in talk.sentences]

    for edit in (SPLIT, {"kind": "done", "done": True}):
        send(client, edit)
    path = tmp_path / f"exported.{to}"
    path.write_bytes(client.get(f"/api/export/{to}").data)
    with warnings.catch_warnings(action="error"):
        assert trees(read_corpus(path)) == trees([workspace.talks()[0].analysis()])
