"""Choose, among the tiers of an annotation file, one for each speaker."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property
from statistics import median

from features.kana import TO_KATAKANA
from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.clock import Clock
from sbd.formats.readers.common.messages import quote
from sbd.formats.readers.common.names import hiragana_share, is_person, words_in
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.utterances import (
    SILENCE,
    Utterance,
    interleave,
    share_out,
    split_at_pauses,
)
from sbd.formats.readers.tiers.levels import names_no_speech, names_speech, owner_in

_JAPANESE = re.compile("[ぁ-ヶ一-鿿ｦ-ﾟ]")
_KANJI = re.compile("[一-鿿]")
_NOT_A_LETTER = re.compile(r"[\W_]+")
_LONGEST_USUAL_WORD = 3
_SAME_SPEECH_OVERLAP = _SAME_SPEECH_SOUND = 0.6
_COMPARED_LETTERS = 200


@dataclass(frozen=True)
class Tier:
    """A named row of labelled intervals. `participant` is whom the file says it belongs to.

    A tier with a `parent` annotates that one's intervals. `kind` is the file's name for its type.
    """

    name: str
    intervals: Sequence[Piece]
    participant: str | None = None
    parent: str | None = None
    kind: str = ""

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
        return self.participant or owner_in(self.name)

    @cached_property
    def sound(self) -> str:
        """How the text starts, in katakana, on which a tier and its reading agree."""
        words = words_in(self.letters[:_COMPARED_LETTERS])
        return "".join(word.pronunciation or word.surface for word in words).translate(TO_KATAKANA)

    @property
    def is_commentary(self) -> bool:
        """Whether the name or the type says so, or the labels are a few nouns over and over."""
        labels = [piece.text for piece in self.speech]
        are_codes = 3 * len(set(labels)) <= len(labels) and hiragana_share(self.letters) < 0.1
        return names_no_speech(self.name) or names_no_speech(self.kind) or are_codes


def talk_from_tiers(tiers: Sequence[Tier], source: Source) -> Talk:
    """The speech on the tiers that the user chose, or else on those that look like a transcript."""
    limits.enforce(len(tiers), limits.TIERS, "tiers")
    choice = source.selection.tier
    chosen = _named(tiers, choice) if choice else _choose(tiers, source)
    speakers = [_utterances(tier, tiers, _speaker(tier, chosen)) for tier in chosen]
    talk = TalkBuilder(source)
    for utterance in interleave(speakers):
        talk.add_cue(*utterance)
    return talk.build(clock=Clock())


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
    candidates = [tier for tier in japanese if not tier.is_commentary] or japanese
    # Where several tiers are named for speech, one that is named for nobody is something else.
    if len({tier.owner for tier in candidates if names_speech(tier.name)}) > 1:
        candidates = [tier for tier in candidates if _names_a_speaker(tier)]
    chosen: list[Tier] = []
    for tier in sorted(candidates, key=_merit, reverse=True):
        if not any(_same_speech(tier, other) for other in chosen):
            chosen.append(tier)
    chosen = [tier for tier in tiers if any(tier is each for each in chosen)]
    source.note("tiers", _listed(chosen))
    read = {tier.letters for tier in chosen}
    if left_out := [tier for tier in japanese if tier.letters not in read]:
        source.warn(f"read {_listed(chosen)} and not {_listed(left_out)}; choose with --tier")
    return chosen


def _names_a_speaker(tier: Tier) -> bool:
    return bool(tier.participant) or names_speech(tier.name) or is_person(tier.owner)


def _merit(tier: Tier) -> tuple[bool, bool, int, int]:
    """Ordinary spelling over a reading, then the fullest text, then phrases over words."""
    return (
        bool(_KANJI.search(tier.letters)),
        names_speech(tier.name),
        len(tier.letters),
        -len(tier.speech),
    )


def _same_speech(one: Tier, other: Tier) -> bool:
    if one.owner == other.owner or one.name == other.parent or other.name == one.parent:
        return True
    if one.participant and other.participant:
        return False
    if _overlap(one.speech, other.speech) < _SAME_SPEECH_OVERLAP:
        return False
    # Two speakers may be given the same stretches of time, such as a question and its answer.
    length = min(len(one.sound), len(other.sound)) + _COMPARED_LETTERS // 10
    sounds = SequenceMatcher(None, one.sound[:length], other.sound[:length], autojunk=False)
    return sounds.ratio() >= _SAME_SPEECH_SOUND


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
