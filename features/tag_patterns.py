"""How transcribers write their tags: sounds such as [拍手], and fillers marked as (F えー)."""

import re

from features.marks import Span

_SOUNDS = (
    "笑い?声?|わらい|泣き?声?|拍手|喝采|歓声|悲鳴|音楽|演奏|歌声|鼻歌|咳|咳払い|せき払い|くしゃみ|"
    "ため息|溜息|吐息|息|あくび|舌打ち|沈黙|無言|ざわめき|どよめき|ノイズ|チャイム|ベル|ブザー|"
    "サイレン|ノック|ジングル|(?:の|効果|着信|操作|電子|雑|騒|無|足|物)音|(?:の|鳴き|話し|叫び)声|"
    "聞き?取り?(?:不能|不可)|聞き取れず|聴取不能|不明瞭|者あり|"
    "bgm|music|applause|laugh(?:s|ter|ing)?|coughs?|sighs?|noise|silence|inaudible|crosstalk"
)
# A few words may describe the sound: （会場から大きな拍手）.
_KNOWN_SOUND = rf"(?:[^\W\d_]|[ 　・、]){{0,10}}?(?:{_SOUNDS})"
SOUND_TAG = re.compile(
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
    return [tag.span() for tag in SOUND_TAG.finditer(text)]


def is_sound_tag(text: str) -> bool:
    """Whether `text` is one sound tag and nothing else."""
    return SOUND_TAG.fullmatch(text.strip()) is not None


def names_a_sound(label: str) -> bool:
    """Whether a label without its brackets is a sound, such as 拍手, rather than a name."""
    return re.fullmatch(_KNOWN_SOUND, label, re.IGNORECASE) is not None
