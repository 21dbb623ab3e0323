"""Fitting an existing model to a few talks: its networks read them gently, and the rest stays."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from depparse.maxent.training import fit_maxent
from features.learning.schedule import Schedule
from features.morphology import Tokenizer
from features.support.progress import Progress
from sbd.model.components import Components
from sbd.training.examples import Examples
from sbd.training.parsing import Syntax, Treebanks
from sbd.training.parts import Parts
from sbd.training.passages import Corpus, with_boundaries
from sbd.training.punctuator import fit_punctuator

_BOUNDARIES = Schedule(epochs=4, batch=1500, rate=0.0018, linear_rate=0.05, dropout=0.1, decay=0)
_SENTENCES, _PHRASES_A_BATCH = 1000, 300
_CHUNKER = Schedule(epochs=6, batch=200, rate=0.001, linear_rate=0.2, dropout=0.1, decay=0)
_PARSER = Schedule(epochs=6, batch=80, rate=0.0007, linear_rate=0.1, dropout=0.1, decay=0)


def adapt(
    base: Components, corpora: Sequence[Corpus], tokenizer: Tokenizer, seed: int, progress: Progress
) -> Parts:
    """The parts of `base` are changed in memory, not on disk."""
    parts, random = Parts(), np.random.default_rng(seed)
    if talks := [gold for corpus in corpora for gold in with_boundaries(corpus.passages)]:
        punctuator = parts.learned["punctuator"] = base.punctuator()
        examples = Examples.of(talks, tokenizer)
        # The more there is to learn from, the further the model may move.
        boldness = min((examples.ends_sentence.sum() / _SENTENCES) ** 0.5, 1)
        schedule = replace(_BOUNDARIES, rate=_BOUNDARIES.rate * float(boldness))
        fit_punctuator(punctuator, examples, np.ones(len(talks)), schedule, random, progress)
        syntax = Syntax(base.network_chunker(), base.maxent())
        open_parser = parts.learned["open-parser"] = base.open_parser()
        schedule = replace(schedule, batch=_PHRASES_A_BATCH)
        fit_maxent(open_parser, syntax.label(examples), examples.marks, schedule, random, progress)
    if treebanks := Treebanks.of(corpora, tokenizer):
        treebank, gold = treebanks.ours, treebanks.ours.examples
        chunker = parts.learned["chunker"] = base.network_chunker()
        ends = (treebank.ends_bunsetsu, gold.ends_sentence)
        chunker.fit(gold.words, gold.marks, *ends, _CHUNKER, random, progress)
        maxent = parts.learned["maxent"] = base.maxent()
        fit_maxent(maxent, treebank.parse, gold.marks, _PARSER, random, progress)
        parts.learned["count-chunker"] = base.count_chunker().updated(gold.words, ends[0])
        parts.learned["spoken"] = base.spoken().updated(treebank.parse, gold.marks)
    return parts
