"""Punctuation already in a text: the marks that end sentences, and the spans not to be cut."""

import re
from bisect import bisect_right

STOPS = "。｡．.！!？?‼⁇⁈⁉"
QUESTION_MARKS = "？?⁇⁈⁉"
COMMAS = "、､，,"
OPENING = "「｢『（(【〈《〔［[｛{“‘"
CLOSING = "」｣』）)】〉》〕］]｝}”’"

# A bracket left open for longer than this was never meant to be closed.
LONGEST_QUOTATION = 400

_LATIN = "0-9A-Za-z０-９Ａ-Ｚａ-ｚ"
_DIGIT = "0-9０-９"
_UNBREAKABLE = re.compile(
    rf"""(?=[{_LATIN}])(?<![{_LATIN}])(?:
        (?:https?://|ftp://|www\.)[!#-'*-;=?-Z^-z~]*[0-9A-Za-z/=_\-]    # an address
      | (?:Mrs?|Ms|Dr|Prof|St|Jr|Inc|Ltd|Co|vs)[.．]                    # an abbreviation
      | (?:[A-ZＡ-Ｚ][.．]){{2,}}                                       # initials
      | [{_LATIN}]++(?:(?:[.．@_'’:：/\-]|[,，](?=[{_DIGIT}]{{3}}))[{_LATIN}]++)+  # 3.14, 1,000
    )""",
    re.VERBOSE,
)
_STOP = re.compile(
    rf"""[。｡]
      | [！!？?‼⁇⁈⁉](?![！!？?]{{0,5}}(?:って|と)[思言聞])    # unless it is quoted: 本当？と聞いた
      | (?<![.．])(?<!^[{_DIGIT}])[.．](?![.．])             # nor an ellipsis, nor a list's 1.
    """,
    re.VERBOSE | re.MULTILINE,
)
_BRACKET = re.compile(f"[{re.escape(OPENING + CLOSING)}]")
# 「行く。」と言った is one sentence.
_QUOTED_INTO_SENTENCE = re.compile(
    rf"[\W]{{1,6}}?[{re.escape(CLOSING)}][{COMMAS}]?(?:って|[とがをにはもでの]|など)"
)
_PARTNER = dict(zip(CLOSING, OPENING, strict=True))
# What trails a word or a mark: anything up to the next letter or whatever opens onto it.
_LEAD = rf"[{re.escape(OPENING)}]|[#＃@＠$＄¥￥€£]\w|[-−※→>＞●■]{{1,2}} ?\w|(?<=[\s。])[・♪]"
_TRAIL = re.compile(rf"(?:(?!{_LEAD})[\W_])*+")

Span = tuple[int, int]


def unbreakable_spans(text: str) -> list[Span]:
    """Addresses, decimals and the like, whose dots and commas are not punctuation."""
    return [match.span() for match in _UNBREAKABLE.finditer(text)]


def quoted_spans(text: str) -> list[Span]:
    """The outermost pairs of brackets, in order."""
    spans: list[Span] = []
    opened: dict[str, list[int]] = {bracket: [] for bracket in OPENING}
    for match in _BRACKET.finditer(text):
        bracket, position = match.group(), match.start()
        if bracket in opened:
            opened[bracket].append(position)
        elif waiting := opened[_PARTNER[bracket]]:
            start = waiting.pop()
            if position - start <= LONGEST_QUOTATION:
                while spans and spans[-1][1] > start:
                    start = min(start, spans.pop()[0])
                spans.append((start, position + 1))
    return spans


def cut_after(text: str, offset: int) -> int:
    """Where to cut for a unit whose last word ends at `offset`: after what trails the word."""
    trail = _TRAIL.match(text, offset)
    return trail.end() if trail else offset


def stop_positions(text: str, in_quotations: bool = False) -> list[int]:
    """The offsets of the marks that end a sentence. By default, none inside brackets does."""
    positions = [match.start() for match in _STOP.finditer(text)]
    if in_quotations:
        positions = [at for at in positions if not _QUOTED_INTO_SENTENCE.match(text, at)]
    for find_spans in (unbreakable_spans,) if in_quotations else (unbreakable_spans, quoted_spans):
        if positions and (edges := [edge for span in find_spans(text) for edge in span]):
            positions = [at for at in positions if bisect_right(edges, at) % 2 == 0]
    return positions


def marked_ends(text: str, in_quotations: bool = False) -> list[int]:
    """The offset after each sentence-final mark and whatever trails it."""
    ends: list[int] = []
    for position in stop_positions(text, in_quotations):
        if not ends or position >= ends[-1]:
            ends.append(cut_after(text, position))
    return ends


def is_question(text: str) -> bool:
    """Whether there is a question mark after the last letter or digit."""
    for character in reversed(text):
        if character in QUESTION_MARKS:
            return True
        if character.isalnum():
            break
    return False


def open_quotation(text: str) -> int | None:
    """The offset of the first bracket that is still open at the end, and may yet be closed."""
    start = max(len(text) - LONGEST_QUOTATION, 0)
    edges = [edge for span in quoted_spans(text) for edge in span]
    for match in _BRACKET.finditer(text, start):
        if match.group() in OPENING and bisect_right(edges, match.start()) % 2 == 0:
            return match.start()
    return None
