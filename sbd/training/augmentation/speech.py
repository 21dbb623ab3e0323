"""What speakers do and stenographers take out."""

import re
from random import Random

from features.attributes import is_function_word
from features.kana import TO_HIRAGANA
from features.lexicon import Word

# Repeated entries are chosen more often.
_FILLERS = (
    *("えー", "えー", "えー", "えーと", "えっと", "えーとですね", "え", "あー", "んー"),
    *("あの", "あの", "あのー", "あのー", "その", "そのー"),
    *("まあ", "まあ", "ま", "なんか", "なんか", "こう", "もう"),
)
_OPENERS = (
    *("で", "で", "で", "で", "でまあ", "であの", "でえー"),
    *("だから", "それで", "あと", "でも", "まあ", "えー", "あの", "なんか"),
)
_RESUMERS = ("で", "で", "で", "でまあ", "でえー", "であの", "でですね")
_INTERJECTED = {True: ("ですね", "ですね", "ですね", "ね"), False: ("ね", "さ", "さあ", "ね")}
CASUAL_ENDINGS = (
    "よ",
    "よ",
    "ね",
    "ね",
    "よね",
    "な",
    "なあ",
    "かな",
    "わ",
    "し",
    "けど",
    "じゃん",
)
_CONTRACTIONS = {
    "ている": "てる",
    "ていた": "てた",
    "ていない": "てない",
    "ていま": "てま",
    "ておりま": "てま",
    "ていて": "てて",
    "でございます": "です",
    "であります": "です",
    "ではな": "じゃな",
    "けれども": "けど",
    "ですが": "ですけど",
    "ますが": "ますけど",
    "という": "っていう",
    "てしまっ": "ちゃっ",
    "てしまう": "ちゃう",
    "なければ": "なきゃ",
    "のです": "んです",
    "のだ": "んだ",
    "やはり": "やっぱり",
    "あまり": "あんまり",
}
_TRAILS = re.compile("(けれ?ども?|[すた]が|[すた]から|[のん]で|まして)$")
_CONTRACTIBLE = re.compile("|".join(_CONTRACTIONS))

Unit = list[Word]


def run_on(sentence: list[Word], disfluency: float, random: Random) -> list[list[Word]]:
    """Let a sentence trail off at a けど or a ので, and start the next with で."""
    pieces: list[list[Word]] = [[]]
    for word in sentence:
        trails = (
            word.surface == "、" and len(pieces[-1]) > 5 and _TRAILS.search(_spell(pieces[-1][-3:]))
        )
        if trails and random.random() < 0.25 * disfluency:
            pieces[-1].append(word._replace(surface="。"))
            pieces.append([Word(random.choice(_RESUMERS), "", "", "接続詞", "", ""), word])
        else:
            pieces[-1].append(word)
    return pieces


def to_speech(sentence: list[Word], polite: bool, disfluency: float, random: Random) -> str:
    """`sentence` ends in its mark. `disfluency`, from 0 to 1, is how much this speaker stumbles."""
    *words, mark = sentence
    bunsetsu = _rough_bunsetsu(words)
    spoken = [_spell(unit) for unit in bunsetsu]
    if not polite and words and words[-1].inflection_form and random.random() < 0.35:
        spoken[-1] += random.choice(CASUAL_ENDINGS)
    for index, unit in enumerate(bunsetsu[:-1]):
        if _invites_interjection(unit) and random.random() < 0.15 * disfluency:
            spoken[index] = spoken[index].rstrip("、") + random.choice(_INTERJECTED[polite]) + "、"
    for index, unit in enumerate(bunsetsu):
        pause = index == 0 or spoken[index - 1].endswith("、")
        if random.random() < (0.4 if pause else 0.12) * disfluency:
            spoken[index] = random.choice(_FILLERS) + "、" + spoken[index]
        elif random.random() < 0.03 * disfluency:
            spoken[index] = _false_start(unit, random) + "、" + spoken[index]
    if 1 < len(bunsetsu) < 7 and _can_trail(bunsetsu[0]) and random.random() < 0.15:
        spoken = [*spoken[1:], "、", spoken[0].rstrip("、")]
    elif len(bunsetsu) > 2 and not _is_opener(words[0]) and random.random() < 0.25 * disfluency:
        spoken.insert(0, random.choice(_OPENERS) + "、")
    return contract("".join(spoken), random) + mark.surface


def contract(text: str, random: Random) -> str:
    """Shorten most of what speakers shorten: ている to てる."""

    def spoken(match: re.Match[str]) -> str:
        return _CONTRACTIONS[match.group()] if random.random() < 0.6 else match.group()

    return _CONTRACTIBLE.sub(spoken, text)


def _rough_bunsetsu(words: list[Word]) -> list[Unit]:
    """Cut where an independent word follows a particle or a comma, which is seldom wrong."""
    bunsetsu: list[Unit] = []
    closed = True
    for word in words:
        bound = is_function_word(word) or word.surface == "、" or "非自立" in word.pos
        if not bunsetsu or (closed and not bound and word.lemma not in ("言う", "つく", "因る")):
            bunsetsu.append([])
        bunsetsu[-1].append(word)
        closed = word.surface == "、" or word.pos.startswith("助詞")
    return bunsetsu


def _spell(unit: Unit) -> str:
    return "".join(word.surface for word in unit)


def _last_word(unit: Unit) -> Word:
    return unit[-2] if len(unit) > 1 and unit[-1].surface == "、" else unit[-1]


def _invites_interjection(unit: Unit) -> bool:
    last = _last_word(unit)
    joins = last.pos.startswith(("助詞-格", "助詞-係", "助詞-接続", "接続詞", "副詞"))
    return joins or (last.pos == "助動詞" and last.inflection_form.startswith(("仮定形", "連用形")))


def _is_opener(word: Word) -> bool:
    return word.pos.startswith(("接続詞", "感動詞"))


def _can_trail(unit: Unit) -> bool:
    """Topics, cases and adverbs are what speakers add as an afterthought."""
    last = _last_word(unit)
    return last.surface in ("は", "も", "が", "を", "に", "へ") or last.pos == "副詞"


def _false_start(unit: Unit, random: Random) -> str:
    if random.random() < 0.5 or not unit[0].pronunciation:
        return _spell(unit[: random.randint(1, 2)]).rstrip("、")
    return unit[0].pronunciation[: random.randint(1, 2)].translate(TO_HIRAGANA)
