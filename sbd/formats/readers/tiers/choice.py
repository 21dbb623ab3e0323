"""Choose, among the tiers of an annotation file, one for each speaker."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import median

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.messages import quote
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.utterances import (
    SILENCE,
    Utterance,
    interleave,
    share_out,
    split_at_pauses,
)

_SPEECH_LEVELS = (
    "words?|utt(?:erance)?s?|phrases?|sentences?|ipus?|transcript(?:ion)?s?|trans|text|tx|ortho?|"
    "speech|default|単語|発話|書き起こし|転記"
)
_OTHER_LEVELS = (
    "phon(?:e|eme|etic)?s?|moras?|syllables?|tones?|kana|readings?|pos|gloss(?:es)?|ft|"
    "translations?|notes?|comments?|memo|gestures?|gaze|音素|モーラ|読み|品詞|翻訳|訳|注|メモ|"
    "コメント|備考|視線|ジェスチャー?"
)
_SPEECH_LEVEL = re.compile(rf"(?<![a-z])(?:{_SPEECH_LEVELS})(?![a-z])", re.IGNORECASE)
_OTHER_LEVEL = re.compile(rf"(?<![^\W\d_])(?:{_OTHER_LEVELS})(?![^\W\d_])", re.IGNORECASE)
_JAPANESE = re.compile("[ぁ-ヶ一-鿿ｦ-ﾟ]")
_KANJI = re.compile("[一-鿿]")
_NOT_A_LETTER = re.compile(r"[\W_]+")
_LONGEST_USUAL_WORD = 3
_SAME_SPEECH_OVERLAP = 0.6


@dataclass(frozen=True)
class Tier:
    """A named row of labelled intervals. `participant` is whom the file says it belongs to."""

    name: str
    intervals: Sequence[Piece]
    participant: str | None = None

    @cached_property
    def speech(self) -> list[Piece]:
        """The intervals that are not silent."""
        labelled = (piece for piece in self.intervals if piece.text.strip())
        return [piece for piece in labelled if piece.text.strip() not in SILENCE]

    @cached_property
    def letters(self) -> str:
        """The text without marks or spaces, on which a phrase tier and a word tier agree."""
        return _NOT_A_LETTER.sub("", "".join(piece.text for piece in self.speech))

    @cached_property
    def owner(self) -> str:
        """The participant, or what is left of a name like "田中 - words". May be empty."""
        rest = _OTHER_LEVEL.sub("", _SPEECH_LEVEL.sub("", self.name))
        return self.participant or rest.strip(" -_@:.()")


def talk_from_tiers(tiers: Sequence[Tier], choice: str | None, source: Source) -> Talk:
    """The speech on the tiers named by `choice`, or else on those that look like a transcript."""
    limits.enforce(len(tiers), limits.TIERS, "tiers")
    chosen = _named(tiers, choice) if choice else _choose(tiers, source)
    speakers = [_utterances(tier, tiers, _speaker(tier, chosen)) for tier in chosen]
    talk = TalkBuilder(source)
    for utterance in interleave(speakers):
        talk.add_cue(*utterance)
    return talk.build()


def _named(tiers: Sequence[Tier], choice: str) -> list[Tier]:
    names = [tier.name for tier in tiers]
    wanted = [choice] if choice in names else [name.strip() for name in choice.split(",")]
    for name in wanted:
        if name not in names:
            raise KugiriError(f"no tier is named {quote(name)}; the tiers are {_listed(tiers)}")
    return [tier for tier in tiers if tier.name in wanted]


def _choose(tiers: Sequence[Tier], source: Source) -> list[Tier]:
    spoken = [tier for tier in tiers if tier.speech]
    japanese = [tier for tier in spoken if _JAPANESE.search(tier.letters)] or spoken
    candidates = [tier for tier in japanese if not _OTHER_LEVEL.search(tier.name)] or japanese
    chosen: list[Tier] = []
    for tier in sorted(candidates, key=_merit, reverse=True):
        if not any(_same_speech(tier, other) for other in chosen):
            chosen.append(tier)
    read = {tier.letters for tier in chosen}
    if left_out := [tier for tier in japanese if tier.letters not in read]:
        source.warn(f"read {_listed(chosen)} and not {_listed(left_out)}; choose with --tier")
    return chosen


def _merit(tier: Tier) -> tuple[bool, bool, int, int]:
    """Ordinary spelling over a reading, then the fullest text, then phrases over words."""
    return (
        bool(_KANJI.search(tier.letters)),
        bool(_SPEECH_LEVEL.search(tier.name)),
        len(tier.letters),
        -len(tier.speech),
    )


def _same_speech(one: Tier, other: Tier) -> bool:
    if one.owner == other.owner:
        return True
    if one.participant and other.participant:
        return False
    return _overlap(one.speech, other.speech) >= _SAME_SPEECH_OVERLAP


def _overlap(one: Sequence[Piece], other: Sequence[Piece]) -> float:
    """The time that both tiers cover, as a share of the time that either does."""
    spans = sorted(
        (piece.start_time, piece.end_time)
        for piece in (*one, *other)
        if piece.start_time is not None and piece.end_time is not None
    )
    either, reached = 0.0, float("-inf")
    for start, end in spans:
        either += max(0, end - max(start, reached))
        reached = max(reached, end)
    return sum(end - start for start, end in spans) / either - 1 if either else 0.0


def _speaker(tier: Tier, chosen: Sequence[Tier]) -> str | None:
    return (tier.owner or tier.name) if len(chosen) > 1 else tier.participant


def _utterances(tier: Tier, tiers: Sequence[Tier], speaker: str | None) -> list[Utterance]:
    """A tier's speech, with the times of a finer tier that says the same if there is one."""
    pieces = [piece._replace(speaker=speaker) for piece in tier.speech]
    if not pieces:
        return []
    twins = [t for t in tiers if t.letters == tier.letters and _same_speech(t, tier)]
    finest = max(twins, key=lambda twin: len(twin.speech))
    if len(finest.speech) > len(pieces):
        return list(share_out(pieces, finest.speech))
    if median(len(piece.text.strip()) for piece in pieces) <= _LONGEST_USUAL_WORD:
        return list(split_at_pauses(pieces))
    return [Utterance(piece) for piece in pieces]


def _listed(tiers: Sequence[Tier]) -> str:
    return ", ".join(quote(tier.name) for tier in tiers) or "none"
