"""The lists of stages that `kugiri train` and the experiments run, in an order that works."""

from collections.abc import Collection, Sequence

from features.encoder.training import Round
from sbd.detectors.svm.groups import ALL_GROUPS
from sbd.training.stages import adaptation, boundaries, encoder, published, records, syntax, text
from sbd.training.stages.runner import AnyStage


def from_nothing(
    encoder_rounds: Sequence[Round] = (), svm_groups: Collection[str] | None = ALL_GROUPS
) -> list[AnyStage]:
    """Without `encoder_rounds`, the encoder is the base model's.

    With `svm_groups` None, `svm` and `ngram-dep` are left out.
    """
    return [
        *text.STAGES,
        *records.STAGES,
        syntax.READING,
        *(encoder.stages(encoder_rounds) if encoder_rounds else ()),
        *syntax.STAGES,
        boundaries.LABELLING,
        published.TRIGRAM,
        *boundaries.STAGES,
        *(published.detector_stages(svm_groups) if svm_groups is not None else ()),
        *published.COUNTING,
    ]


def adapting() -> list[AnyStage]:
    return [*adaptation.STAGES, *records.STAGES]
