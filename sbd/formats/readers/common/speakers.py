"""Speakers' names at the starts of lines, in text files, subtitles and cells alike.

One line cannot show whether 結論：雨です names a speaker. So each way of writing a name is tried on
all the lines, and is believed if its names recur or are people's.
"""

import re
from collections.abc import Sequence

from features.tag_patterns import FILLER_TAG
from sbd.formats.readers.common.names import (
    could_be_name,
)
from sbd.formats.readers.common.speaker_evidence import Evidence, Marking, Prefix

_TRIAL_LINES = 40

_BULLET = r"[○◯〇●◎◆◇■□△▲▽▼★☆]"
_LEAD = rf"(?:{_BULLET}|[-*>＞#・\s]){{0,8}}+"
_COLON = r"(?:[:：](?!//|(?<=\d.)\d)|[>＞≫》])"
_SAID = r"\s*(?P<said>.*)"
_WORD = r"[^\s:：]{1,25}"
_FORMS = [
    (marking, re.compile(pattern, re.DOTALL))
    for marking, pattern in (
        (
            Marking.SIGN,
            rf"{_LEAD}[\[［【(（<＜〈《〔](?P<name>(?:[^\[\]［］【】()（）<>＜＞〈〉《》〔〕]|[(（]\w+[)）])"
            rf"{{1,40}})[\]］】)）>＞〉》〕]\**(?:\s*[:：])?{_SAID}",
        ),
        (
            Marking.COLON,
            rf"{_LEAD}(?P<name>[^\s\[【(（<＜《][^:：<>＜＞≫》]{{0,40}}?)\**\s*{_COLON}\**{_SAID}",
        ),
        (
            Marking.SIGN,
            rf"{_BULLET} ?(?P<name>(?:[^\s(（]|[(（][^)）]*[)）]){{1,30}})(?:\s|$){_SAID}",
        ),
        (Marking.SIGN, rf"(?P<name>[^\s(（)）]{{1,20}})[)）]{_SAID}"),
        (Marking.SIGN, rf"(?P<name>\w[\w ]{{0,20}}?)(?: [-–—] | ?[|｜]){_SAID}"),
        (Marking.NONE, rf"{_LEAD}(?P<name>[^:：]{{1,40}}?)\**(?P<said>)$"),
        (
            Marking.SPACE,
            r"(?P<name>[^「」]{1,25}?)\s*「(?P<said>[^「」]*(?:「[^「」]*」[^「」]*)*)」$",
        ),
        (Marking.SPACE, rf"{_LEAD}(?P<name>{_WORD}\s{_WORD})\s+(?!\S\s)(?P<said>.+)"),
        (Marking.SPACE, rf"{_LEAD}(?P<name>{_WORD})\s+(?![ぁ-ん]{{1,2}} \S{{1,3}} )(?P<said>.+)"),
    )
]
_TRANSCRIBERS_TAG = re.compile(r"[(（][A-Z?笑泣咳]2? [^!-~]")
_INTERVIEWER = re.compile(r"([―─—]{2,})\s*(?=\w)")


def find_speakers(lines: Sequence[str], opens: Sequence[bool], *, timed: bool) -> dict[int, Prefix]:
    """The lines that start with a speaker's name, by their index.

    `opens` marks the first line of each paragraph or cue. `timed` lines are known to be a
    transcript, so their names need less evidence.
    """
    best: dict[int, Prefix] = {}
    for marking, form in _FORMS:
        # Nearly any line fits an unmarked form, so the first lines decide whether to go on.
        if not marking.is_visible and len(lines) > _TRIAL_LINES:
            trial = lines[:_TRIAL_LINES]
            found = _prefixes(form, trial)
            if not Evidence(found, marking, trial, opens[:_TRIAL_LINES], timed).believed():
                continue
        if len(found := _prefixes(form, lines)) > len(best):
            best = max(best, Evidence(found, marking, lines, opens, timed).believed(), key=len)
    if best:  # a magazine marks its interviewer with a dash
        for index, line in enumerate(lines):
            if dash := _INTERVIEWER.match(line):
                best[index] = Prefix(dash[1], dash.end(), len(line))
    return best


def _prefixes(form: re.Pattern[str], lines: Sequence[str]) -> dict[int, Prefix]:
    return {
        index: Prefix(" ".join(match["name"].split()), *match.span("said"))
        for index, line in enumerate(lines)
        if (match := form.match(line)) and _could_be_speaker(match, line)
    }


def _could_be_speaker(match: re.Match[str], line: str) -> bool:
    is_tag = FILLER_TAG.match(line) or _TRANSCRIBERS_TAG.match(line)
    return not is_tag and could_be_name(match["name"])
