"""The parts that words play inside a bunsetsu, which CaboCha and CoNLL-U both record."""

from collections.abc import Sequence

from sbd.analysis import Token

_SYMBOLS = ("補助記号", "空白")
_FUNCTION_WORDS = ("助詞", "助動詞", "形状詞-助動詞語幹", "名詞-助動詞語幹")
# Words such as いる, する and ない, which are auxiliaries after another word and otherwise not.
_MAY_BE_AUXILIARY = ("動詞-非自立可能", "形容詞-非自立可能")


def is_symbol(token: Token) -> bool:
    return token.pos.startswith(_SYMBOLS)


def is_function_word(token: Token) -> bool:
    return token.pos.startswith(_FUNCTION_WORDS)


def head_words(tokens: Sequence[Token]) -> tuple[int, int]:
    """The places of a bunsetsu's content head and of its last function word.

    The content head ends the first run of content words. It stands in for a missing function word.
    """
    words = [place for place, token in enumerate(tokens) if not is_symbol(token)] or [0]
    content = None
    for place in words:
        pos = tokens[place].pos
        if content is not None and pos.startswith(_FUNCTION_WORDS + _MAY_BE_AUXILIARY):
            break
        if not pos.startswith(_FUNCTION_WORDS):
            content = place
    return words[0] if content is None else content, words[-1]
