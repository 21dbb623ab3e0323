"""Speakers' names at the starts of lines, in text files, subtitles and cells alike.

One line cannot show whether 結論：雨です names a speaker. So each way of writing a name is tried on
all the lines, and is believed if its names recur or are people's.
"""

import re
from collections import Counter
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from features.tags import FILLER_TAG
from sbd.formats.readers.common.names import (
    could_be_name,
    hiragana_share,
    is_numbered_speaker,
    is_person,
)


class Prefix(NamedTuple):
    """A line's speaker, and the span of the line that is speech."""

    speaker: str
    start: int
    end: int


class _Marking(Enum):
    COLON = auto()
    SIGN = auto()  # brackets or a bullet, which headings and sounds have too
    SPACE = auto()  # which any line may have after its first word
    NONE = auto()  # the name is a line of its own


_UNMARKED = (_Marking.SPACE, _Marking.NONE)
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
            _Marking.SIGN,
            rf"{_LEAD}[\[［【(（<＜〈《〔](?P<name>(?:[^\[\]［］【】()（）<>＜＞〈〉《》〔〕]|[(（]\w+[)）])"
            rf"{{1,40}})[\]］】)）>＞〉》〕]\**(?:\s*[:：])?{_SAID}",
        ),
        (
            _Marking.COLON,
            rf"{_LEAD}(?P<name>[^\s\[【(（<＜《][^:：<>＜＞≫》]{{0,40}}?)\**\s*{_COLON}\**{_SAID}",
        ),
        (
            _Marking.SIGN,
            rf"{_BULLET} ?(?P<name>(?:[^\s(（]|[(（][^)）]*[)）]){{1,30}})(?:\s|$){_SAID}",
        ),
        (_Marking.SIGN, rf"(?P<name>[^\s(（)）]{{1,20}})[)）]{_SAID}"),
        (_Marking.NONE, rf"{_LEAD}(?P<name>[^:：]{{1,40}}?)\**(?P<said>)$"),
        (
            _Marking.SPACE,
            r"(?P<name>[^「」]{1,25}?)\s*「(?P<said>[^「」]*(?:「[^「」]*」[^「」]*)*)」$",
        ),
        (_Marking.SPACE, rf"{_LEAD}(?P<name>{_WORD}\s{_WORD})\s+(?!\S\s)(?P<said>.+)"),
        (_Marking.SPACE, rf"{_LEAD}(?P<name>{_WORD})\s+(?![ぁ-ん]{{1,2}} \S{{1,3}} )(?P<said>.+)"),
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
        if marking in _UNMARKED and len(lines) > _TRIAL_LINES:
            trial = lines[:_TRIAL_LINES]
            if not _believed(_prefixes(form, trial), marking, trial, opens[:_TRIAL_LINES], timed):
                continue
        if len(found := _prefixes(form, lines)) > len(best):
            best = max(best, _believed(found, marking, lines, opens, timed), key=len)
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


def _believed(
    found: dict[int, Prefix],
    marking: _Marking,
    lines: Sequence[str],
    opens: Sequence[bool],
    timed: bool,
) -> dict[int, Prefix]:
    """Those of the prefixes `found` in one form that are speakers: often none."""
    # A name on a line of its own has its speech on the next line of the same cue.
    found = {
        index: prefix
        for index, prefix in found.items()
        if prefix.start < prefix.end
        or is_numbered_speaker(prefix.speaker)
        or (index + 1 < len(lines) and not (timed and opens[index] and opens[index + 1]))
    }
    counts = Counter(prefix.speaker for prefix in found.values())
    if len(found) < 2:
        is_speaker = is_numbered_speaker if marking in _UNMARKED else is_person
        return found if 0 in found and is_speaker(found[0].speaker) else {}
    openings = sum(opens[index] for index in found) / max(2, sum(opens))
    density = max(len(found) / len(lines), openings)
    is_like_zoom = all(
        lines[index][: prefix.start].endswith(": ") for index, prefix in found.items()
    )
    if (
        timed
        and marking is _Marking.COLON
        and density > 0.5
        and (is_like_zoom or len(counts) < len(found))
    ):
        return found
    if timed and openings >= 0.9 and 1 < len(counts) <= len(found) / 3:
        return {index: prefix for index, prefix in found.items() if opens[index]}
    if marking in _UNMARKED:
        return _believed_unmarked(found, marking, lines, opens)

    people = set(filter(is_person, counts))
    known = people | {name for name, count in counts.items() if count > 1}
    sure = {index: prefix for index, prefix in found.items() if prefix.speaker in known}
    if len(sure) < max(2, len(found) / (3 if people else 2)):
        return {}
    if not people:
        said = "".join(lines[i][p.start : p.end] or lines[i + 1] for i, p in sure.items())
        if len(known) < 2 or density < 0.2 or not (timed or hiragana_share(said) >= 0.3):
            return {}
    if density <= 0.5 and marking is not _Marking.COLON:
        return sure
    # Someone who speaks only once is believed too, where names are the rule.
    return {
        index: prefix
        for index, prefix in found.items()
        if index in sure or (prefix.start < prefix.end and (density > 0.5 or opens[index]))
    }


def _believed_unmarked(
    found: dict[int, Prefix], marking: _Marking, lines: Sequence[str], opens: Sequence[bool]
) -> dict[int, Prefix]:
    """With no sign to mark them, names must be several, and start most lines or paragraphs."""
    least = 0.15 * len(lines) if marking is _Marking.NONE else 0.5 * len(lines)
    least = max(2, min(least, 0.8 * sum(opens) if sum(opens) > 1 else least))
    if len(found) < least:
        return {}
    counts = Counter(prefix.speaker for prefix in found.values())
    people = set(filter(is_person, counts))
    # はい and えー recur as often as any name does.
    nouns = {name for name, count in counts.items() if count > 1 and not hiragana_share(name)}
    known = people | {name for name in nouns if marking is _Marking.NONE or " " not in name}
    sure = {index: prefix for index, prefix in found.items() if prefix.speaker in known}
    if marking is _Marking.NONE:
        # What follows a name is speech, even if it is a noun; but a list of names has none.
        for index in sorted(sure):
            if index - 1 in sure:
                del sure[index]
        speech = [line for index, line in enumerate(lines) if index not in sure]
        if sum(map(len, speech)) < 5 * len(speech) or hiragana_share("".join(speech)) < 0.3:
            return {}
    names = {prefix.speaker for prefix in sure.values()}
    if not names & people:
        least = max(least, 0.9 * len(lines) / (2 if marking is _Marking.NONE else 1))
    is_several = len(names) > 1 or any(map(is_numbered_speaker, names))
    return sure if is_several and len(sure) >= least else {}
