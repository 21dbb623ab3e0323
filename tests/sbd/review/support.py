"""Talks for the tests, and ways to edit them that do not depend on what the model decided."""

import io
import subprocess
import sys
import wave
from contextlib import contextmanager

from features.talk import Talk
from sbd.corpus.review.drafts import cycle_through
from sbd.review.workspace import revision_of

# Their own marks fix the sentence ends, whatever the model.
RAIN = Talk("今日は雨が降っています。私は赤い傘を持ってきました。駅まで歩きます。", "rain")
SOUP = Talk("母は朝から台所でスープを作りました。とても温かくておいしかったです。", "soup")


def after(text, part):
    """The offset just after `part`."""
    return text.index(part) + len(part)


def change(workspace, key, **edit):
    with workspace.talk(key) as file:
        return workspace.change(key, revision_of(file), edit)


def assert_well_formed(text, sentences):
    units = [unit for sentence in sentences for unit in sentence.bunsetsu]
    assert [0, *(p.end for p in units)] == [*(p.start for p in units), len(text)]
    for unit in units:
        edges = [unit.start, *(edge for m in unit.morphemes for edge in m[:2]), unit.end]
        assert edges == sorted(edges)
        surfaces = [text[m.start : m.end] for m in unit.morphemes]
        assert surfaces
        assert all(surface and surface == surface.strip() for surface in surfaces)
        assert "".join("".join(surfaces).split()) == "".join(text[unit.start : unit.end].split())
    for sentence in sentences:
        heads = {None, *(unit.end for unit in sentence.bunsetsu if not unit.filler)}
        for unit in sentence.bunsetsu:
            assert unit.head in ({None} if unit.filler else heads)
            assert not cycle_through(unit, sentence.bunsetsu)
        assert all(sentence.start < at < sentence.end for at in sentence.commas)


def command(*arguments):
    return [sys.executable, "-m", "sbd", *map(str, arguments)]


@contextmanager
def serving(*arguments):
    """`kugiri review` in a process of its own, and the address that it printed."""
    line = command("review", *arguments, "--port", 0)
    with subprocess.Popen(line, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process, process.stdout.readline().strip()
        finally:
            process.kill()


def silence(seconds):
    """A WAV file."""
    content = io.BytesIO()
    with wave.open(content, "wb") as file:
        file.setparams((1, 1, 8000, 0, "NONE", ""))
        file.writeframes(b"\x80" * 8000 * seconds)
    return content.getvalue()
