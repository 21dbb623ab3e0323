"""Columns that are not read although they look like speech, times or speakers."""

from sbd.formats.readers.common.messages import quote
from sbd.formats.readers.common.names import hiragana_share
from sbd.formats.readers.tables.columns import TIME_ROLES, Roles
from sbd.formats.readers.tables.content import Column, fit_as_end
from sbd.formats.readers.tables.headers import is_other, role_of

_KINDS = {"text": "speech", "speaker": "speakers"}


def doubts_about(roles: Roles) -> list[str]:
    """A sentence about each such column, which says how to read it."""
    doubts = []
    for column in roles.unused():
        if (role := _likely_role(column, roles)) and role not in roles.chosen:
            name = column.name or str(column.index + 1)
            doubts.append(
                f"{'key' if roles.keyed else 'column'} {quote(name)} looks like "
                f"{_KINDS.get(role, 'times')} but is not used; try --fields {role}={name}"
            )
    return doubts


def _likely_role(column: Column, roles: Roles) -> str | None:
    named = role_of(column.name)
    if named in TIME_ROLES and not column.time_share and not column.has_people:
        return None if named in roles else named
    if is_other(column.name):
        return None
    if column.has_times and (role := _likely_time(column, roles)):
        return role
    are_labels = column.could_have_names or all(len(cell) <= 2 for cell in column.filled)
    # In JSON without times, each object is a talk, and a label is more likely its genre.
    if "speaker" not in roles and are_labels and column.takes_turns:
        return "speaker" if not roles.keyed or "start" in roles else None
    text = roles.found["text"]
    is_speech = not column.could_have_names or hiragana_share("".join(column.filled)) > 0.4
    is_rival = is_speech and column.speech > text.speech / 2
    return "text" if is_rival and (role_of(text.name) != "text" or not text.filled) else None


def _likely_time(column: Column, roles: Roles) -> str | None:
    advances = column.advances(roles.found.get("speaker")) and not column.is_row_number
    if not (start := roles.found.get("start")):
        is_start = column.has_clock_times or (advances and len(column.filled) > 2)
        return "start" if is_start else None
    has_end = "end" in roles or "duration" in roles
    return "end" if advances and not has_end and fit_as_end(start, column) else None
