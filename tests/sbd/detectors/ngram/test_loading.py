import tempfile

import kenlm
import pytest

from features.support.errors import KugiriError
from sbd.detectors.ngram.loading import load_model

ARPA = (
    "\\data\\\nngram 1=4\nngram 2=1\n\n\\1-grams:\n-1\t<unk>\n-1\t<s>\t0\n-1\t</s>\n-1\t雨\t0\n\n"
    "\\2-grams:\n-1\t<s> 雨\n\n\\end\\\n"
)


def test_a_model_under_a_japanese_folder_is_opened_by_an_ascii_path(tmp_path, monkeypatch):
    home, public = tmp_path / "田中", tmp_path / "public"
    home.mkdir(), public.mkdir()
    (home / "言語.arpa").write_text(ARPA, "utf-8")
    monkeypatch.setattr(tempfile, "tempdir", str(home))
    monkeypatch.delenv("PROGRAMDATA", raising=False)
    monkeypatch.setenv("PUBLIC", str(public))

    model = load_model(home / "言語.arpa", ascii_only=True)

    assert isinstance(model, kenlm.Model)
    assert model.path.isascii()
    assert "雨" in model
    assert list(public.iterdir()) == []


def test_kenlms_reason_is_passed_on(tmp_path):
    path = tmp_path / "words.arpa"
    path.write_text("\\data\\\nngram 1=1\n\n\\1-grams:\n-1\ta\n")
    with pytest.raises(KugiriError, match=r"words\.arpa: .* KenLM says: This .* a bigram model\.$"):
        load_model(path)
