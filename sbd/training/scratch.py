"""Training a model from nothing.

The scores that the trees weigh must come from models that have not seen the talk. So part of
each corpus is held out, the trees are fitted there, and only then do the networks read it too.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from depparse.maxent.model import MaxentModel
from depparse.maxent.training import train_maxent
from features.morphology import Tokenizer
from features.support.progress import Progress, quiet
from sbd.analysis import Analysis
from sbd.detectors.boosted.detector import BaseModels
from sbd.detectors.ngram.detector import NgramDetector
from sbd.detectors.ngram.trigram import Trigram
from sbd.detectors.punctuator import Punctuator
from sbd.detectors.svm.groups import ALL_GROUPS
from sbd.model.components import Components
from sbd.pipeline.loop import first_guess
from sbd.training import punctuator as network
from sbd.training.curriculum import Curriculum, hold_out
from sbd.training.ngram import tune_thresholds
from sbd.training.parsing import Syntax, Treebanks, borrow, train_counting_methods
from sbd.training.parts import Parts
from sbd.training.passages import Corpus, with_boundaries
from sbd.training.stacking import train_forests
from sbd.training.svm import train_svm

_OPEN_PARSER_WORDS = 5_000_000
# Of each corpus: what the SVM's cases are drawn from, and what `ngram-dep` is tuned on.
_SVM_SENTENCES, _TUNING_SENTENCES = 26_000, 600
# The boundary network's last pass, with the held-out talks: a share of the rest, read gently.
_REPLAYED, _CATCHING_UP, _LAST_PASS = 0.06, 0.4, replace(network.SCHEDULE, rate=0.0007)


@dataclass
class Scratch:
    """`base` lends a parser to a corpus without trees, and word vectors to one without text."""

    base: Components
    tokenizer: Tokenizer
    seed: int = 0
    progress: Progress = quiet
    svm_groups: Collection[str] | None = ALL_GROUPS  # None leaves out the published detectors
    parts: Parts = field(default_factory=Parts)

    def __post_init__(self) -> None:
        self._random = np.random.default_rng(self.seed)

    def train(self, corpora: Sequence[Corpus]) -> Parts:
        splits = [hold_out(with_boundaries(corpus.passages)) for corpus in corpora]
        kept, unseen = ([split[side] for split in splits] for side in (0, 1))
        if any(kept):
            punctuator = self._train_boundaries(corpora, kept, unseen if any(unseen) else kept)
        else:
            punctuator = self.base.punctuator()
        if treebanks := Treebanks.of(corpora, self.tokenizer):
            syntax = Syntax.train(treebanks, punctuator.tagger, self.seed, self.progress)
            self.parts.learned |= {"chunker": syntax.chunker, "maxent": syntax.maxent}
            train_counting_methods(treebanks.ours, self.parts, self.seed, self.progress)
            if unusable := treebanks.arcs.unusable:
                self.parts.notes.append(f"{unusable:,} arcs could not be used, and were skipped")
        return self.parts

    def _train_boundaries(
        self, corpora: Sequence[Corpus], kept: list[list[Analysis]], unseen: list[list[Analysis]]
    ) -> Punctuator:
        random, progress = self._random, self.progress
        curriculum = Curriculum.of(kept, self.tokenizer, self.seed, progress)
        held_out = Curriculum.of(unseen, self.tokenizer, self.seed, quiet)
        examples = curriculum.examples
        punctuator = network.untrained_punctuator(examples.words, random)
        network.fit_punctuator(
            punctuator, examples, curriculum.epochs, network.SCHEDULE, random, progress
        )
        syntax = self._stand_in_syntax(corpora, unseen, punctuator)
        open_parser = self._train_open_parser(curriculum, syntax, punctuator)
        originals = examples.select(np.flatnonzero(curriculum.original))
        trigram = Trigram.train(originals.words, originals.ends_sentence, progress=progress)
        progress("boosted trees", 0)
        base_models = BaseModels(punctuator, lambda: trigram, lambda: open_parser)
        forests = train_forests(base_models, syntax, held_out, self.seed)
        progress("boosted trees", 1)
        if self.svm_groups is not None:
            self._train_published(curriculum, held_out, syntax, trigram, self.svm_groups)

        epochs = np.concatenate((curriculum.epochs * _REPLAYED, held_out.epochs * _CATCHING_UP))
        everything = curriculum + held_out
        network.fit_punctuator(punctuator, everything.examples, epochs, _LAST_PASS, random)
        open_parser_to_keep = self._train_open_parser(everything, syntax, punctuator)
        self.parts.learned |= {
            "punctuator": punctuator,
            "open-parser": open_parser_to_keep,
            "trigram": trigram,
            "forests": forests,
        }
        return punctuator

    def _stand_in_syntax(
        self, corpora: Sequence[Corpus], unseen: list[list[Analysis]], punctuator: Punctuator
    ) -> Syntax:
        """A chunker and a parser that have not met the held-out sentences."""
        held = {s.text for corpus in unseen for gold in corpus for s in gold.sentences}
        rest = [
            replace(
                c, passages=[g for g in c.passages if not {s.text for s in g.sentences} <= held]
            )
            for c in corpora
        ]
        if treebanks := Treebanks.of(rest, self.tokenizer):
            return Syntax.train(treebanks, punctuator.tagger, self.seed, self.progress)
        return Syntax(self.base.network_chunker(), self.base.maxent())

    def _train_open_parser(
        self, curriculum: Curriculum, syntax: Syntax, punctuator: Punctuator
    ) -> MaxentModel:
        """It learns sentence ends from the text, and arcs from a parse of the true sentences."""
        text = curriculum.sample(_OPEN_PARSER_WORDS, self._random, most_epochs=5)
        return train_maxent(
            syntax.label(text),
            text.marks,
            borrow(punctuator.tagger.embedding, text.words),
            open_ended=True,
            seed=self.seed,
            progress=self.progress,
        )

    def _train_published(
        self,
        curriculum: Curriculum,
        held_out: Curriculum,
        syntax: Syntax,
        trigram: Trigram,
        groups: Collection[str],
    ) -> None:
        tuning = held_out.originals(_TUNING_SENTENCES, self._random)
        parse = syntax.parse(tuning.words, first_guess(NgramDetector(trigram), tuning.words))
        self.parts.learned["ngram-dep"] = tune_thresholds(trigram, tuning, parse)
        text = curriculum.originals(_SVM_SENTENCES, self._random)
        self.parts.attempt("svm", lambda: train_svm(text, syntax, groups, self.seed, self.progress))
