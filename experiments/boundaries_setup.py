"""The models of the boundary experiments, all trained here on one sample of the corpora."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from depparse.chunker import NetworkChunker
from depparse.maxent.parser import MaxentParser
from experiments.data import TREEBANKS, corpus
from experiments.stages import packaged_stages
from features.bunsetsu import NO_HEAD, BunsetsuTable, Parse
from features.morphology import Tokenizer
from features.words import Words
from sbd.analysis import Analysis
from sbd.corpus.stripping import strip
from sbd.detectors import Detector
from sbd.detectors.ngram.detector import NgramDependencyDetector, NgramDetector
from sbd.detectors.ngram.trigram import Trigram
from sbd.detectors.svm.detector import SvmDetector
from sbd.evaluation.scoring import Scores, score_talk
from sbd.model import parts
from sbd.options import Options
from sbd.pipeline.batch import Pipeline
from sbd.pipeline.loop import Reparser, find_chunks, first_guess
from sbd.training.examples import Examples
from sbd.training.ngram import tune_thresholds
from sbd.training.passages import has_trees
from sbd.training.svm import fit_svm

# Characters taken from each of diet and chat. The treebanks are used whole.
TRAINING_SAMPLE, TUNING_SAMPLE = 650_000, 30_000
# For the SVMs that are trained many times over.
SMALL_CAP = 6000

tokenizer = cache(Tokenizer)


@dataclass(frozen=True)
class Syntax:
    """A chunker and a parser, and what they make of talks together with a detector."""

    chunker: NetworkChunker
    parser: MaxentParser

    @classmethod
    def train(cls, talks: Sequence[Analysis], chunker: NetworkChunker | None = None) -> "Syntax":
        stages = packaged_stages()
        return cls(chunker or stages[parts.CHUNKER], MaxentParser(stages[parts.MAXENT]))

    def first_parse(self, words: Words, detector: Detector) -> Parse:
        ends = first_guess(detector, words)
        return Reparser(words, find_chunks(self.chunker, words), self.parser)(ends)

    def pipeline(self, detector: Detector, options: Options, trees: bool) -> Pipeline:
        parses = trees or (detector.uses_parse and options.rounds > 0)
        chunker, parser = (self.chunker, self.parser) if parses else (None, None)
        return Pipeline(tokenizer(), detector, chunker, parser, options=options)

    def score(
        self, golds: Sequence[Analysis], detector: Detector, options: Options
    ) -> list[Scores]:
        """The scores of each talk, analysed from its letters and digits alone."""
        trees = any(map(has_trees, golds))
        pipeline = self.pipeline(detector, options, trees)
        found = pipeline.run([strip(gold).talk for gold in golds], trees)
        return list(map(score_talk, golds, found))


@dataclass(frozen=True)
class Systems:
    """The `closed` parser has also seen the talks that it is tuned and tested on."""

    open: Syntax
    closed: Syntax
    ngram: NgramDetector
    ngram_dep: NgramDependencyDetector
    ngram_dep_closed: NgramDependencyDetector
    svm: SvmDetector
    examples: Examples
    parse: Parse

    @classmethod
    def train(cls) -> "Systems":
        talks = mixture("train", TRAINING_SAMPLE)
        examples = Examples.of(talks, tokenizer())
        open_syntax = Syntax.train(talks)
        everything = [*talks, *treebank_talks("dev"), *treebank_talks("test")]
        closed_syntax = Syntax.train(everything, open_syntax.chunker)

        trigram = Trigram.train(examples.words, examples.ends_sentence)
        ngram = NgramDetector(trigram)
        held_out = Examples.of(mixture("dev", TUNING_SAMPLE), tokenizer())

        def tuned(syntax: Syntax) -> NgramDependencyDetector:
            parse = syntax.first_parse(held_out.words, ngram)
            return NgramDependencyDetector(trigram, tune_thresholds(trigram, held_out, parse))

        parse = _cross_parse(talks, examples)
        return cls(
            open=open_syntax,
            closed=closed_syntax,
            ngram=ngram,
            ngram_dep=tuned(open_syntax),
            ngram_dep_closed=tuned(closed_syntax),
            svm=fit_svm(examples, parse),
            examples=examples,
            parse=parse,
        )


def treebank_talks(split: str) -> list[Analysis]:
    return [talk for name in TREEBANKS for talk in corpus(name, split)]


def sample(name: str, split: str, characters: int) -> list[Analysis]:
    talks = _shuffled(corpus(name, split))
    return talks[: np.cumsum([len(gold.talk.text) for gold in talks]).searchsorted(characters)]


def mixture(split: str, characters: int) -> list[Analysis]:
    samples = [talk for name in ("diet", "chat") for talk in sample(name, split, characters)]
    return _shuffled([*samples, *treebank_talks(split)])


def _shuffled(talks: Sequence[Analysis]) -> list[Analysis]:
    return random.Random(0).sample(talks, len(talks))


def _cross_parse(talks: Sequence[Analysis], examples: Examples) -> Parse:
    """Each half of the talks, segmented, chunked and parsed by models of the other half."""
    halves = np.array_split(np.arange(len(talks)), 2)
    parses = []
    for own, other in (halves, halves[::-1]):
        detector = fit_svm(examples.select(other), None, cap=SMALL_CAP)
        syntax = Syntax.train([talks[index] for index in other])
        parses.append(syntax.first_parse(examples.select(own).words, detector))
    return _joined(examples.words, *parses)


def _joined(words: Words, first: Parse, second: Parse) -> Parse:
    left, right = first.bunsetsu, second.bunsetsu
    bunsetsu = BunsetsuTable(
        words,
        np.append(left.starts, right.starts + len(left.words)),
        np.append(left.ends, right.ends + len(left.words)),
        np.append(left.sentence_ends, right.sentence_ends + len(left)),
    )
    moved = np.where(second.heads == NO_HEAD, NO_HEAD, second.heads + len(left))
    probabilities = np.append(first.probabilities, second.probabilities)
    return Parse(bunsetsu, np.append(first.heads, moved), probabilities)
