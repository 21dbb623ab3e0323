"""The ids of talks and sentences in KNP and CoNLL-U, which other tools want plain and unique."""

import re
import zlib
from collections.abc import Iterable

_NOT_PLAIN = re.compile(r"[^A-Za-z0-9_-]+")
_NOT_IN_CONLLU = re.compile(r"[\s/]+")
_TALK_OF_SENTENCE = re.compile(rb"^# (?:sent_id = |S-ID:)(\S*)(?=-\d+(?: |$))", re.MULTILINE)
_TALK_NAME = re.compile(rb"^# (?:newdoc id =|S-ID:\S* TALK:).*", re.MULTILINE)


def conllu_id(talk_id: str) -> str:
    """A talk's id as the start of a `sent_id`, in which a slash would name a language."""
    return _NOT_IN_CONLLU.sub("_", talk_id.strip())


def knp_id(talk_id: str) -> str:
    """A talk's id in ASCII letters and digits. A checksum stands for any other characters."""
    if not _NOT_PLAIN.search(talk_id):
        return talk_id
    plain = _NOT_PLAIN.sub("_", talk_id).strip("_-") or "talk"
    return f"{plain}_{zlib.crc32(talk_id.encode('utf-8', 'backslashreplace')):08x}"


class UniqueIds:
    """Renames each talk whose id has been written before: talk, talk_2, talk_3.

    It works on rendered talks, since those are made in several processes that share nothing.
    """

    def __init__(self) -> None:
        self._uses: dict[bytes, int] = {}

    def remember(self, lines: Iterable[bytes]) -> None:
        """Take note of the talks in a file that an earlier run wrote."""
        for line in lines:
            if sentence := _TALK_OF_SENTENCE.match(line):
                self._uses.setdefault(sentence[1], 1)

    def renamed(self, body: bytes) -> bytes:
        """One talk's KNP or CoNLL-U, with an id that no other talk has had."""
        if not (sentence := _TALK_OF_SENTENCE.search(body)):
            return body
        talk, suffix = sentence[1], b""
        while talk + suffix in self._uses:
            self._uses[talk] += 1
            suffix = b"_%d" % self._uses[talk]
        self._uses[talk + suffix] = 1
        for pattern in (_TALK_OF_SENTENCE, _TALK_NAME) if suffix else ():
            body = pattern.sub(rb"\g<0>" + suffix, body)
        return body
