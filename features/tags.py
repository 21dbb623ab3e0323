"""Transcribers' tags in a text: sounds such as [拍手], and fillers marked as (F えー)."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from features.letters import Gap
from features.marks import STOPS, Span
from features.support.arrays import Bools, starts_of
from features.talk import Talk
from features.words import Words

_SOUNDS = (
    "笑い?声?|わらい|泣き?声?|拍手|喝采|歓声|悲鳴|音楽|演奏|歌声|鼻歌|咳|咳払い|せき払い|くしゃみ|"
    "ため息|溜息|吐息|息|あくび|舌打ち|沈黙|無言|ざわめき|どよめき|ノイズ|チャイム|ベル|ブザー|"
    "サイレン|ノック|ジングル|(?:の|効果|着信|操作|電子|雑|騒|無|足|物)音|(?:の|鳴き|話し|叫び)声|"
    "聞き?取り?(?:不能|不可)|聞き取れず|聴取不能|不明瞭|者あり|"
    "bgm|music|applause|laugh(?:s|ter|ing)?|coughs?|sighs?|noise|silence|inaudible|crosstalk"
)
# A few words may describe the sound: （会場から大きな拍手）.
_KNOWN_SOUND = rf"(?:[^\W\d_]|[ 　・、]){{0,10}}?(?:{_SOUNDS})"
_SOUND_TAG = re.compile(
    rf"""[(（\[［【〔<＜〈《{{｛]\ ?(?:{_KNOWN_SOUND}|間)\ ?[)）\]］】〕>＞〉》}}｝]
      # Captions put any sound in square brackets. The [保存] of [保存]を押す is a word, though.
      | [\[［]\ ?(?:[ぁ-ヶー一-鿿]{{1,12}}|[a-z][a-z_\ ]{{3,20}})\ ?[\]］]
        (?![がをにはもでのとへやだ(]|から|って)
    """,
    re.VERBOSE | re.IGNORECASE,
)
# F is a filler and D a word fragment, in the notation of CSJ and the corpora that follow it.
FILLER_TAG = re.compile(
    r"[(（](?:[FＦ]|[DＤ]2?)(?:[ 　_:：]|(?=[ぁ-ん]))"
    r"(?P<said>(?![ 　]*[!-'*-~])(?:[^()（）\n]|\([^()\n]{0,20}\)){1,30})[)）]"
)


def sound_spans(text: str) -> list[Span]:
    """Where `text` has sound tags, brackets included."""
    return [tag.span() for tag in _SOUND_TAG.finditer(text)]


def is_sound_tag(text: str) -> bool:
    """Whether `text` is one sound tag and nothing else."""
    return _SOUND_TAG.fullmatch(text.strip()) is not None


def names_a_sound(label: str) -> bool:
    """Whether a label without its brackets is a sound, such as 拍手, rather than a name."""
    return re.fullmatch(_KNOWN_SOUND, label, re.IGNORECASE) is not None


@dataclass(frozen=True, eq=False)
class Tags:
    """Columns over words: which lie in a filler tag, and which in a sound tag."""

    fillers: Bools
    sounds: Bools
    before_stop: Bools  # the last word of a sound tag that the text's own 。 follows

    def set_sounds_apart(self, ends_sentence: Bools) -> Bools:
        """Sentence ends, with more that make a sentence of the tags between two sentences."""
        ends = ends_sentence.copy()
        edges = np.flatnonzero(np.diff(self.sounds, prepend=False, append=False))
        for first, stop in edges.reshape(-1, 2).tolist():
            # At the first word, index -1 is the batch's last word, which ends a sentence too.
            if ends[first - 1]:
                ends[stop - 1] = True
            elif ends[first:stop].any() and not self.before_stop[first:stop].any():
                ends[first - 1] = ends[stop - 1] = True
        return ends


def find_tags(talks: Sequence[Talk], words: Words) -> tuple[Words, Tags]:
    """Find the tags. In the words returned, a tag's brackets no longer look like a quotation's."""
    fillers, sounds, before_stop = np.zeros((3, len(words)), dtype=bool)
    for rows, _ in _tagged_rows(talks, words, FILLER_TAG.finditer):
        fillers[rows] = True
    for rows, following in _tagged_rows(talks, words, _SOUND_TAG.finditer):
        sounds[rows] = True
        before_stop[rows.stop - 1] = following != "" and following in STOPS
    tagged = fillers | sounds
    if tagged.any():
        gaps = words.gap_flags.copy()
        gaps[tagged | np.roll(tagged, -1)] &= ~np.uint8(Gap.OPEN)
        gaps[tagged] &= ~np.uint8(Gap.CLOSE)
        gaps[sounds] |= np.uint8(Gap.SYMBOL)  # so that no comma is added
        words = replace(words, gap_flags=gaps)
    return words, Tags(fillers, sounds, before_stop)


def _tagged_rows(
    talks: Sequence[Talk], words: Words, find: Callable[[str], Iterator[re.Match[str]]]
) -> Iterator[tuple[slice, str]]:
    """The rows of the words in each tag, and the character after the tag."""
    bounds = zip(starts_of(words.talk_ends).tolist(), words.talk_ends.tolist(), strict=True)
    for talk, (first, last) in zip(talks, bounds, strict=True):
        for tag in find(talk.text):
            start, stop = (first + words.starts[first:last].searchsorted(tag.span())).tolist()
            if start < stop:
                yield slice(start, stop), talk.text[tag.end() : tag.end() + 1]
