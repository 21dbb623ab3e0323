"""From columns over words to the objects that users get, with the fillers put back."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

import numpy as np

from features import clauses
from features.bunsetsu import ARC_LABELS, NO_HEAD, Parse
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
_ONLY_A_COMMA = re.compile(rf"\s*[{COMMAS}]\s*")
_Item = TypeVar("_Item")


@dataclass(frozen=True, eq=False)
class Decisions:
    """Columns over all `words`, fillers included. `parse` is over the `spoken` rows only."""

    words: Words
    spoken: Ints
    ends_sentence: Bools
    confidences: Floats
    marked: Bools  # a mark may be added after this word
    run_on: Bools  # a comma after this word stands for that mark
    sounds: Bools  # the word is in a sound tag, which has no head and is no filler
    questions: Bools
    commas: Bools
    parse: Parse | None
    ends_filler: Bools  # fillers in a row are one bunsetsu, unless this parts them
    at_compound_particles: bool = False  # として and its like are labelled as ending a clause


def assemble(talks: Sequence[Talk], decisions: Decisions) -> list[Analysis]:
    words = decisions.words
    texts = [talk.text for talk in talks]
    timelines = [Timeline(talk) if talk.segments else None for talk in talks]
    times = _word_times(timelines, words)
    ends = ends_of(decisions.ends_sentence)
    firsts, lasts = starts_of(ends), ends - 1
    parse = decisions.parse
    trees = _trees(texts, times, decisions, parse) if parse else [()] * len(ends)
    commas = _split(words.ends[decisions.commas].tolist(), ends_of(decisions.commas), ends)
    columns = zip(
        _spans(texts, words, ends),
        words.ends[firsts].tolist(),
        words.ends[lasts].tolist(),
        decisions.questions[lasts].tolist(),
        decisions.marked[lasts].tolist(),
        decisions.run_on[lasts].tolist(),
        decisions.confidences[lasts].astype(np.float64).round(4).tolist(),
        _run_times(times, ends),
        commas,
        trees,
        strict=True,
    )
    full_stops = [full_stop_of(text) for text in texts]
    sentences: list[list[Sentence]] = [[] for _ in talks]
    for span, first, last, asks, marked, run_on, confidence, time, added, tree in columns:
        talk, start, end = span
        text, timeline = texts[talk][start:end], timelines[talk]
        mark, replacement = "？" if asks else full_stops[talk], ""
        if not marked or not has_japanese(text):
            mark = ""
        elif last < end and _OWN_MARK.search(text, last - start):
            replacement = mark if run_on and _ONLY_A_COMMA.fullmatch(text, last - start) else ""
            mark = ""
        # A turn that began inside the first word has begun by its last letter.
        speaker = timeline.speaker(first - 1) if timeline else None
        sentences[talk].append(
            Sentence(
                text,
                start,
                end,
                mark,
                confidence,
                time[0],
                time[1],
                speaker,
                added,
                tree,
                replacement,
            )
        )
    return [
        Analysis(talk, tuple(found) or _wordless(talk.text, parse is not None))
        for talk, found in zip(talks, sentences, strict=True)
    ]


def _wordless(text: str, parsed: bool) -> tuple[Sentence, ...]:
    if not text:
        return ()
    tree = (Bunsetsu(text, 0, len(text), tokens=tuple(symbols(text, 0, len(text)))),)
    return (Sentence(text, 0, len(text), bunsetsu=tree if parsed else ()),)


def _word_times(timelines: Sequence[Timeline | None], words: Words) -> Floats:
    """When each word starts and ends, or NaN."""
    times = np.full((len(words), 2), np.nan)
    talks = zip(timelines, starts_of(words.talk_ends), words.talk_ends, strict=True)
    for timeline, first, stop in talks:
        if timeline:
            times[first:stop, 0] = timeline.start_times(words.starts[first:stop])
            times[first:stop, 1] = timeline.end_times(words.ends[first:stop])
    return times


def _run_times(times: Floats, ends: Ints) -> list[tuple[float | None, float | None]]:
    """When each run of words starts and ends."""
    found = np.array([times[starts_of(ends), 0], times[ends - 1, 1]])
    if np.isnan(found).all():
        return [(None, None)] * len(ends)
    starts, stops = np.where(np.isnan(found), np.array(None), found).tolist()
    return list(zip(starts, stops, strict=True))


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


def _trees(
    texts: list[str], times: Floats, decisions: Decisions, parse: Parse
) -> list[tuple[Bunsetsu, ...]]:
    words, bunsetsu = decisions.words, parse.bunsetsu
    firsts, lasts = decisions.spoken[bunsetsu.starts], decisions.spoken[bunsetsu.ends - 1]
    # Whatever lies between two bunsetsu is a filler, and becomes a bunsetsu of its own.
    closes = decisions.ends_sentence | decisions.ends_filler | flags_at(lasts, len(words))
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
    labels, clause_labels = np.zeros((2, len(ends)), dtype=np.intp)
    labels[places] = 0 if parse.labels is None else parse.labels
    found = clauses.find_clauses(bunsetsu.words, final_words, decisions.at_compound_particles)
    clause_labels[places] = found[bunsetsu.ends - 1]

    columns = zip(
        _spans(texts, words, ends),
        pairwise([0, *ends.tolist()]),
        decisions.ends_sentence[ends - 1].tolist(),
        zip(heads.tolist(), labels.tolist(), probabilities.tolist(), strict=True),
        clause_labels.tolist(),
        decisions.sounds[ends - 1].tolist(),
        _run_times(times, ends),
        strict=True,
    )
    units = [
        Bunsetsu(
            texts[talk][start:end],
            start,
            end,
            head,
            ARC_LABELS[label],
            probability,
            clauses.LABELS[clause],
            clauses.STRENGTHS[clause],
            probability is None and not sound,
            LazyTokens(
                texts[talk],
                start,
                end,
                words,
                rows[0],
                rows[1],
                final,
                None if time[0] is None else times,
            ),
            *time,
        )
        for (talk, start, end), rows, final, (
            head,
            label,
            probability,
        ), clause, sound, time in columns
    ]
    return _split(units, ends, ends_of(decisions.ends_sentence))


def _split(items: list[_Item], item_ends: Ints, sentence_ends: Ints) -> list[tuple[_Item, ...]]:
    """Deal out items to sentences, given the word at which each of either ends."""
    stops = item_ends.searchsorted(sentence_ends, side="right")
    bounds = zip(starts_of(stops).tolist(), stops.tolist(), strict=True)
    return [tuple(items[start:stop]) for start, stop in bounds]
