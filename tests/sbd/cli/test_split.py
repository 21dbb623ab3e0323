import pytest

from depparse.splitter.splitter import SentenceSplitter
from depparse.splitter.tree import Leaf
from sbd.model.store import PACKAGED, ModelFolder, save_model

TEXT = "えー雨が降っていますが試合は続きます\n明日は晴れます\n"


@pytest.fixture(scope="module")
def never_cutting(tmp_path_factory):
    path = tmp_path_factory.mktemp("split") / "model"
    parts = {name: PACKAGED / name for name in ModelFolder(PACKAGED).parts}
    save_model(path, parts | {"splitter": SentenceSplitter(Leaf(False), Leaf(False))}, {})
    return path


def test_a_clause_a_line(kugiri):
    result = kugiri("split", "-", "--keep-sentences", "--drop-fillers", input=TEXT)
    assert result.stdout == "雨が降っていますが\n試合は続きます。\n明日は晴れます。\n"
    assert result.exit_code == 0


def test_the_models_tree_can_decide_instead(kugiri, never_cutting):
    flags = "--keep-sentences", "--by-tree", "--model", never_cutting
    result = kugiri("split", "-", *flags, input=TEXT)
    assert result.stdout == "えー雨が降っていますが試合は続きます。\n明日は晴れます。\n"


def test_the_tree_can_be_printed(kugiri, never_cutting):
    result = kugiri("split", "--print-tree", "--model", never_cutting)
    assert result.stdout.splitlines()[:2] == ["Sentences with commas (tree size 1)", "else: NO"]


def test_a_missing_input_does_not_stop_the_others(kugiri, save):
    result = kugiri("split", "none*.txt", "absent.txt", save("talk.txt", "明日は晴れます"))
    assert (result.exit_code, result.stdout) == (1, "明日は晴れます。\n")
    assert "none*.txt" in result.stderr
    assert "absent.txt" in result.stderr


@pytest.mark.parametrize(
    "arguments", [[], ["-", "--print-tree"], ["-", "--parser", "best"], ["-", "--jobs", "0"]]
)
def test_wrong_usage(kugiri, arguments):
    result = kugiri("split", *arguments)
    assert result.exit_code == 2
    assert result.stderr.startswith("kugiri: error:")
