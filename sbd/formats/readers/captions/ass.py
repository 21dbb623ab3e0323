"""Advanced SubStation Alpha (.ass) and its forerunner (.ssa)."""

import re
from collections.abc import Iterator

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.captions.assembly import talk_from_captions
from sbd.formats.readers.common.builder import Piece
from sbd.formats.readers.common.messages import located, quote
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.times import end_of, seconds
from sbd.formats.readers.common.utterances import Utterance

_USUAL_FORMAT = "layer,start,end,style,name,marginl,marginr,marginv,effect,text"
_OVERRIDE = re.compile(r"(?<!\\)\{([^{}]*)\}")
_KARAOKE = re.compile(r"\\[kK][fo]?(\d{1,9})")  # the next syllable's length, in centiseconds
_DRAWING = re.compile(r"\\p(\d)")
_READING_STYLE = re.compile(r"rub[iy]|furigana|ルビ", re.IGNORECASE)
_ESCAPES = {"\\N": "\n", "\\n": "\n", "\\h": " ", "\\{": "{", "\\}": "}"}


def read_ass(source: Source) -> Iterator[Talk]:
    """The dialogue in order of time. A line drawn several times over, for effect, is read once."""
    names, section = _USUAL_FORMAT.split(","), None
    captions: dict[Piece, Utterance] = {}
    for number, line in source.lines():
        kind, _, value = line.strip().partition(":")
        if kind.startswith("["):
            section = kind.lower()
        elif kind == "Format" and section == "[events]":
            names = value.replace(" ", "").lower().split(",")
        elif kind == "Dialogue":
            with located(f"line {number}"):
                event = dict(zip(names, value.strip().split(",", len(names) - 1), strict=False))
                if "text" not in event:
                    raise KugiriError(f"the dialogue is truncated or damaged: {quote(line)}")
                if not _READING_STYLE.search(event.get("style", "")):
                    cue, words = caption = _caption(event)
                    captions[cue._replace(text="".join(word.text for word in words))] = caption
    if section is None and not captions:
        raise KugiriError("no subtitle cues found; if this is plain text, use --from text")
    in_order = sorted(captions.values(), key=lambda caption: caption.cue.start_time or 0)
    yield talk_from_captions(in_order, source)


def _caption(event: dict[str, str]) -> Utterance:
    start, end = seconds(event.get("start")), seconds(event.get("end"))
    speaker = event.get("name", event.get("actor", "")).strip() or None
    words, sung_until, is_drawing = [], start, False
    times: tuple[float | None, float | None] = (None, None)
    for index, part in enumerate(_OVERRIDE.split(event["text"])):
        if index % 2 == 1:
            is_drawing = drawing[1] != "0" if (drawing := _DRAWING.search(part)) else is_drawing
            for length in _KARAOKE.findall(part):
                times = sung_until, end_of(sung_until, int(length) / 100)
                sung_until = times[1]
        elif part and not is_drawing:
            words.append(Piece(re.sub(r"\\.", lambda m: _ESCAPES.get(m[0], m[0]), part), *times))
            times = (None, None)
    return Utterance(Piece("", start, end, speaker), words)
