"""Polite style to plain: 行きました becomes 行った.

Plain endings look like the start of a relative clause, and the large corpora have few of them.
"""

from random import Random

from features.lexicon import Word

_ROWS = {
    "い": "わうお",
    "き": "かくこ",
    "ぎ": "がぐご",
    "し": "さすそ",
    "ち": "たつと",
    "に": "なぬの",
    "び": "ばぶぼ",
    "み": "まむも",
    "り": "らるろ",
}
_EUPHONY = {"き": "い", "ぎ": "い", "し": "し", "に": "ん", "び": "ん", "み": "ん"}
_HUMBLE = {"おり": ("い", "上一段"), "いたし": ("し", "サ行変格"), "ござい": ("あり", "五段-ラ行")}
# What follows the verb stem, longest first, and the form that takes its place.
_POLITE_ENDINGS = (
    (("ませ", "ん", "でし", "た"), "negative", "なかった"),
    (("ませ", "ん"), "negative", "ない"),
    (("まし", "た"), "past", "た"),
    (("まし", "たら"), "past", "たら"),
    (("まし", "て"), "past", "て"),
    (("ましょう",), "volitional", ""),
    (("ます",), "dictionary", ""),
)


def to_plain(sentence: list[Word], random: Random) -> list[Word]:
    plain: list[Word] = []
    index = 0
    while index < len(sentence):
        word = sentence[index]
        index += 1
        if plain and word.inflection_type == "助動詞-マス":
            rest = tuple(following.surface for following in sentence[index - 1 : index + 3])
            for ending, form, suffix in _POLITE_ENDINGS:
                if rest[: len(ending)] == ending and (verb := _conjugate(plain[-1], form, suffix)):
                    word = plain.pop()._replace(surface=verb, inflection_form="終止形-一般")
                    index += len(ending) - 1
                    break
        elif plain and word.inflection_type == "助動詞-デス":
            following = sentence[index].surface if index < len(sentence) else ""
            if plain[-1].surface == "ん" and following == "か":
                plain[-1] = plain[-1]._replace(surface="の")
            word = word._replace(surface=_copula(plain[-1], word.surface, following, random))
        plain.append(word)
    return plain


def _copula(previous: Word, polite: str, following: str, random: Random) -> str:
    if polite == "でしょう":
        return random.choice(["だろう", "だろう", "でしょ"]) if following != "か" else "だろう"
    if polite == "でし":
        return "だっ" if following == "た" else polite
    if previous.inflection_form or following == "か":
        return ""  # 高いです, 雨ですか
    if following in ("の", "ん"):
        return "な"
    if following in ("。", "？") and not previous.pos.startswith("助詞-準体"):
        return random.choice(["だ", "だ", "", "である"])
    return "だ"


def _conjugate(verb: Word, form: str, suffix: str) -> str | None:
    """The plain `form` of a verb in its continuative form, or None if it has no regular one."""
    stem, kind = _HUMBLE.get(verb.surface, (verb.surface, verb.inflection_type))
    if not stem or not verb.inflection_form.startswith("連用形"):
        return None
    root, last = stem[:-1], stem[-1]
    if kind.startswith("五段"):
        if last not in _ROWS or (last == "い" and "ラ行" in kind):
            return None
        negative, dictionary, volitional = tuple(_ROWS[last])
        euphony = "っ" if verb.lemma == "行く" else _EUPHONY.get(last, "っ")
        if last in "ぎにびみ":
            suffix = suffix.translate(str.maketrans("たて", "だで")) if form == "past" else suffix
        forms = {
            "negative": "" if stem == "あり" else root + negative,
            "past": root + euphony,
            "volitional": root + volitional + "う",
            "dictionary": root + dictionary,
        }
    else:
        forms = {
            "negative": stem,
            "past": stem,
            "volitional": stem + "よう",
            "dictionary": stem + "る",
        }
        if last == "し" and "サ行変格" in kind:
            forms["dictionary"] = root + "する"
        elif stem == "き" and "カ行変格" in kind:
            forms |= {"negative": "こ", "volitional": "こよう", "dictionary": "くる"}
    return forms[form] + suffix
