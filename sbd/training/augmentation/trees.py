"""Written sentences rewritten as speech, with their trees kept."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random

from depparse.chunker import CLAUSE_CONJUNCTIONS
from features.language import letters_of
from features.talk import Talk
from sbd.analysis import Analysis, Bunsetsu, Sentence
from sbd.training.augmentation.speech import CASUAL_ENDINGS, contract

# Repeated entries are chosen more often. The rules find えー and the like, so few are needed here.
_FILLERS = (
    *("なんか", "なんか", "なんか", "なんかね", "なんかこう", "こう", "こう", "こう"),
    *("あのね", "まあ", "ま", "えー", "え", "あ", "いやー", "なんていうか", "ね"),
)
_OPENERS = ("で", "で", "で", "だから", "それで", "あと", "でも", "じゃあ", "はい")
_INTERJECTED = ("ですね", "ですね", "ね", "ね", "さ", "さあ")
_FINAL_PARTICLES = ("よ", "よ", "ね", "ね", "よね", "な", "わ")

_NOUN = "[一-鿿々ァ-ヶー]|[こそあど]れ|こと|もの"
_CASE = re.compile(f"(?:{_NOUN})(?:[はもがをにでへ]|[にでと]は|から|って)(?=、?$)")
_DROPPABLE = re.compile(f"({_NOUN})[はがを](?=、?$)")
_JOINING = re.compile("(?:けど|けれども?|ので|たら|[っしい]て|れば)(?=、?$)")
_FINITE = re.compile("(?:[たるいだうくす]|ません)(?=[。．]$)")
_CLOSED = re.compile("[ぁ-ん](?=[。．！？]$)")
_CONJUNCTION = re.compile(f"(?<=.)(?<!これ)(?:{'|'.join(CLAUSE_CONJUNCTIONS)})[、，]?$")


@dataclass(eq=False)
class _Unit:
    text: str
    head: "_Unit | None" = field(default=None, repr=False)
    label: str = "D"
    filler: bool = False


_Tree = list[_Unit]


def as_speech(gold: Analysis, random: Random) -> Analysis:
    """One speaker's version of a talk: some stumble a lot, and some hardly at all."""
    disfluency = random.random()

    def rewrite(tree: _Tree) -> _Tree:
        if random.random() < 0.12:
            tree = _invert(tree, random)
        for unit in tree:
            unit.text = _colloquial(unit, unit is tree[-1], disfluency, random)
        if len(tree) > 2 and tree[-1].head is None and random.random() < 0.15 * disfluency:
            tree.insert(0, _Unit(random.choice(_OPENERS) + "、", tree[-1]))
        return [each for unit in tree for each in (*_stumble(unit, disfluency, random), unit)]

    return _rewritten(gold, rewrite)


def with_conjunctions_apart(gold: Analysis) -> Analysis:
    """降り、また becomes two bunsetsu with the same head."""

    def rewrite(tree: _Tree) -> _Tree:
        apart = []
        for unit in tree:
            apart.append(unit)
            if (
                unit.head
                and (found := _CONJUNCTION.search(unit.text))
                and letters_of(unit.text[: found.start()])
            ):
                unit.text = unit.text[: found.start()]
                apart.append(_Unit(found.group(), unit.head))
        return apart

    changes = any(_CONJUNCTION.search(b.text) for s in gold.sentences for b in s.bunsetsu)
    return _rewritten(gold, rewrite) if changes else gold


def _invert(tree: _Tree, random: Random) -> _Tree:
    """Move a short dependent of the predicate behind it: 食べたよ、パンを。"""
    root = tree[-1]
    movable = [unit for unit in tree if unit.head is root and _CASE.search(unit.text)]
    if len(tree) > 7 or root.head or not movable or not _CLOSED.search(root.text):
        return tree
    chosen = random.choice(movable)
    moved = [unit for unit in tree if unit is chosen or unit.head is chosen]
    if len(moved) > 2 or any(unit.head in moved for unit in tree if unit not in moved):
        return tree
    particle = random.choice(_FINAL_PARTICLES) if _FINITE.search(root.text) else ""
    chosen.text = chosen.text.rstrip("、") + root.text[-1]
    root.text = root.text[:-1] + particle + "、"
    return [unit for unit in tree if unit not in moved] + moved


def _colloquial(unit: _Unit, last: bool, disfluency: float, random: Random) -> str:
    text = contract(unit.text, random).replace("何か", "なんか")  # the なんか that is meant
    if last:
        casual = random.random() < 0.3
        return _FINITE.sub(rf"\g<0>{random.choice(CASUAL_ENDINGS)}", text) if casual else text
    if (_CASE.search(text) or _JOINING.search(text)) and random.random() < 0.16 * disfluency:
        return text.rstrip("、") + random.choice(_INTERJECTED) + "、"
    return _DROPPABLE.sub(r"\1", text) if random.random() < 0.35 * disfluency else text


def _stumble(unit: _Unit, disfluency: float, random: Random) -> _Tree:
    """What is said before `unit`: a filler, a first try that it repairs, or mostly nothing."""
    chance = random.random() / max(disfluency, 1e-9)
    if chance < 0.08:
        return [_Unit(random.choice(_FILLERS) + "、", filler=True)]
    said = letters_of(unit.text)
    if chance < 0.1 and said and not unit.filler:
        if _CASE.search(said) and random.random() < 0.6:
            said = said[:-1] + random.choice(["", "", "が", "は", "を", "に", "の"])
        return [_Unit(said + "、", unit, "A")]
    return []


def _rewritten(gold: Analysis, rewrite: Callable[[_Tree], _Tree]) -> Analysis:
    sentences, offset = [], 0
    for sentence in gold.sentences:
        tree = [_Unit(b.text, None, b.label, b.filler) for b in sentence.bunsetsu]
        stray = _Unit("")  # stands for a head that is out of range
        for unit, each in zip(tree, sentence.bunsetsu, strict=True):
            if each.head is not None:
                unit.head = tree[each.head] if 0 <= each.head < len(tree) else stray
        tree, start, bunsetsu = rewrite(tree), offset, []
        places = {None: None, stray: len(tree)} | {unit: place for place, unit in enumerate(tree)}
        for unit in tree:
            span = offset, (offset := offset + len(unit.text))
            head = places[unit.head]
            bunsetsu.append(Bunsetsu(unit.text, *span, head, unit.label, filler=unit.filler))
        text = "".join(unit.text for unit in tree)
        sentences.append(Sentence(text, start, offset, sentence.mark, bunsetsu=tuple(bunsetsu)))
    return Analysis(Talk("".join(s.text for s in sentences), gold.talk.id), tuple(sentences))
