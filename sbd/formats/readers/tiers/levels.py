"""What a tier's name says: that it is speech, that it is something else, and whose it is."""

import re

_SPEECH_LEVELS = (
    "words?|utt(?:erance)?s?|phrases?|sentences?|ipus?|transcript(?:ion)?s?|trans|text|tx|ortho?|"
    "speech|default|単語|発話|発言|書き起こし|転記"
)
_OTHER_WORDS = (
    "phon(?:e|eme|etic)?s?|moras?|syllables?|tones?|kana|readings?|pos|gloss(?:es)?|ft|"
    "translations?|notes?|comments?|memos?|remarks?|descriptions?|topics?|labels?|tags?|acts?|"
    "events?|noises?|emotions?|gestures?|gaze|訳|注"
)
# Japanese names have no spaces, so these count wherever they stand, as in 観察メモ.
_OTHER_PARTS = (
    "音素|モーラ|読み|品詞|翻訳|[英和対]訳|注[釈記]|補足|メモ|コメント|備考|記述|所[感見]|感想|評[価定]|"
    "ラベル|タグ|話題|トピック|状況|場面|行[為動]|動作|表情|感情|雑音|視線|ジェスチャー?"
)
_SPEECH_LEVEL = re.compile(rf"(?<![a-z])(?:{_SPEECH_LEVELS})(?![a-z])", re.IGNORECASE)
_OTHER_LEVEL = re.compile(
    rf"(?<![^\W\d_])(?:{_OTHER_WORDS})(?![^\W\d_])|(?:{_OTHER_PARTS})(?![者員係])", re.IGNORECASE
)


def names_speech(name: str) -> bool:
    """Whether a tier is named for words or utterances."""
    return _SPEECH_LEVEL.search(name) is not None


def names_no_speech(name: str) -> bool:
    """Whether a tier is named for phones, readings, translations, comments or the like."""
    return _OTHER_LEVEL.search(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)) is not None


def owner_in(name: str) -> str:
    """What is left of a name like "田中 - words". May be empty."""
    return _OTHER_LEVEL.sub("", _SPEECH_LEVEL.sub("", name)).strip(" -_@:.()（）")
