"""Telling a speaker's name from a heading, and either from speech."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from features.tag_patterns import names_a_sound

if TYPE_CHECKING:
    from features.lexicon import Word
    from features.morphology import Tokenizer

# What recognisers and meeting tools call a speaker whose name they do not know.
NUMBERED_SPEAKER = (
    r"(?:話者|発言者|発話者|話し手|スピーカー|参加者|出席者|speaker|spk|participant|guest)"
    r"[ _-]?(?:\d{1,3}|[a-z?])"
)
_NUMBERED_SPEAKER = re.compile(NUMBERED_SPEAKER, re.IGNORECASE)
_ROLE = re.compile(
    r"[A-Z]|[SP]\d\d?|[FM]\d{1,3}|(?i:(?:ch|channel|user|interviewe[re]|host|moderator|agent|customer|operator|"
    r"caller|assistant|system|teacher|student|unknown(?: speaker)?|speaker)[ _-]?\d{0,2})|"
    r"(?:司会者?|進行|話者|話し手|聞き手|語り手?|ナレーション|ナレーター|インタビュアー|ゲスト|ホスト|"
    r"オペレーター?|ユーザー?|システム|スタッフ|事務局|(?:質問|回答|参加|発表|調査|担当|患|記)者|"
    r"面接官|講師|教師|生徒|学生|医師|店員|顧客|客|男性?|女性?|父|母|私|僕|自分|相手|一同|全員|不明|MC)"
    r" ?[A-Z\d]?\d?|"
    r"(?!皆|みな|たく)\w{0,15}[^\W皆](?:さん|さま|様|くん|君|ちゃん|氏)|"
    r"\w{0,20}(?:先生|教授|委員|議員|大臣|参考人|知事|長官|(?:議|委員|会|社|部|課|局|市|町|村|区|室|校)長)|"
    r"[A-Z][a-z]+,? [A-Z][a-z]+"
)
_HEADING = re.compile(
    r"(?:注意?|注意点|注記|補足|備考|参考|出典|例|例文|結論|結果|理由|原因|目的|概要|要約|要点|まとめ|"
    r"ポイント|メリット|デメリット|長所|短所|利点|欠点|課題|対策|方法|手順|材料|内容|議題|件名|題名|"
    r"タイトル|テーマ|日時|日付|時間|時刻|期間|場所|会場|開始|終了|出席者|欠席者|会議名|作成者|住所|電話|"
    r"重要|速報|メモ|意味|訳|原文|問題?|質問|答え?|回答|図|表|その|ステップ|第\w{1,3}[章節条回部]|"
    r"start|end|text|confidence|language|note|todo|"
    r"url|title|date|time|step|tips?|example|warning|error|info|debug|https?)[ \d]*",
    re.IGNORECASE,
)
_NOT_IN_A_NAME = re.compile(r"[。、！!？?「」『』…=→:]|を|^%|^\W*$|^[\d\W]+$|^\d{4}\D\d\d?\D\d")
_ENDS_LIKE_A_CLAUSE = re.compile(
    r"(?:[^ぁ-ん][はがにでともへの]|[れのでにと]は|です|ます|した|ません|けど|から|ので|して|って|えば|"
    r"ですね|通り|とおり|つまり)$"
)
_SPOKEN_ENDING = re.compile(
    r"(?<!につい)[うくすたつぬむるいねよかだてでがどんわなえ][。．！？!?…ー]*$"
)
_REMARK = re.compile(r" ?\([^()]*\)")
_HIRAGANA = re.compile("[ぁ-ん]")
_LONGEST_NAME, _LONGEST_LATIN_NAME = 30, 40


def could_be_name(label: str) -> bool:
    """Whether nothing in `label` rules out that it is a speaker: most nouns pass."""
    name = unicodedata.normalize("NFKC", label).strip()
    if _NUMBERED_SPEAKER.fullmatch(name):
        return True
    return (
        len(name) <= (_LONGEST_LATIN_NAME if name.isascii() else _LONGEST_NAME)
        and name.count("(") == name.count(")")
        and not _NOT_IN_A_NAME.search(name)
        and not _ENDS_LIKE_A_CLAUSE.search(name)
        and not _HEADING.fullmatch(name)
        and not names_a_sound(name)
    )


def is_numbered_speaker(label: str) -> bool:
    """Whether `label` is like 話者1 or SPEAKER_00, which can be nothing but a speaker."""
    return bool(_NUMBERED_SPEAKER.fullmatch(unicodedata.normalize("NFKC", label).strip()))


@lru_cache(maxsize=4096)
def is_person(label: str) -> bool:
    """Whether `label` is a role, has a title, or is a personal name in the dictionary."""
    if not could_be_name(label):
        return False
    whole = unicodedata.normalize("NFKC", label).strip()
    name = _REMARK.sub("", whole)
    if is_numbered_speaker(name) or _ROLE.fullmatch(name):
        return True
    if name != whole and any(is_person(remark.strip(" ()")) for remark in _REMARK.findall(whole)):
        return True
    if name.isascii():
        return False
    # With さん after it, a surname that is also a place is read as the surname.
    parts = [word.pos for word in words_in(name + "さん")]
    return any("人名" in pos for pos in parts) and all(
        pos.startswith(("名詞", "接尾辞", "補助記号")) for pos in parts
    )


def hiragana_share(text: str) -> float:
    """The share of hiragana among the letters: about 0.6 in speech, and far less in headings."""
    return len(_HIRAGANA.findall(text)) / max(1, sum(map(str.isalnum, text)))


def reads_like_speech(line: str) -> bool:
    """Whether a line is something said, rather than a title, a name or a date."""
    return hiragana_share(line) >= 0.3 and (len(line) > 30 or bool(_SPOKEN_ENDING.search(line)))


def words_in(text: str) -> list["Word"]:
    """The dictionary's words for a short text."""
    lexicon, ids = _tokenizer().tokenize(["".join(c if c.isalnum() else " " for c in text)])
    return [lexicon.words[number] for number in ids]


@cache
def _tokenizer() -> "Tokenizer":
    from features.morphology import Tokenizer  # most files are read without it

    return Tokenizer()
