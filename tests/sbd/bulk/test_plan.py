from pathlib import Path

import pytest

from features.support.errors import KugiriError
from sbd.bulk.plan import combine, means_folder, mirror
from sbd.corpus.files import find_files


@pytest.fixture(autouse=True)
def talks(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("may/a.srt", "may/a.vtt", "may/b.json.gz", "june/b.txt"):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).touch()


def files(*arguments):
    return [file for argument in arguments for file in find_files(argument)]


def mirrored(*arguments, out="out"):
    return [target.path.as_posix() for target in mirror(files(*arguments), Path(out), ".txt")]


def test_inputs_that_differ_only_in_suffix_keep_it():
    assert mirrored("may") == ["out/a.srt.txt", "out/a.vtt.txt", "out/b.txt"]


def test_several_arguments_are_mirrored_from_the_folder_that_they_share():
    assert mirrored("may/b.json.gz", "may/../june", "june") == ["out/may/b.txt", "out/june/b.txt"]


def test_two_inputs_never_share_an_output():
    Path("may/a.srt.csv").touch()
    with pytest.raises(KugiriError, match="would both be written"):
        mirrored("may")


def test_an_input_is_never_overwritten_under_any_name():
    with pytest.raises(KugiriError, match="is an input"):
        mirrored("june", out="june")
    Path("link.txt").symlink_to("june/b.txt")
    with pytest.raises(KugiriError, match="is an input"):
        combine(files("june/b.txt"), Path("link.txt"))


@pytest.mark.parametrize(
    ("out", "arguments", "expected"),
    [
        ("june", ["may/a.srt"], True),
        ("new/", ["may/a.srt"], True),
        ("new", ["may/a.srt"], False),
        ("new", ["may"], True),
        ("new.v2", ["may/*.srt"], True),
        ("all.jsonl", ["may"], False),
    ],
)
def test_whether_out_is_a_folder(out, arguments, expected):
    assert means_folder(out, arguments) is expected
