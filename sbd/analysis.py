"""A talk with its sentences and trees: what a model returns, and what a corpus holds."""

from collections.abc import Sequence
from dataclasses import dataclass

from features.talk import Talk


@dataclass(frozen=True, slots=True)
class Token:
    """A UniDic short unit, or a run of symbols (`pos` 補助記号). White space is never a token.

    `surface` is `talk.text[start:end]`. `pos` joins its levels with hyphens (名詞-普通名詞-一般).
    What is unknown or does not apply is the empty string. Times, in seconds, are None where the
    input has none.
    """

    surface: str
    start: int
    end: int
    pronunciation: str = ""
    lemma: str = ""
    pos: str = ""
    inflection_type: str = ""
    inflection_form: str = ""
    start_time: float | None = None
    end_time: float | None = None


@dataclass(frozen=True, slots=True)
class Bunsetsu:
    """A content word with its function words, `talk.text[start:end]`, and its arc.

    `head` counts within the sentence from 0, may point leftwards, and is None for the root, for
    a `filler` (filler, response or word fragment) and for any other bunsetsu with no head. `label`
    is the kind of arc: D (plain), P (coordination), A (apposition) or I (partial coordination).
    `clause` names the clause that ends here, if one does, and `clause_class` is its strength:
    absolute, strong or weak.
    """

    text: str
    start: int
    end: int
    head: int | None = None
    label: str = "D"
    probability: float | None = None
    clause: str | None = None
    clause_class: str | None = None
    filler: bool = False
    tokens: Sequence[Token] = ()
    start_time: float | None = None
    end_time: float | None = None


@dataclass(frozen=True, slots=True)
class Sentence:
    """`talk.text[start:end]`. Its bunsetsu, if it was parsed, join back to `text`.

    `mark` is the 。 or ？ to add, and is empty where the input had its own. `commas` are the
    offsets in the talk at which to add 、. `confidence` is the probability that a sentence ends
    here. Times are in seconds. Where the input ran on with a 、 at the sentence's end, `mark` is
    empty, and `comma_replacement` is the 。 or ？ to show in place of that 、.
    """

    text: str
    start: int
    end: int
    mark: str = ""
    confidence: float = 1.0
    start_time: float | None = None
    end_time: float | None = None
    speaker: str | None = None
    commas: tuple[int, ...] = ()
    bunsetsu: tuple[Bunsetsu, ...] = ()
    comma_replacement: str = ""


@dataclass(frozen=True, slots=True)
class Analysis:
    """A talk and its sentences, which join back to `talk.text`."""

    talk: Talk
    sentences: tuple[Sentence, ...]
