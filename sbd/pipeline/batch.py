"""One pass over a batch of talks, from text to sentences and trees."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from depparse.protocols import Chunker, Parser
from features.fillers import find_fillers
from features.language import is_foreign
from features.letters import Gap
from features.morphology import Tokenizer
from features.support.arrays import Array, Bools, Floats, Ints, lengths_of
from features.support.errors import KugiriWarning
from features.tags import find_tags
from features.talk import Talk
from features.words import Words, read_words
from sbd.analysis import Analysis
from sbd.detectors import Detector
from sbd.detectors.punctuator import Punctuator
from sbd.options import Options
from sbd.pipeline.assembly import Decisions, assemble
from sbd.pipeline.loop import Reparser, decide, interact


@dataclass(frozen=True)
class Pipeline:
    """The components are used as given: of `options`, only the numbers and switches count.

    Without a `chunker` and a `parser` there is no loop, and without a `punctuator` every mark
    is 。.
    """

    tokenizer: Tokenizer
    detector: Detector
    chunker: Chunker | None = None
    parser: Parser | None = None
    punctuator: Punctuator | None = None
    options: Options = Options()  # noqa: RUF009 (it is immutable)

    def run(self, talks: Sequence[Talk], trees: bool) -> list[Analysis]:
        everything = read_words(talks, self.tokenizer, self.options.keep_sentences)
        foreign = np.repeat(_find_foreign(talks), lengths_of(everything.talk_ends))
        everything = replace(
            everything, gap_flags=everything.gap_flags | foreign * np.uint8(Gap.QUOTED)
        )
        everything, tags = find_tags(talks, everything)
        everything, fillers = find_fillers(everything)
        fillers |= tags.fillers | tags.sounds
        words, spoken = everything.keep(~fillers), np.flatnonzero(~fillers)

        reparse = None
        if self.chunker and self.parser:
            reparse = Reparser(words, find_bunsetsu_ends(self.chunker, words, spoken), self.parser)
        ends, confidences = self._find_sentences(words, reparse)

        def spread(column: Array) -> Array:
            wide = np.zeros(len(everything), dtype=column.dtype)
            wide[spoken] = column
            return wide

        # An end known to follow a filler is cut there, not before the filler.
        ends_sentence = everything.known_ends | spread(ends & ~words.known_ends)
        if not self.options.keep_sentences:
            ends_sentence = tags.set_sounds_apart(ends_sentence)
        questions = commas = np.zeros(len(everything), dtype=bool)
        if self.punctuator:
            questions = spread(self.punctuator.questions(words))
            if self.options.commas:
                commas = spread(self.punctuator.commas(words)) | (fillers & ~np.roll(fillers, -1))
                commas &= (everything.gap_flags & ~np.uint8(Gap.SPACE) == 0) & ~ends_sentence
        # The ends that set a sound tag apart are not the detector's.
        beside_sound = ends_sentence & ~spread(ends)
        decisions = Decisions(
            words=everything,
            spoken=spoken,
            ends_sentence=ends_sentence,
            confidences=np.where(everything.known_ends | beside_sound, 1, spread(confidences)),
            marked=~foreign & ~tags.sounds,
            sounds=tags.sounds,
            questions=questions,
            commas=commas,
            parse=reparse(ends) if trees and reparse else None,
        )
        return assemble(talks, decisions)

    def _find_sentences(self, words: Words, reparse: Reparser | None) -> tuple[Bools, Floats]:
        options = self.options
        if options.keep_sentences or not words.undecided.any():
            return words.known_ends, np.ones(len(words))
        detector = self.detector
        parse = reparse if detector.uses_parse else None
        ends, confidences = interact(
            words, detector.scorer(words), parse, detector.threshold, options.rounds
        )
        # The user's threshold is applied last, so that it moves no confidence.
        if options.threshold is not None:
            ends = decide(words, confidences, options.threshold)
        return ends, confidences


def find_bunsetsu_ends(chunker: Chunker, words: Words, spoken: Ints | None = None) -> Bools:
    """Where bunsetsu end. Given the rows that were `spoken`, no bunsetsu spans a hidden filler."""
    if not len(words):
        return np.zeros(0, dtype=bool)
    ends = (chunker.probabilities(words) >= 0.5) & ~words.has(Gap.GLUED)
    if spoken is not None:
        ends[:-1] |= np.diff(spoken) > 1
    return ends


def _find_foreign(talks: Sequence[Talk]) -> Bools:
    foreign = np.array([is_foreign(talk.text) for talk in talks], dtype=bool)
    for index in np.flatnonzero(foreign).tolist():
        message = f"{talks[index].id}: the text is not Japanese, and is passed through as it is"
        warnings.warn(message, KugiriWarning, stacklevel=2)
    return foreign
