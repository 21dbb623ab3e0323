"""What the name of a column, or of a key in JSON, says about its content."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

Columns = dict[str, int]

# For each role, the names that it goes by, best first.
_NAMES = {
    "text": "text transcript transcription utterance sentence content speech punctuatedword word "
    "token caption subtitle dialogue テキスト 発話内容 発言内容 発話 発言 本文 書き起こし "
    "文字起こし 内容 セリフ 台詞 字幕 単語",
    "start": "start starttime begin begintime onset startoffset tmin xmin from time timestamp "
    "timecode 開始 開始時間 開始時刻 時間 時刻 日時 タイムスタンプ タイムコード",
    "end": "end endtime stop stoptime endoffset offset tmax xmax to 終了 終了時間 終了時刻",
    "duration": "duration dur 長さ 継続時間",
    "speaker": "speaker speakername speakerid speakerlabel speakertag spk spkid participant "
    "interlocutor interlocutorid name "
    "話者 話者名 話者id 発話者 発言者 発言者名 スピーカー 名前 氏名",
    "talk": "talk talkid recording recordingid file filename audiofilepath videoid dialogueid "
    "conversationid 講演id 会話id ファイル ファイル名",
    "id": "id",
}
_ROLE_OF = {
    name: (role, rank) for role, names in _NAMES.items() for rank, name in enumerate(names.split())
}
_UNITS = {
    "ms": r"(?<![a-z])(?:ms|msecs?|millis(?:econds?)?)\b|ミリ秒",
    "ticks": r"(?<![a-z])ticks\b",
    "frames": r"(?<![a-z])frames?\b|フレーム",
    "s": r"(?<![a-z])(?:s|secs?|seconds?)\b|(?<!ミリ)秒",
}
_UNIT = re.compile(rf"\(.*\)$|\[.*\]$| - .*|(?: in)? ?(?:{'|'.join(_UNITS.values())})$")
# Columns that could pass for times or speakers by their content.
_OTHER = re.compile(
    r"\b(?:conf|prob|score|index|idx|no\b|num|seq|seek|count|len|lang|locale|type|kind|tag|label|"
    r"status|emotion|sentiment|categor|genre|topic|act\b|pos\b|note|comment|memo|gender|sex|split|"
    r"kana|yomi|reading|temperature|logprob|ratio|char|byte)|番号|連番|信頼度|確信度|文字数|言語|種[類別]|分類|区分|タグ|"
    r"ラベル|感情|話題|議題|品詞|読み|備考|メモ|コメント|性別"
)
_LONGEST_NAME = 60


def named_columns(header: Sequence[str]) -> Columns:
    """The roles that the names in `header` give their columns, "id" among them."""
    known = [(found, index) for index, name in enumerate(header) if (found := _look_up(name))]
    columns = {role: index for (role, _), index in sorted(known, reverse=True)}
    # Beside an onset, an offset is an end. Alone, it is a start.
    if "start" not in columns and "end" in columns and _bare(header[columns["end"]]) == "offset":
        columns["start"] = columns.pop("end")
    return columns


def role_of(name: str) -> str | None:
    """The role that a column of this name has, unless another has a better claim."""
    found = _look_up(name)
    return found[0] if found else None


def unit_of(name: str) -> str | None:
    """The unit in a name such as `start_ms`: s, ms, ticks or frames."""
    words = _words(name)
    if re.search(r"\bhh?:mm|\bmm:ss", words):
        return None
    return next((unit for unit, pattern in _UNITS.items() if re.search(pattern, words)), None)


def is_other(name: str) -> bool:
    """Whether a name, such as `confidence` or 備考, says that its column has none of the roles."""
    return _OTHER.search(_words(name)) is not None


@lru_cache(maxsize=1024)
def _look_up(name: str) -> tuple[str, int] | None:
    """A nested key, such as `offsets.from`, may be known as a whole or by its last part."""
    return _ROLE_OF.get(_bare(name)) or _ROLE_OF.get(_bare(name.rpartition(".")[2]))


def _bare(name: str) -> str:
    return re.sub(r"[\s-]", "", _UNIT.sub("", _words(name)))


def _words(name: str) -> str:
    """`startTimeMs` and `start_time_ms` alike as "start time ms"."""
    plain = unicodedata.normalize("NFKC", name[:_LONGEST_NAME])
    return re.sub(r"(?<=[a-z])(?=[A-Z])|[_.]", " ", plain).lower().strip()
