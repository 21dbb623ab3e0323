"""Tell a file's character encoding, or that it is not text, from its first bytes."""

import codecs
import re
from typing import NamedTuple

from features.support.errors import KugiriError

# Decoding with this handler never fails: a bad byte becomes a lone surrogate, so that the error
# can name its line. The standard `surrogateescape` does the same but gives up on UTF-16.
KEEP_BAD_BYTES = "kugiri-keep-bad-bytes"
BAD_BYTE = re.compile("[\ud800-\udfff]")
CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_BINARY_SIGNATURES = (
    (rb"%PDF-", "a PDF file; save it as text"),
    (rb"\xd0\xcf\x11\xe0", "an old or encrypted Office file; save it as .docx or .xlsx"),
    (rb"\{\\rtf", "an RTF document; save it as plain text"),
    (
        rb"RIFF....(WAVE|AVI )|ID3[\x02-\x04]|OggS\x00|fLaC|....ftyp|\x1aE\xdf\xa3",
        "audio or video; run a speech recogniser on it first",
    ),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", "an image"),
    (rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf", "compressed, but not by gzip; unpack it"),
    (rb".{257}ustar[ \x00]", "a tar archive; unpack it"),
    (rb"ooBinaryFile", "a binary Praat file; save it as a text file in Praat"),
)
_UNMARKED_ENCODINGS = ("cp932", "euc_jp", "utf-16-le", "utf-16-be")
_JAPANESE = re.compile("[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff9f]")
_KANA = re.compile("[ぁ-んァ-ヶー、。]")
_KANJI = re.compile("[\u4e00-\u9fff]")
_HALF_WIDTH_KANA = re.compile("[ｦ-ﾟ]")
_HALF_WIDTH_VOICED = re.compile("[ｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ")
_SURELY_JAPANESE = re.compile(f"[ぁ-んァ-ヶ]|{_HALF_WIDTH_VOICED.pattern}")
_FULL_WIDTH = re.compile("[\u3000\u3003-\u301f\uff01-\uff5e]")
_PRINTABLE_ASCII = re.compile("[\t\n\r -~]")
_SCORED_BYTES = 8192
_PLAUSIBLE = 0.45


class Encoding(NamedTuple):
    """A codec's name. `guessed` is set where nothing in the file vouches for it."""

    name: str
    guessed: bool = False


def _keep_bad_bytes(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return "".join(chr(0xDC00 + byte) for byte in error.object[error.start : error.end]), error.end


codecs.register_error(KEEP_BAD_BYTES, _keep_bad_bytes)


def decode_start(data: bytes, encoding: str) -> str:
    """Decode the start of a file, which may stop in the middle of a character."""
    return codecs.getincrementaldecoder(encoding)(KEEP_BAD_BYTES).decode(data)


def detect_encoding(head: bytes) -> Encoding:
    """The encoding of the file that starts with `head`."""
    for mark, name in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return Encoding(name)
    for signature, kind in _BINARY_SIGNATURES:
        if re.match(signature, head, re.DOTALL):
            raise KugiriError(f"not a transcript: this is {kind}")
    if head.isascii() and re.search(rb"\x1b\$[@B]", head):
        return Encoding("iso2022_jp_ext")
    as_utf8 = decode_start(head, "utf-8")
    if _is_clean_utf8(head, as_utf8):
        return Encoding("utf-8")

    # Other encodings seldom spell Japanese in UTF-8 by chance, so what does is damaged UTF-8.
    japanese, bad_bytes = len(_JAPANESE.findall(as_utf8)), len(BAD_BYTE.findall(as_utf8))
    if japanese > 2 + bad_bytes:
        return Encoding("utf-8")
    sample = _first_non_ascii_stretch(head)
    score, name = max((_plausibility(sample, name), name) for name in _UNMARKED_ENCODINGS)
    # Chinese and Korean Windows can save Japanese too, and GBK's kana are even EUC-JP's.
    for other in ("gbk", "cp949"):
        is_better = _plausibility(sample, other) > max(score, _PLAUSIBLE)
        if is_better and _SURELY_JAPANESE.search(decode_start(sample, other)):
            return Encoding(other, guessed=True)
    if score >= _PLAUSIBLE:
        # Without kana, it could as well be Chinese or Korean in an encoding of theirs.
        is_certain = name.startswith("utf") or _SURELY_JAPANESE.search(decode_start(head, name))
        return Encoding(name, guessed=not is_certain)
    if 0 < japanese >= bad_bytes / 4 or (head.isascii() and b"\0" not in head):
        return Encoding("utf-8")
    return _guess_foreign_encoding(head)


def _is_clean_utf8(head: bytes, text: str) -> bool:
    if head.isascii():
        # Kana in UTF-16 are often ASCII bytes too, with "0" as every other one.
        return b"\0" not in head and head.count(b"0") * 4 <= len(head)
    return not (text.isascii() or BAD_BYTE.search(text) or CONTROL.search(text))


def _first_non_ascii_stretch(head: bytes) -> bytes:
    first = re.search(rb"[\x00\x80-\xff]", head)
    start = max(0, first.start() - 64) // 2 * 2 if first else 0  # even, for UTF-16
    return head[start : start + _SCORED_BYTES]


def _plausibility(sample: bytes, encoding: str) -> float:
    """How much `sample` reads like Japanese in `encoding`: near 1 for kana, below 0 for noise.

    General-purpose detectors need a paragraph or so; knowing the language, a few words will do.
    """
    text = decode_start(sample, encoding)
    kana = len(_KANA.findall(text))
    ascii_count = len(_PRINTABLE_ASCII.findall(text))
    kanji = "".join(_KANJI.findall(text))
    # JIS level 1, the 2,965 everyday kanji, has these lead bytes in EUC-JP.
    common_kanji = sum(b"\xb0" <= one.encode("euc_jp", "ignore") < b"\xd0" for one in kanji)
    # Half-width kana are a single byte in cp932, so any other text can pass for them there.
    half_width = len(_HALF_WIDTH_KANA.findall(text)) * (0.6 if encoding == "cp932" else 1)
    score = (
        kana
        + 0.8 * (common_kanji + len(_FULL_WIDTH.findall(text)))
        + half_width
        + 2 * len(_HALF_WIDTH_VOICED.findall(text))
        - 0.5 * (len(kanji) - common_kanji)
        - 2 * (len(BAD_BYTE.findall(text)) + len(CONTROL.findall(text)))
    )
    if encoding.startswith("utf-16"):
        if sample.isascii() and b"\0" not in sample and kana * 2 < len(text):
            return 0.0  # a column of numbers, not kana
        return (score + ascii_count) / max(1, len(text))
    if ascii_count > 3 * (len(text) - ascii_count) and not kana and not _has_japanese_word(text):
        return 0.0  # accented Latin letters, each of which happens to spell a character
    # ASCII reads the same in every other candidate, so it is no evidence.
    return score / max(1, len(text) - ascii_count)


def _has_japanese_word(text: str) -> bool:
    return re.search(f"{_JAPANESE.pattern}{{2}}", text) is not None


def _guess_foreign_encoding(head: bytes) -> Encoding:
    if CONTROL.search(head.decode("latin-1")):
        raise KugiriError("not a transcript: this is binary data, or text in an unknown encoding")
    from charset_normalizer import from_bytes

    match = from_bytes(head).best()
    if match is None:
        raise KugiriError("cannot tell the character encoding; save the file as UTF-8")
    return Encoding(match.encoding, guessed=True)
