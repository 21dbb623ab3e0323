"""JSON of no known format: find the list of texts in it, with their times and speakers."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby
from operator import itemgetter

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.common.builder import Piece
from sbd.formats.readers.common.json_fields import JsonObject
from sbd.formats.readers.common.messages import quote
from sbd.formats.readers.common.names import hiragana_share
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.utterances import Utterance, share_out, with_steady_speaker
from sbd.formats.readers.recognisers.json_lists import JsonList, lists_in
from sbd.formats.readers.tables.columns import Roles
from sbd.formats.readers.tables.headers import role_of
from sbd.formats.readers.tables.rows import RowReader, is_one_timeline

# A list with less of the longest one's text is a summary or an excerpt, not the same speech.
_SAME_SPEECH = 0.7


class Texts:
    """A list whose objects have a text."""

    def __init__(self, found: JsonList, roles: Roles, source: Source) -> None:
        self.list, self.roles = found, roles
        self.reader = RowReader(roles, found.rows, source)
        texts = (roles.cell(row, "text") for row in found.rows)
        self.letters = sum(sum(map(str.isalnum, text)) for text in texts)

    @property
    def key(self) -> str:
        return self.roles.found["text"].name

    @property
    def name(self) -> str:
        """The text's key after its list's, by which `--fields` tells it from another list's."""
        return f"{self.list.path}.{self.key}"

    @property
    def merit(self) -> tuple[bool, bool, int]:
        """Times count most, then speakers; and of the same speech, utterances over words."""
        return "start" in self.roles, "speaker" in self.roles, -len(self.list.rows)

    @cached_property
    def pieces(self) -> list[Piece]:
        pieces = []
        for index, row in enumerate(self.list.rows):
            try:
                pieces.append(self.reader.piece(row))
            except KugiriError as error:
                raise KugiriError(f"{self.list.path or 'object'}[{index}]: {error}") from None
        return pieces

    def cells(self, role: str) -> list[str]:
        return [self.roles.cell(row, role) for row in self.list.rows]


def talks_in(objects: list[JsonObject], source: Source, talk_id: str) -> list[Talk]:
    """The talks in one object, or in the objects that are the parts of a file's speech."""
    cues, words = _choose(objects, source)
    cues.reader.report()
    if cues.list.path:
        source.note("list", cues.list.path)
    said = zip(_talk_ids(cues, talk_id), _utterances(cues, words), strict=True)
    return [
        cues.reader.talk(map(itemgetter(1), group), name)
        for name, group in groupby(said, key=itemgetter(0))
    ]


def texts_of(found: JsonList, source: Source) -> Texts | None:
    """The list with its keys' roles, if it has a text."""
    try:
        names = {r: n.removeprefix(f"{found.path}.") for r, n in source.selection.names.items()}
        roles = Roles(found.header, found.rows, names, keyed=True)
    except KugiriError:  # the user's names are those of another list
        return None
    return _texts_if_speech(found, roles, source)


def _texts_if_speech(found: JsonList, roles: Roles, source: Source) -> Texts | None:
    if not (text := roles.found.get("text")):
        return None
    is_named = (
        "text" in source.selection.names or role_of(text.name) == "text" or "text" in text.name
    )
    is_speech = is_named or "start" in roles or hiragana_share("".join(text.filled)) > 0.1
    return Texts(found, roles, source) if is_speech else None


def _choose(objects: list[JsonObject], source: Source) -> tuple[Texts, Texts | None]:
    """The list of utterances, and any list of their words."""
    lists = list(lists_in(objects))
    found = [texts for each in lists if (texts := texts_of(each, source))]
    if not found:
        raise _no_text(lists, source)
    most = max(found, key=lambda texts: (texts.roles.found["text"].speech > 0, texts.letters))
    same = [t for t in found if _SAME_SPEECH * most.letters <= t.letters <= most.letters]
    cues = max(same, key=lambda texts: texts.merit)
    if source.selection.names:  # the names are the utterances', and their words have their own
        for child in cues.list.children.values():
            words = _texts_if_speech(child, Roles(child.header, child.rows, {}, keyed=True), source)
            same += [words] if words else []
    timed = [texts for texts in same if "start" in texts.roles]
    finest = max(timed, key=lambda texts: len(texts.list.rows), default=None)
    if finest is cues and cues.reader.lists_words:
        # The text that the words came from has their punctuation, and is the one to keep.
        wholes = [
            t for t in same if t is not cues and abs(t.letters - cues.letters) <= t.letters / 20
        ]
        cues = max(wholes, key=lambda texts: texts.merit, default=cues)
    _warn_of_rivals(cues, most, [] if timed else found, source)
    return cues, None if finest is cues else finest


def _warn_of_rivals(cues: Texts, fullest: Texts, others: list[Texts], source: Source) -> None:
    """Say so if a list that was not read has much more text, or the only times."""
    timed = [texts for texts in others if "start" in texts.roles]
    rivals = [(fullest, "more text")] if cues.letters < 0.9 * fullest.letters else []
    for rival, gain in [*rivals, *((texts, "times") for texts in timed)][:1]:
        source.tally(
            "rivals",
            f"read {quote(cues.name)} and not {quote(rival.name)}, which has {gain}; "
            f"to read that, try --fields text={rival.name}",
        )


def _no_text(lists: Sequence[JsonList], source: Source) -> KugiriError:
    if source.selection.names:
        text = source.selection.names.get("text", "")
        nearest = max(lists, key=lambda found: (text in found.header, len(found.rows)))
        try:
            Roles(nearest.header, nearest.rows, source.selection.names, keyed=True)
        except KugiriError as error:
            return error
    keys = dict.fromkeys(key for found in lists for key in found.header)
    found = f"it has {quote(', '.join(keys))}" if keys else "it is empty"
    return KugiriError(
        f'expected an object with "text" or a list of texts, but {found}; '
        "name the key as in --fields text=KEY"
    )


def _utterances(cues: Texts, words: Texts | None) -> Iterator[Utterance]:
    owners = words and words.list.owners_in(cues.list)
    if words and owners:
        shares: list[list[Piece]] = [[] for _ in cues.pieces]
        for owner, word in zip(owners, words.pieces, strict=True):
            shares[owner].append(word)
        return map(with_steady_speaker, cues.pieces, shares)
    if words and ("start" in cues.roles or len(cues.pieces) == 1):
        return (with_steady_speaker(*said) for said in share_out(cues.pieces, words.pieces))
    return map(Utterance, cues.pieces)


def _talk_ids(cues: Texts, default: str) -> list[str]:
    """Each utterance's talk. Ids and outer lists divide talks only where time starts again."""
    found, parent = cues.list, cues.list.parent
    divisions = [cues.cells("talk")]
    is_timed = "start" in cues.roles
    if parent and len(parent.cells) > 1:
        names = [
            cells.get("id") or (f"{default}-{n}" if is_timed else "")
            for n, cells in enumerate(parent.cells, 1)
        ]
        has_turns = any(role_of(key) == "speaker" for key in parent.header)
        divisions += [] if has_turns else [[names[owner] for owner in found.owners]]
    if not is_timed and "speaker" not in cues.roles:
        divisions.append([name if not name.isdecimal() else "" for name in cues.cells("id")])
    for ids in divisions:
        firsts = [cues.pieces[i] for i, name in enumerate(ids) if i == 0 or name != ids[i - 1]]
        if all(ids) and len(firsts) > 1 and not is_one_timeline(firsts):
            return ids
    return [default] * len(found.rows)
