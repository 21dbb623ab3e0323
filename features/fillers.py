"""Fillers, word fragments and responses: what a speaker says that is not part of the sentence."""

import re
from dataclasses import replace

import numpy as np

from features.attributes import is_function_word
from features.kana import TO_HIRAGANA, TO_KATAKANA
from features.letters import Gap
from features.lexicon import Word
from features.pauses import AUDIBLE_PAUSE
from features.support.arrays import Bools, flags_at
from features.words import Words

_HESITATION = re.compile(
    r"え[ーぇ][ーぇえ]*|え[ーぇえっ]+と[ーぉ]*|[あそ]の[ーぉう]+|あ[ーぁ]+|う[ーぅ]+[んむ]?|んー+"
    r"|んー*っ?とー*|ま[あぁー]ー*"
)
_RESPONSE = re.compile(
    r"(はー*い|うん|ええ|ああ|ふー*ん|へ[ーえぇ]+|ほ[ーう]+|そうそう)+|[あえうおんま]っ?|とー+"
)
_SHORT_KANA = re.compile(r"[ぁ-ん]{1,2}[っー]?")
_SAME_VOWEL = {"え": "けげせぜてねへべめれ", "あ": "かがさざたなはばやらわゃ"}
# あの cannot point at these.
_DEICTIC = frozenset(
    ["今", "今日", "今回", "今度", "今年", "本日", "昨日", "明日", "最近", "皆", "私"]
)
_DEMONSTRATIVES = {
    "あの": "あの\t連体詞,*,*,*,*,*,アノ,彼の,あの,アノ",
    "その": "その\t連体詞,*,*,*,*,*,ソノ,其の,その,ソノ",
}


def is_response(word: Word) -> bool:
    """はい, うん, あっ and the like, which stand outside a sentence unless they open it."""
    return word.pos.startswith(("感動詞", "記号")) and bool(_RESPONSE.fullmatch(word.surface))


def find_fillers(words: Words) -> tuple[Words, Bools]:
    """Mark hesitations and fragments. In the words returned, the あの of あの本 is 連体詞."""
    drawn_out = words.column(_is_clipped_hesitation) & words.has(Gap.SYMBOL)  # え〜
    fillers = words.column(_is_hesitation) | drawn_out
    doubtful = words.column(_may_point)
    if doubtful.any():
        interrupted = words.has(Gap.COMMA | Gap.SPACE | Gap.END) | (words.pauses > AUDIBLE_PAUSE)
        points = doubtful & ~interrupted & words.shifted(words.column(_can_be_pointed_at), 1)
        fillers |= doubtful & ~points
        words = _retag_demonstratives(words, points)
    for index in np.flatnonzero(fillers).tolist():
        if _is_part_of_a_word(words, index):
            fillers[index] = False
        else:
            fillers[index : index + 1 + _tail(words, index)] = True
    fillers |= _find_fragments(words, fillers)
    return words, fillers & ~words.has(Gap.GLUED)


def _is_part_of_a_word(words: Words, index: int) -> bool:
    """The まー of いただきまーす, and the えー of すげえー."""
    sound = words[index].surface[0]
    if sound == "ま":
        return not words.known_ends[index] and words[index + 1].surface in ("す", "した")
    if sound not in _SAME_VOWEL or words.margins[0][index] == 0 or words.gap_flags[index - 1]:
        return False
    previous = words[index - 1]
    exclaimed = previous.pos.startswith(("感動詞", "形容詞")) or words.margins[0][index] == 1
    return exclaimed and previous.surface[-1] in _SAME_VOWEL[sound]


def _tail(words: Words, index: int) -> int:
    """How many of the next words only lengthen a filler, as in えっとですね."""
    if words.known_ends[index]:
        return 0
    following = words[index + 1].surface
    # MeCab often cuts まあ and うーん in two. A と, though, may be the next word: えーという.
    whole = following != "と" and _HESITATION.fullmatch(words[index].surface + following)
    if whole or not following.strip("ーぁぃぅぇぉっ"):
        return 1
    polite = following == "です" and not words.known_ends[index + 1]
    return 2 if polite and words[index + 2].lemma == "ね" else 0


def _find_fragments(words: Words, fillers: Bools) -> Bools:
    """A kana or two that stand alone, and that the next word begins with: がっ学校."""
    stranded = words.column(_is_short_particle) & words.shifted(fillers, -1, outside=True)
    suspects = np.flatnonzero((words.column(_is_stray_kana) | stranded) & ~words.known_ends)
    fragments = [index for index in suspects.tolist() if _restarts(words[index], words[index + 1])]
    return flags_at(np.array(fragments, dtype=np.intp), len(words))


def _restarts(fragment: Word, word: Word) -> bool:
    sound = fragment.surface.rstrip("っー").translate(TO_KATAKANA)
    reading = word.pronunciation or word.surface.translate(TO_KATAKANA)
    independent = not is_function_word(word) and not word.pos.startswith(("感動詞", "記号"))
    return independent and 0 < len(sound) < len(reading) and reading.startswith(sound)


def _retag_demonstratives(words: Words, points: Bools) -> Words:
    ids = words.ids.copy()
    for index in np.flatnonzero(points).tolist():
        if words[index].pos != "連体詞":
            ids[index] = words.lexicon[_DEMONSTRATIVES[words[index].surface]]
    return replace(words, ids=ids)


def _is_hesitation(word: Word) -> bool:
    if word.pos.startswith("感動詞") or word.lemma == "まあ":
        sound = word.surface.translate(TO_HIRAGANA)
        return sound in ("ま", "えと") or bool(_HESITATION.fullmatch(sound))
    return bool(_HESITATION.fullmatch(word.surface)) and not is_function_word(word)


def _is_clipped_hesitation(word: Word) -> bool:
    return word.surface in ("え", "あ", "ん") and not is_function_word(word)


def _may_point(word: Word) -> bool:
    return word.surface == "あの" or (word.surface == "その" and word.pos != "連体詞")


def _can_be_pointed_at(word: Word) -> bool:
    nominal = word.pos.startswith(("名詞", "接頭辞", "接尾辞", "形容詞", "形状詞"))
    nominal |= word.inflection_form == "連用形-一般"  # あのやり方
    nominal |= word.pos == "連体詞" and not word.surface.startswith(tuple("こそあど"))
    return nominal and word.lemma not in _DEICTIC and word.surface not in _DEICTIC


def _is_stray_kana(word: Word) -> bool:
    if not _SHORT_KANA.fullmatch(word.surface) or word.surface == "あ":
        return False
    cut_off = word.surface.endswith("っ") and not is_function_word(word)
    return cut_off or word.pos.startswith(("記号", "感動詞-フィラー"))


def _is_short_particle(word: Word) -> bool:
    return len(word.surface) == 1 and is_function_word(word) and word.surface != "で"
