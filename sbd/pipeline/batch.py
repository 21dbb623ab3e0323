"""One pass over a batch of talks, from text to sentences and trees."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from depparse.protocols import Chunker, Parser
from features.encoder.encoder import Encoder
from features.learning.answers import Answer
from features.letters import Gap
from features.morphology import Tokenizer
from features.support.arrays import Bools, Floats, lengths_of, sigmoid
from features.talk import Talk
from features.words import Words, read_words
from sbd.analysis import Analysis
from sbd.detectors import Detector, MarkScorer
from sbd.detectors.readout import Readout
from sbd.options import Options
from sbd.pipeline import added_marks, punctuation
from sbd.pipeline.assembly import Decisions, assemble
from sbd.pipeline.loop import Reparser, decide, find_chunks, interact
from sbd.pipeline.reading import Reading, find_foreign, leaving_alone
from sbd.pipeline.swallowed import recover_ends


@dataclass(frozen=True)
class Pipeline:
    """The components are used as given: of `options`, only the numbers and switches count.

    Without a `chunker` and a `parser` there is no loop, and without `marks` every mark is 。. An
    `encoder` is needed if any of the others reads its states. A detector that `weighs_marks` has
    learned what a recogniser's commas, full stops and line ends are worth.
    """

    tokenizer: Tokenizer
    detector: Detector
    chunker: Chunker | None = None
    parser: Parser | None = None
    marks: MarkScorer | None = None
    options: Options = Options()
    encoder: Encoder | None = None
    weighs_marks: bool = False

    def run(self, talks: Sequence[Talk], trees: bool) -> list[Analysis]:
        options, foreign = self.options, find_foreign(talks)
        words = read_words(talks, self.tokenizer, options.keep_sentences, self.weighs_marks)
        words = replace(leaving_alone(words, foreign), commas_may_end=self.weighs_marks)
        reading = Reading.of(talks, words)
        if self.encoder:
            reading = reading.encoded(self.encoder)
        if isinstance(self.marks, Readout) and self._finds_breaks:
            reading = recover_ends(reading, self.marks.logits(reading.words), self.tokenizer)
        unmarked = _unmarked(reading.everything)
        if not options.keep_sentences:
            reading = self._settle_gaps(reading)
        everything, words, spread = reading.everything, reading.words, reading.spread

        reparse = None
        if self.chunker and self.parser:
            reparse = Reparser(words, find_chunks(self.chunker, words, reading.spoken), self.parser)
        ends, confidences = self._find_sentences(words, reparse)

        # An end known to follow a filler is cut there, not before the filler.
        ends_sentence = everything.known_ends | spread(ends & ~words.known_ends)
        if not options.keep_sentences:
            ends_sentence = reading.tags.set_sounds_apart(ends_sentence)
        # The ends that set a sound tag apart are not the detector's.
        certain = everything.known_ends | (ends_sentence & ~spread(ends))
        questions, commas = self._find_marks(reading)
        japanese = np.repeat(~foreign, lengths_of(everything.talk_ends))
        decisions = Decisions(
            words=everything,
            spoken=reading.spoken,
            ends_sentence=ends_sentence,
            confidences=np.where(certain, 1, spread(confidences)),
            marked=japanese & ~reading.tags.sounds,
            run_on=added_marks.find_run_ons(everything) & self._finds_breaks,
            sounds=reading.tags.sounds,
            questions=questions,
            commas=commas & unmarked & ~ends_sentence,
            parse=reparse(ends) if trees and reparse else None,
            ends_filler=_filler_ends(reading, reparse),
            # A model of version 1, whose networks have fewer answers, keeps its clause labels.
            at_compound_particles=bool(self.marks and self.marks.answers < len(Answer)),
        )
        return assemble(talks, decisions)

    @property
    def _finds_breaks(self) -> bool:
        """Whether to look for breaks that the input hides: in words, at commas and at edges."""
        options = self.options
        return (
            self.weighs_marks and options.punctuation != "complete" and not options.keep_sentences
        )

    def _settle_gaps(self, reading: Reading) -> Reading:
        """Close the gaps that the input settles, and open the full stops that are in doubt."""
        flags, mode, marks = reading.everything.gap_flags, self.options.punctuation, self.marks
        if mode == "complete":
            return reading.with_flags(flags | np.uint8(Gap.QUOTED))
        # A model of version 1 has not learned from punctuated input what it needs for this.
        if (
            marks
            and marks.answers == len(Answer)
            and (stops := punctuation.own_stops(reading)).any()
        ):
            complete = punctuation.find_complete(reading, stops, _chances(marks, reading))
            suspect = ~complete & punctuation.find_recognised(reading)
            if self.weighs_marks and (stops & suspect).any():
                # A network believes the marks that it is shown, so it reads again without these.
                reading = reading.with_flags(np.where(suspect, np.uint8(0), flags))
                if self.encoder and isinstance(marks, Readout):
                    reading = reading.encoded(self.encoder)
                chances = _chances(marks, reading)
                flags = punctuation.doubting_stops(reading, flags, stops & suspect, chances)
            flags = flags | (complete & (mode == "auto")) * np.uint8(Gap.QUOTED)
        return reading.with_flags(punctuation.ending_at_silences(reading, flags))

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

    def _find_marks(self, reading: Reading) -> tuple[Bools, Bools]:
        """After which words a sentence would be a question, and a comma is to be added."""
        commas = np.zeros(len(reading.everything), dtype=bool)
        if not self.marks:
            return commas, commas
        logits = self.marks.logits(reading.words)
        if self.options.commas:
            commas |= added_marks.find_commas(reading, logits)
        if self._finds_breaks:
            commas |= added_marks.find_parted_phrases(reading, logits) & _unmarked(
                reading.everything
            )
        return added_marks.find_questions(reading, logits), commas


def _chances(marks: MarkScorer, reading: Reading) -> Floats:
    return reading.spread(sigmoid(marks.logits(reading.words)[:, Answer.STOP]))


def _unmarked(words: Words) -> Bools:
    return words.gap_flags & ~np.uint8(Gap.SPACE) == 0


def _filler_ends(reading: Reading, reparse: Reparser | None) -> Bools:
    """Where one filler ends and another begins. A chunker that knows no fillers never says."""
    if not reparse or reparse.chunks.fillers is None:
        return np.zeros(len(reading.everything), dtype=bool)
    return reading.spread(reparse.chunks.ends_bunsetsu) | (
        reading.hidden != np.roll(reading.hidden, -1)
    )
