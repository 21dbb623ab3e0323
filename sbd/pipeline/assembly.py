"""From columns over words to the objects that users get, with the fillers put back."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

import numpy as np

from features import clauses
from features.bunsetsu import NO_HEAD, Parse
from features.language import has_japanese
from features.mark_style import full_stop_of
from features.marks import COMMAS, STOPS, cut_after
from features.support.arrays import Bools, Floats, Ints, ends_of, flags_at, owners, starts_of
from features.talk import Talk
from features.timeline import Timeline
from features.words import Words
from sbd.analysis import Analysis, Bunsetsu, Sentence
from sbd.pipeline.tokens import LazyTokens, symbols

_OWN_MARK = re.compile(f"[{re.escape(STOPS + COMMAS)}:：]")
_Item = TypeVar("_Item")


@dataclass(frozen=True, eq=False)
class Decisions:
    """Columns over all `words`, fillers included. `parse` is over the `spoken` rows only."""

    words: Words
    spoken: Ints
    ends_sentence: Bools
    confidences: Floats
    marked: Bools  # a mark may be added after this word
    sounds: Bools  # the word is in a sound tag, which has no head and is no filler
    questions: Bools
    commas: Bools
    parse: Parse | None


def assemble(talks: Sequence[Talk], decisions: Decisions) -> list[Analysis]:
    words = decisions.words
    texts = [talk.text for talk in talks]
    ends = ends_of(decisions.ends_sentence)
    lasts = ends - 1
    spans = _spans(texts, words, ends)
    trees = _trees(texts, decisions, decisions.parse) if decisions.parse else [()] * len(ends)
    commas = _split(words.ends[decisions.commas].tolist(), ends_of(decisions.commas), ends)
    columns = zip(
        spans,
        words.starts[starts_of(ends)].tolist(),
        words.ends[lasts].tolist(),
        decisions.questions[lasts].tolist(),
        decisions.marked[lasts].tolist(),
        decisions.confidences[lasts].astype(np.float64).round(4).tolist(),
        commas,
        trees,
        strict=True,
    )
    timelines = [Timeline(talk) if talk.segments else None for talk in talks]
    full_stops = [full_stop_of(text) for text in texts]
    sentences: list[list[Sentence]] = [[] for _ in talks]
    for (talk, start, end), first, last, asks, marked, confidence, pauses, tree in columns:
        text = texts[talk][start:end]
        mark = "？" if asks else full_stops[talk]
        if not marked or _OWN_MARK.search(text, last - start) or not has_japanese(text):
            mark = ""
        voice: tuple[float | None, float | None, str | None] = (None, None, None)
        if timeline := timelines[talk]:
            voice = (timeline.start_time(first), timeline.end_time(last), timeline.speaker(first))
        sentences[talk].append(Sentence(text, start, end, mark, confidence, *voice, pauses, tree))
    return [
        Analysis(talk, tuple(found) or _wordless(talk.text, decisions.parse is not None))
        for talk, found in zip(talks, sentences, strict=True)
    ]


def _wordless(text: str, parsed: bool) -> tuple[Sentence, ...]:
    if not text:
        return ()
    tree = (Bunsetsu(text, 0, len(text), tokens=tuple(symbols(text, 0, len(text)))),)
    return (Sentence(text, 0, len(text), bunsetsu=tree if parsed else ()),)


def _spans(texts: list[str], words: Words, ends: Ints) -> Iterator[tuple[int, int, int]]:
    """The talk, start and end of each run of words, widened so that the runs tile the talks."""
    lasts = ends - 1
    talks = words.talk_ends.searchsorted(lasts, side="right")
    cuts = words.ends[lasts].astype(np.intp)
    closing = ends == words.talk_ends[talks]
    cuts[closing] = np.array([len(text) for text in texts], dtype=np.intp)[talks[closing]]
    for run in np.flatnonzero(~closing & (cuts < words.starts.take(ends, mode="clip"))).tolist():
        cuts[run] = cut_after(texts[talks[run]], int(cuts[run]))
    starts = np.where(np.roll(closing, 1), 0, np.roll(cuts, 1))
    return zip(talks.tolist(), starts.tolist(), cuts.tolist(), strict=True)


def _trees(texts: list[str], decisions: Decisions, parse: Parse) -> list[tuple[Bunsetsu, ...]]:
    words, bunsetsu = decisions.words, parse.bunsetsu
    firsts, lasts = decisions.spoken[bunsetsu.starts], decisions.spoken[bunsetsu.ends - 1]
    # Whatever lies between two bunsetsu is a filler, and becomes a bunsetsu of its own.
    closes = decisions.ends_sentence | flags_at(lasts, len(words))
    closes[firsts[firsts > 0] - 1] = True
    closes[:-1] |= np.diff(decisions.sounds)
    ends = ends_of(closes)
    sentence_ends = ends_of(decisions.ends_sentence[ends - 1])
    places = ends.searchsorted(lasts + 1)

    in_sentence = np.arange(len(ends)) - starts_of(sentence_ends)[owners(sentence_ends)]
    heads, probabilities = np.full((2, len(ends)), None, dtype=object)
    attached = parse.heads != NO_HEAD
    heads[places[attached]] = in_sentence[places[parse.heads[attached]]].tolist()
    probabilities[places] = parse.probabilities.astype(np.float64).round(4).tolist()
    final_words = flags_at(bunsetsu.ends[bunsetsu.sentence_ends - 1] - 1, len(bunsetsu.words))
    labels = np.zeros(len(ends), dtype=np.intp)
    labels[places] = clauses.find_clauses(bunsetsu.words, final_words)[bunsetsu.ends - 1]

    columns = zip(
        _spans(texts, words, ends),
        pairwise([0, *ends.tolist()]),
        decisions.ends_sentence[ends - 1].tolist(),
        heads.tolist(),
        probabilities.tolist(),
        labels.tolist(),
        decisions.sounds[ends - 1].tolist(),
        strict=True,
    )
    units = [
        Bunsetsu(
            texts[talk][start:end],
            start,
            end,
            head,
            "D",
            probability,
            clauses.LABELS[label],
            clauses.STRENGTHS[label],
            probability is None and not sound,
            LazyTokens(texts[talk], start, end, words, first, last, final),
        )
        for (talk, start, end), (first, last), final, head, probability, label, sound in columns
    ]
    return _split(units, ends, ends_of(decisions.ends_sentence))


def _split(items: list[_Item], item_ends: Ints, sentence_ends: Ints) -> list[tuple[_Item, ...]]:
    """Deal out items to sentences, given the word at which each of either ends."""
    stops = item_ends.searchsorted(sentence_ends, side="right")
    bounds = zip(starts_of(stops).tolist(), stops.tolist(), strict=True)
    return [tuple(items[start:stop]) for start, stop in bounds]
