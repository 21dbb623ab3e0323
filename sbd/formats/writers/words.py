"""The parts that words play inside a bunsetsu, which CaboCha and CoNLL-U both record."""

from collections.abc import Sequence

from sbd.analysis import Token

_SYMBOLS = ("補助記号", "空白")
_FUNCTION_WORDS = ("助詞", "助動詞", "形状詞-助動詞語幹", "名詞-助動詞語幹")
# Words such as いる, する and ない, which are auxiliaries after another word and otherwise not.
_MAY_BE_AUXILIARY = ("動詞-非自立可能", "形容詞-非自立可能")
# These head a bunsetsu only if nothing else can: not the 及び of 提出及び, nor the お of お願い.
_MINOR_WORDS = ("接続詞", "感動詞", "接頭辞")
# UniDic takes these for adverbs or verbs even where they join nouns.
_CONJUNCTIONS = frozenset(["又", "また", "及び", "および", "若しく", "もしく", "並び", "ならび"])


def is_symbol(token: Token) -> bool:
    return token.pos.startswith(_SYMBOLS)


def is_function_word(token: Token) -> bool:
    return token.pos.startswith(_FUNCTION_WORDS)


def is_conjunction(token: Token) -> bool:
    is_noun = token.pos.startswith(("名詞", "接尾辞"))
    return token.pos == "接続詞" or (token.surface in _CONJUNCTIONS and not is_noun)


def head_words(tokens: Sequence[Token]) -> tuple[int, int]:
    """The places of a bunsetsu's content head and of its last function word.

    The content head ends the first run of content words. It stands in for a missing function word.
    """
    words = [place for place, token in enumerate(tokens) if not is_symbol(token)] or [0]
    content = None
    for place in words:
        token = tokens[place]
        if is_function_word(token) or is_conjunction(token) or token.pos.startswith(_MINOR_WORDS):
            if content is not None and token.pos != "接頭辞":
                break
        elif content is not None and token.pos.startswith(_MAY_BE_AUXILIARY):
            break
        else:
            content = place
    if content is None:
        content = next((place for place in words if not is_function_word(tokens[place])), words[0])
    return content, words[-1]
