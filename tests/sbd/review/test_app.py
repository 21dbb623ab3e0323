import io
import mimetypes
import warnings
import zipfile

import pytest

from features.talk import Segment, Talk
from sbd.formats.readers import read_corpus
from sbd.review.app import create_app
from tests.sbd.review.support import RAIN, after, change, silence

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
    for path in ("/", "/static/scripts/main.js", TALK, f"{TALK}/media"):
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


@pytest.mark.parametrize("to", ["json", "cabocha", "knp", "conllu"])
def test_every_treebank_reads_back_with_the_corrections(client, workspace, tmp_path, to):
    def trees(talks):
        return [[(b.text, b.head) for b in s.bunsetsu] for talk in talks for s in talk.sentences]

    for edit in (SPLIT, {"kind": "done", "done": True}):
        send(client, edit)
    path = tmp_path / f"exported.{to}"
    path.write_bytes(client.get(f"/api/export/{to}").data)
    with warnings.catch_warnings(action="error"):
        assert trees(read_corpus(path)) == trees([workspace.talks()[0].analysis()])


@pytest.mark.parametrize(
    ("name", "talk_id"),
    [
        ("インタヒ\u3099ュー（セ\u3099ミ）.txt", "インタビュー（ゼミ）"),
        ("第1回 10:30 何？.txt", "第1回 10:30 何？"),
        ("長" * 100 + ".txt", "長" * 100),
        ("\ufa19田.txt", "\ufa19田"),
    ],
)
def test_an_added_file_keeps_its_name(client, name, talk_id):
    answer = client.post("/api/talks", query_string={"name": name}, data="雨です".encode())
    assert client.get(f"/api/talks/{answer.json['added'][0]}").json["summary"]["id"] == talk_id


def test_styles_have_their_type_whatever_the_system_says(workspace):
    mimetypes.add_type("application/x-css", ".css")
    with create_app(workspace).test_client().get("/static/styles/page.css") as response:
        assert response.mimetype == "text/css"


def test_a_recording_is_copied_served_in_ranges_replaced_and_detached(client, workspace):
    def copies():
        return [path.name for path in workspace.folder.path.glob("media/*/*")]

    assert client.get(f"{TALK}/media").status_code == 404
    for name in ("../../first.wav", "雨の日.WAV"):
        summary = client.post(f"{TALK}/media?name={name}", data=silence(1)).json["summary"]
    assert (summary["media"], copies()) == ({"name": "雨の日.WAV", "found": True}, ["雨の日.WAV"])
    with client.get(f"{TALK}/media", headers={"Range": "bytes=8-11"}) as part:
        assert (part.status_code, part.mimetype, part.data) == (206, "audio/wav", b"WAVE")
    assert client.get("/api/talks/0002-soup/media").status_code == 404
    assert client.delete(f"{TALK}/media").json["summary"]["media"] is None
    assert (client.get(f"{TALK}/media").status_code, copies()) == (404, [])


def test_only_a_recording_is_attached_or_served(client, workspace, tmp_path):
    assert client.post(f"{TALK}/media?name=page.html", data=b"<p>").status_code == 422
    assert client.post(f"{TALK}/media?name=empty.wav", data=b"").status_code == 422
    for path in (tmp_path / "corpus" / "review.json", tmp_path / "moved.wav"):
        workspace.talks()[0].attach(str(path))
        assert client.get(f"{TALK}/media").status_code == 404
        assert not client.get(TALK).json["summary"]["media"]["found"]


def test_removing_a_talk_never_deletes_a_recording_that_was_found_elsewhere(workspace, tmp_path):
    (recording := tmp_path / "rain.wav").write_bytes(silence(1))
    workspace.talks()[0].attach(str(recording))
    change(workspace, "0001-rain", kind="remove")
    assert recording.exists()


@pytest.mark.parametrize("to", ["text", "srt", "vtt", "html"])
def test_a_corrected_word_reaches_the_formats_for_people(client, workspace, to):
    [file] = workspace.add([Talk("笠です。", "a/b", (Segment(0, 4, 1, 3),))])
    change(workspace, file.key, kind="text", at=1, text="傘です。")
    response = client.get(f"/api/export/{to}?talk={file.key}")
    assert "傘" in response.text
    assert "笠" not in response.text
    assert "filename=a_b." in response.headers["Content-Disposition"]


def test_the_subtitles_of_several_talks_come_in_a_zip(client, workspace):
    for file in workspace.add(Talk("雨です。", name, (Segment(0, 4, 1, 3),)) for name in "aA"):
        change(workspace, file.key, kind="done", done=True)
    archive = zipfile.ZipFile(io.BytesIO(client.get("/api/export/srt?no_marks").data))
    assert archive.namelist() == ["a.srt", "A-2.srt"]
    assert archive.read("a.srt").decode().splitlines()[2] == "雨です"
    assert "rain has no times" in client.get("/api/export/srt?unfinished").json["error"]


def test_trees_that_were_not_checked_stay_out_of_a_treebank(client):
    send(client, {"kind": "done", "done": True, "sentences_only": True})
    assert '"sentences"' in (exported := client.get("/api/export/json").text)
    assert '"bunsetsu"' not in exported


def test_a_recording_may_be_larger_than_a_transcript(client):
    client.application.config["MAX_CONTENT_LENGTH"] = 1000
    assert client.post("/api/talks?name=a.txt", data=b"a" * 2000).status_code == 413
    assert client.post(f"{TALK}/media?name=a.wav", data=silence(1)).status_code == 200
