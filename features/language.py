"""Telling letters from marks, and Japanese from other text."""

import re

_KANA = re.compile("[ぁ-ゖァ-ヺｦ-ﾝ]")
_JAPANESE = re.compile("[ぁ-ゖァ-ヺｦ-ﾝ々㐀-鿿豈-﫿\U00020000-\U0003ffff]")
# Kanji alone can be a Japanese heading or name, but not for long.
_LONGEST_WITHOUT_KANA = 20
_LEAST_KANA_SHARE = 0.02


def letters_of(text: str) -> str:
    return "".join(filter(is_letter, text))


def is_letter(character: str) -> bool:
    """A decomposed dakuten is part of the letter before it."""
    return character.isalnum() or character in "\u3099\u309a"


def has_japanese(text: str) -> bool:
    return _JAPANESE.search(text) is not None


def is_foreign(text: str) -> bool:
    """Whether `text` is words of some other language. Figures and symbols alone are not."""
    if _KANA.search(text, 0, 8):
        return False
    letters = sum(map(str.isalpha, text))
    if letters <= _LONGEST_WITHOUT_KANA:
        return letters > 0 and not has_japanese(text)
    return len(_KANA.findall(text)) < _LEAST_KANA_SHARE * letters
