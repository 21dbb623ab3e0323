"""The lines around and among a transcript's speech that are not speech: titles, logs, notices."""

import re

from features.language import has_japanese
from sbd.formats.readers.common.names import reads_like_speech
from sbd.formats.readers.common.times import DATE

_NOTICE = re.compile(
    r"(?:文字起こし|書き起こし|トランスクリプト|レコーディング).{0,30}"
    r"(?:(?:開始|停止|終了)しました|(?:生成|作成)(?:した|された|されました)|誤りが含まれ)|"
    r"^[(（]?(?:以上|了)[)）]?$"
)
_SITTING = re.compile(
    r"(?:午[前後])?[\d〇一二三四五六七八九十零]+時\S{0,6}\s*(?:[開閉散延]会|開議|休憩|再開)"
)
_LOG = re.compile(r"\w[:=] |\w=\w|\d%|https?://|\w\.\w+\.\w|^[\[<].*[\]>] .")
_LONGEST_NOTICE = 300


def is_notice(line: str) -> bool:
    """Whether `line` is a tool's remark on its own work, such as that transcription has stopped."""
    return len(line) < _LONGEST_NOTICE and _NOTICE.search(line) is not None


def is_banner(line: str) -> bool:
    """Whether a line above the first time or speaker is anything but speech."""
    return is_notice(line) or not reads_like_speech(line)


def is_noise(line: str) -> bool:
    """Whether a line among Japanese speech is a rule, a date, a log's, or like 午前十時開議."""
    if len(line) >= 3 and not any(map(str.isalnum, line)):
        return not set(line) & set("…。♪？?！!")
    if re.fullmatch(DATE, line) or line.startswith(("＠", "％")):  # the last as in CHAT
        return True
    if has_japanese(line):
        return _SITTING.fullmatch(line) is not None
    return _LOG.search(line[:_LONGEST_NOTICE]) is not None
