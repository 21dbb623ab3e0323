from pathlib import Path

import pytest

from features.support.errors import KugiriError, KugiriWarning
from sbd.corpus.files import find_files
from sbd.corpus.reading import read_corpora


@pytest.fixture(autouse=True)
def talks(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("b.txt", "a.SRT", "day/c.jsonl.gz", "day/.draft.txt", ".git/d.txt", "out/b.txt"):
        path = Path("talks", name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()


def found(argument, **options):
    return [file.path.relative_to(file.root).as_posix() for file in find_files(argument, **options)]


def test_a_folder_is_searched_at_every_depth_but_not_where_hidden_or_avoided():
    assert found("talks", avoid=Path("talks/out")) == ["a.SRT", "b.txt", "day/c.jsonl.gz"]


def test_a_glob_is_mirrored_from_its_last_plain_folder():
    assert found("talks/**/*.txt") == ["b.txt", "out/b.txt"]


def test_a_name_with_brackets_is_a_file_if_it_exists():
    Path("talk [abc].vtt").touch()
    assert found("talk [abc].vtt") == ["talk [abc].vtt"]


def test_other_kinds_of_file_are_passed_over_with_a_word_unless_asked_for():
    Path("talks/day/c.wav").touch()
    with pytest.warns(KugiriWarning, match=r"1 file of another kind \(\.wav\)"):
        assert found("talks/day") == ["c.jsonl.gz"]
    assert found("talks/day", any_suffix=True) == ["c.jsonl.gz", "c.wav"]


def test_a_loop_of_links_is_walked_once():
    Path("talks/day/again").symlink_to("..")
    assert len(found("talks")) == 4


@pytest.mark.parametrize(
    ("argument", "message"),
    [
        ("", "name of an input is empty"),
        ("empty", "folder is empty"),
        ("talks/*.vtt", "no file matches"),
        ("audio", "no transcripts"),
    ],
)
def test_finding_nothing_is_an_error(argument, message):
    Path("empty").mkdir()
    Path("audio").mkdir()
    Path("audio/a.wav").touch()
    with pytest.raises(KugiriError, match=message):
        find_files(argument)


def test_each_argument_is_one_corpus():
    Path("gold").mkdir()
    for name in "ab":
        Path(f"gold/{name}.txt").write_text("雨です。傘です。", encoding="utf-8")
    corpora = read_corpora([Path("gold"), "gold/b*"])
    assert {name: [gold.talk.id for gold in talks] for name, talks in corpora.items()} == {
        "gold": ["a", "b"],
        "gold/b*": ["b"],
    }
