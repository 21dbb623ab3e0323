"""What commit a319ccb released keeps working. Anything may be added, and nothing taken away."""

import json
import shutil

import pytest

import sbd
from tests.release import observe
from tests.release.observe import VERSION_1, edit

TOLERANCE = 2e-3  # on probabilities, which depend a little on the processor
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def recorded(name):
    return json.loads((VERSION_1 / f"{name}.json").read_bytes())


def assert_keeps(now, then, place=""):
    """`now` equals `then`, but that its mappings may have more keys."""
    if isinstance(then, dict):
        for key, value in then.items():
            assert key in now, f"{place}/{key} is gone"
            assert_keeps(now[key], value, f"{place}/{key}")
    elif isinstance(then, list):
        assert len(now) == len(then), place
        for index, pair in enumerate(zip(now, then, strict=True)):
            assert_keeps(*pair, f"{place}/{index}")
    else:
        assert now == (pytest.approx(then, abs=TOLERANCE) if type(then) is float else then), place


@pytest.fixture(scope="module")
def old_model():
    return sbd.load(VERSION_1 / "model")


@pytest.mark.parametrize("settings", observe.SETTINGS, ids=str)
def test_a_version_1_model_gives_the_same_answers(old_model, settings):
    then = recorded("answers")[observe.SETTINGS.index(settings)]
    assert_keeps(observe.answers(old_model, settings), then)


def test_a_version_1_model_can_be_adapted(tmp_path):
    corpus, base = VERSION_1 / "output.jsonl", VERSION_1 / "model"
    report = sbd.train(corpus, tmp_path / "model", adapt=True, base=base)
    assert report.learned and report.inherited
    adapted = sbd.load(tmp_path / "model")
    for detector in observe.DETECTORS:
        assert len(adapted.parse(observe.TEXTS[0], detector=detector).sentences) > 1


def test_the_public_names_remain():
    for name in recorded("names"):
        assert name in sbd.__all__ and getattr(sbd, name)


@pytest.mark.parametrize(("name", "then"), recorded("signatures").items())
def test_every_call_of_the_release_is_still_valid(name, then):
    now = observe.signatures()[name]
    positional = [parameter for parameter in then if parameter[1] in POSITIONAL]
    assert now[: len(positional)] == positional
    assert [parameter for parameter in then if parameter not in now] == []
    added = [parameter for parameter in now if parameter not in then]
    assert all(default != "required" or kind.startswith("VAR") for _, kind, default in added)


def test_the_commands_keep_their_flags():
    assert_keeps(observe.flags(), recorded("flags"))


def test_stored_json_opens_whole():
    assert_keeps(observe.stored(VERSION_1 / "output.jsonl"), recorded("output-as-read"))


def test_json_output_keeps_its_fields():
    path = VERSION_1 / "output.jsonl"
    lines = sbd.write(sbd.read_corpus(path), "json").splitlines()
    for now, then in zip(lines, path.read_bytes().splitlines(), strict=True):
        assert_keeps(json.loads(now) | {"version": 1}, json.loads(then))


def test_a_report_keeps_its_fields(old_model):
    report = sbd.evaluate(VERSION_1 / "output.jsonl", old_model)
    assert_keeps(report.to_dict()["overall"], recorded("report"))


@pytest.fixture
def call(tmp_path):
    with observe.review_server(shutil.copytree(VERSION_1 / "review", tmp_path / "review")) as call:
        yield call


def test_a_review_folder_opens_whole_and_every_route_answers(call):
    then = recorded("review-as-served")
    assert_keeps(observe.review_content(call), then)

    key = then["folder"]["talks"][1]["key"]
    assert edit(call, key, kind="redo")["splice"]["sentences"][0]["mark"] == "？"
    assert edit(call, key, kind="done", done=True)["summary"]["done"]
    assert "<html" in call("/")
    assert "名詞-普通名詞-一般" in call("/api/tags")
    assert call("/api/words", {"remove": "区切り帳"})["words"] == []
    assert call("/api/talks?name=rain.txt", "雨ですね".encode())["added"] == ["0003-rain"]
    for to in ("json", "cabocha", "knp", "conllu"):
        assert "地図" in call(f"/api/export/{to}")
    assert call("/api/retrain", {})["retraining"].keys() >= then["folder"]["retraining"].keys()
