"""Utterance ids and running numbers at the starts of lines, as in Kaldi's `text` files."""

import re
from collections.abc import Sequence
from itertools import pairwise

from sbd.formats.readers.common.names import is_numbered_speaker, is_person
from sbd.formats.readers.common.times import DATE, time_or_none
from sbd.formats.readers.text.stamps import PARTICLE, RANGE

_ID = re.compile(r"\[?(#?[A-Za-z0-9][A-Za-z0-9_./-]*)\]?(?:[:|,](?!\d)\s*|\s+|$)")


def without_ids(lines: Sequence[str]) -> list[str] | None:
    """The lines less their utterance ids or running numbers, if they have those."""
    heads = (_ID.match(line) for line in lines)
    found = {index: head for index, head in enumerate(heads) if head and _is_id(head[1])}
    numbered = {index: head for index, head in found.items() if head[1].lstrip("#").isdecimal()}
    if 2 * len(numbered) > len(found):
        alone = {i: head for i, head in numbered.items() if head.end() == len(lines[i])}
        found = alone if 2 * len(alone) > len(numbered) else numbered
        numbers = [int(head[1].lstrip("#")[:9]) for head in found.values()]
        steps = sum(after == before + 1 for before, after in pairwise(numbers))
        may_be_years = numbers[0] > 1 and (len(numbers) < 3 or 1800 < numbers[0] < 2100)
        if steps < max(1, 0.8 * (len(numbers) - 1)) or may_be_years:
            return None
    else:
        found = {index: head for index, head in found.items() if index not in numbered}
        ids = [head[1] for head in found.values()]
        stems = {re.sub(r"\d+", "", each) for each in ids}
        is_serial = all(re.search(r"[_-]\w*\d\d|\d{3}|\d[_-]\d", each) for each in ids)
        if len(set(ids)) < len(ids) or not (is_serial or len(stems) == 1 < len(ids)):
            return None
    rests = [line[found[i].end() :] if i in found else line for i, line in enumerate(lines)]
    stand_alone = 2 * sum(not rests[index] for index in found) > len(found)
    share = 0.2 if stand_alone or len(found) > max(2, len(numbered)) else 0.7
    taken_up = sum(bool(PARTICLE.match(rests[index])) for index in found)
    if len(found) < share * len(lines) or 2 * taken_up >= len(found) or not any(rests):
        return None
    return rests


def _is_id(word: str) -> bool:
    if word.lstrip("#").isdecimal():
        return True
    is_other = time_or_none(word) is not None or re.fullmatch(DATE, word) or RANGE.fullmatch(word)
    is_speaker = is_numbered_speaker(word) or is_person(word)
    return any(map(str.isdigit, word)) and not is_other and not is_speaker
