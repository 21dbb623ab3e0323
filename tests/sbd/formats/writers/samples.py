"""Analyses to write: a few by hand, and a strategy for awkward ones."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from hypothesis import settings
from hypothesis import strategies as st

from features.talk import Segment, Talk
from sbd.analysis import Analysis, Bunsetsu, Sentence, Token

QUICK = settings(derandomize=True, max_examples=60, deadline=None, database=None)

_TAGS = {
    "えー": ("感動詞-フィラー",),
    "はい": ("感動詞-一般",),
    "が": ("助詞-格助詞",),
    "を": ("助詞-格助詞",),
    "の": ("助詞-格助詞",),
    "に": ("助詞-格助詞",),
    "は": ("助詞-係助詞",),
    "て": ("助詞-接続助詞",),
    "けど": ("助詞-接続助詞",),
    "ね": ("助詞-終助詞",),
    "です": ("助動詞", "助動詞-デス", "終止形-一般"),
    "た": ("助動詞", "助動詞-タ", "終止形-一般"),
    "まし": ("助動詞", "助動詞-マス", "連用形-一般"),
    "強い": ("形容詞-一般", "形容詞", "連体形-一般"),
    "降っ": ("動詞-一般", "五段-ラ行", "連用形-促音便"),
    "持っ": ("動詞-一般", "五段-タ行", "連用形-促音便"),
    "き": ("動詞-非自立可能", "カ行変格", "連用形-一般"),
    "と": ("助詞-格助詞",),
    "も": ("助詞-係助詞",),
    "この": ("連体詞",),
    "及び": ("接続詞",),
    "又": ("接続詞",),
    "お": ("接頭辞",),
    "関する": ("動詞-一般", "サ行変格", "連体形-一般"),
    "思う": ("動詞-一般", "五段-ワア行", "終止形-一般"),
    "、": ("補助記号-読点",),
    "。": ("補助記号-句点",),
    "「": ("補助記号-括弧開",),
    "」": ("補助記号-括弧閉",),
}


def bunsetsu(words: str, head: int | None = None, **fields) -> Bunsetsu:
    """A bunsetsu from words with | between them, at offset 0 until `talk` places it."""
    surfaces = words.split("|")
    edges = pairwise(accumulate(map(len, surfaces), initial=0))
    tokens = tuple(
        Token(surface, start, end, "", surface, *_TAGS.get(surface, ("名詞-普通名詞-一般",)))
        for surface, (start, end) in zip(surfaces, edges, strict=True)
        if surface.strip()
    )
    text = "".join(surfaces)
    return Bunsetsu(text, 0, len(text), head, tokens=tokens, **fields)


def filler(words: str) -> Bunsetsu:
    return bunsetsu(words, filler=True)


def sentence(*parts: Bunsetsu | str, mark: str = "。", **fields) -> Sentence:
    """A sentence from its bunsetsu or, unparsed, from its text. `commas` count from its start."""
    text = "".join(part if isinstance(part, str) else part.text for part in parts)
    units = tuple(part for part in parts if isinstance(part, Bunsetsu))
    return Sentence(text, 0, len(text), mark, bunsetsu=units, **fields)


def talk(
    *sentences: Sentence, id: str = "demo", times: Sequence[tuple[float, float]] = ()
) -> Analysis:
    """Sentences laid end to end, with a start and an end time for each if wanted."""
    placed, offset = [], 0
    for each in sentences:
        starts = accumulate((len(unit.text) for unit in each.bunsetsu), initial=offset)
        units = tuple(
            replace(_moved(unit, start), tokens=tuple(_moved(word, start) for word in unit.tokens))
            for unit, start in zip(each.bunsetsu, starts, strict=False)
        )
        commas = tuple(offset + comma for comma in each.commas)
        placed.append(replace(_moved(each, offset), bunsetsu=units, commas=commas))
        offset += len(each.text)
    for index, (start, end) in enumerate(times):
        placed[index] = replace(placed[index], start_time=start, end_time=end)
    segments = tuple(
        Segment(each.start, each.end, each.start_time, each.end_time, each.speaker)
        for each in placed[: len(times)]
        if each.text
    )
    text = "".join(each.text for each in placed)
    return Analysis(Talk(text, id, segments), tuple(placed))


def _moved(span, by):
    return replace(span, start=span.start + by, end=span.end + by)


RAIN = talk(
    sentence(
        filler("えー"),
        bunsetsu("今日|は", 3, probability=0.9, clause="主題ハ", clause_class="weak"),
        bunsetsu("強い", 3, probability=0.6),
        bunsetsu("雨|です|ね", clause="文末", clause_class="absolute"),
        confidence=0.95,
        speaker="佐藤",
    ),
    sentence(
        bunsetsu("持っ|て|き|まし|た"),
        bunsetsu("傘|を", 0, probability=0.8),
        confidence=0.55,
        speaker="鈴木",
    ),
    times=[(0.5, 2.7), (3.0, 4.8)],
)

_WORDS = [
    *_TAGS,
    *["雨", "New", "York", "1", "3.14", "😀", "か\u3099", "ｶﾞ", "あ" * 40],
    *[
        "*",
        "+",
        "#",
        "@",
        "_",
        ",",
        '"',
        "|",
        "EOS",
        "NIL",
        "-->",
        "<b>",
        "</b>",
        "&amp;",
        "{\\an8}",
    ],
    *[" ", "\u3000", "\n", "\r\n", "\t", "\u2028"],
]


@st.composite
def _bunsetsu(draw, count):
    words = draw(st.lists(st.sampled_from(_WORDS), min_size=1, max_size=4))
    built = bunsetsu("|".join(word.replace("|", "¦") for word in words))
    if draw(st.integers(0, 5)) == 0:
        return replace(built, filler=True)
    return replace(
        built,
        head=draw(st.none() | st.integers(0, count)),
        label=draw(st.sampled_from("DDPAI")),
        probability=draw(st.sampled_from([None, 0.25, 1.0])),
        tokens=built.tokens if draw(st.integers(0, 5)) else (),
    )


@st.composite
def _sentences(draw):
    count = draw(st.integers(1, 6))
    units = [draw(_bunsetsu(count)) for _ in range(count)]
    text = "".join(unit.text for unit in units)
    parts = units if draw(st.integers(0, 4)) else [text]
    commas = sorted(draw(st.sets(st.integers(1, len(text)), max_size=2)) - {len(text)})
    return sentence(*parts, mark=draw(st.sampled_from(["", "。", "？"])), commas=tuple(commas))


@st.composite
def awkward_talks(draw):
    """Markup, line breaks, cycles, heads out of range, missing tokens and times in any order."""
    sentences = draw(st.lists(_sentences(), min_size=1, max_size=4))
    time = st.integers(0, 300).map(lambda tenths: tenths / 10)
    return talk(*sentences, times=[sorted([draw(time), draw(time)]) for _ in sentences])


def visible(text: str) -> str:
    return "".join(text.split())
