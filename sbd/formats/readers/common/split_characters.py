"""Characters whose UTF-8 bytes whisper.cpp has shared out between two cues."""

import re

# Bytes that did not decode are lone surrogates. Between the parts lie the next cue's times.
_LEAD, _TAIL = "[\udcc2-\udcf4]", "[\udc80-\udcbf]"
_SPLIT = re.compile(rf"{_LEAD}{_TAIL}{{0,2}}(?:[ \"]*[\r\n][\t-~]{{0,200}}{_TAIL}{{1,3}}){{1,3}}")
_INCOMPLETE = re.compile(rf"{_LEAD}{_TAIL}{{0,2}}(?= *[\r\n])|(?<=[\s\]]){_TAIL}{{1,3}}")
_BYTES = re.compile("[\udc80-\udcff]+")


def mend_split_characters(text: str) -> tuple[str, int]:
    """Give each split character to the cue that completes it. Count those never completed."""
    return _INCOMPLETE.subn("\ufffd", _SPLIT.sub(_rejoin, text))


def _rejoin(split: re.Match[str]) -> str:
    parts = "".join(_BYTES.findall(split[0]))
    try:
        return _BYTES.sub("", split[0]) + parts.encode("utf-8", "surrogateescape").decode()
    except UnicodeDecodeError:
        return split[0]
