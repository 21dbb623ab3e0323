"""From timed sentences to subtitle cues."""

from collections.abc import Iterator
from itertools import groupby

from features.support.errors import KugiriError
from features.tag_patterns import is_sound_tag
from features.timeline import Timeline
from sbd.analysis import Analysis
from sbd.formats.writers.lines import one_line
from sbd.formats.writers.regular import forests
from sbd.formats.writers.style import Style
from sbd.formats.writers.subtitles.breaks import AT_BUNSETSU
from sbd.formats.writers.subtitles.layout import lay_out, text_of
from sbd.formats.writers.subtitles.pieces import Cutter, Piece
from sbd.formats.writers.subtitles.timing import Cue, schedule
from sbd.formats.writers.text import sentence_text

# A name is shown without words only if the two cannot share a cue.
_AFTER_NAME = 10_000


def cut_cues(analysis: Analysis, style: Style) -> list[Cue]:
    """Cues in order and without overlap."""
    return schedule(list(cues_as_spoken(analysis, style)), style)


def cues_as_spoken(analysis: Analysis, style: Style) -> Iterator[Cue]:
    """The cues of each sentence, with the times of their own words."""
    timeline = Timeline(analysis.talk)
    if not timeline.timed and analysis.talk.text.strip():
        raise KugiriError(f"talk {analysis.talk.id} has no times, so it cannot become subtitles")
    cutter = Cutter(analysis.talk, timeline, style)
    last_name = ""
    for sentence in forests(analysis):
        if not (shown := sentence_text(sentence, style)):
            continue
        name = one_line(sentence.speaker or "") if style.speakers else ""
        if name not in ("", last_name) and not is_sound_tag(shown):
            pieces = cutter.all_pieces(sentence, shown)
            start, last_name = pieces[0].start, name
            pieces.insert(0, Piece(f"（{name}）", "", start, start, AT_BUNSETSU, _AFTER_NAME))
        else:
            pieces = cutter.pieces(sentence, shown)
        # A sound that has a time of its own keeps its own cue, even within a sentence.
        has_sound = cutter.has_timed_sound(sentence)
        runs = groupby(pieces, key=_is_sound) if has_sound else [(False, iter(pieces))]
        cues = [lines for _, run in runs for lines in lay_out(list(run), style)]
        for lines in cues:
            times = round(1000 * lines[0][0].start), round(1000 * lines[-1][-1].end)
            yield Cue(list(map(text_of, lines)), *times, sentence.speaker, len(cues) == 1)


def _is_sound(piece: Piece) -> bool:
    return is_sound_tag(piece.text)
