"""However a file is damaged, reading it gives well-formed talks or one line of our own error."""

import gzip
import json
from contextlib import suppress
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from features.support.errors import KugiriError
from sbd.formats.readers import FORMATS, read_corpus

pytestmark = pytest.mark.filterwarnings("ignore::features.support.errors.KugiriWarning")
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=20)

JUNK = [b"", b"\0", b"\xff", b"\xe3", b"\\ud800", b"1e999", b"9" * 30, "²".encode(), b"-->", b"EOS"]
JUNK += [bytes([byte]) for byte in b"\n\r\t \"'<>{}[](),;:&#*-0"]
JSON_VALUES = [None, True, -1, 1.5, 10**400, float("nan"), "", "雨", "\ud800", [], [[]], [{}], {}]

places = st.integers(0, 10_000)
edits = st.lists(
    st.tuples(st.sampled_from(["bytes", "cut", "line"]), places, places, st.sampled_from(JUNK)),
    min_size=1,
    max_size=3,
)


def damaged(data, edits):
    for kind, place, other, junk in edits:
        at = place % (len(data) + 1)
        if kind == "bytes":
            data = data[:at] + junk + data[at + other % 4 :]
        elif kind == "cut":
            data = data[:at]
        else:  # overwrite one line with another
            lines = data.split(b"\n")
            lines[place % len(lines)] = lines[other % len(lines)]
            data = b"\n".join(lines)
    return data


def check(path, format=None):
    try:
        analyses = list(read_corpus(path, format=format))
    except KugiriError as error:
        assert str(error).startswith(f"{path}: ")
        assert len(str(error).encode().splitlines()) == 1
        return
    for analysis in analyses:
        talk = analysis.talk
        assert (talk.text + talk.id).encode()
        edges = [0, *(edge for s in talk.segments for edge in (s.start, s.end)), len(talk.text)]
        assert edges == sorted(edges)
        assert all(a < b <= len(talk.text) for a, b in pairwise([0, *talk.unit_ends]))
        assert "".join(sentence.text for sentence in analysis.sentences) == talk.text
        for sentence in analysis.sentences:
            assert talk.text[sentence.start : sentence.end] == sentence.text
            assert "".join(unit.text for unit in sentence.bunsetsu) in ("", sentence.text)
            for unit in sentence.bunsetsu:
                assert talk.text[unit.start : unit.end] == unit.text
                assert all(talk.text[t.start : t.end] == t.surface for t in unit.tokens)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("damaged")


@seeded
@given(edits=edits, packing=st.sampled_from(["plain", "plain", "plain", "gzip", "cp932", "utf-16"]))
def test_damaged_files(sample, folder, edits, packing):
    data = sample.read_bytes()
    if packing == "gzip":
        data = gzip.compress(data, mtime=0)
    elif packing != "plain":
        data = data.decode().encode(packing)
    path = folder / sample.name
    path.write_bytes(damaged(data, edits))
    check(path)


def slots(value):
    """Each container in a JSON value with each of its keys."""
    if isinstance(value, dict | list):
        for key in list(value) if isinstance(value, dict) else range(min(2, len(value))):
            yield value, key
            yield from slots(value[key])


def test_json_with_a_value_of_the_wrong_type(fixtures, folder):
    checked = 0
    for original in sorted(fixtures.glob("*.json*")):
        with suppress(json.JSONDecodeError):  # several objects in a row
            document, path = json.loads(original.read_bytes()), folder / original.name
            for number, (container, key) in enumerate(list(slots(document))):
                kept = container[key]
                for container[key] in JSON_VALUES[number % 6 :: 6]:
                    path.write_text(json.dumps(document))
                    check(path)
                    checked += 1
                container[key] = kept
    assert checked > 500


def test_every_file_read_as_every_format(sample):
    for format in FORMATS:
        check(sample, format)
