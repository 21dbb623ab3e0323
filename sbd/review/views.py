"""What the page is told, as plain data."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

import numpy as np

from features.mark_style import comma_of
from features.timeline import Timeline
from features.user_dictionary import tag_set
from sbd.corpus.review.content import Content
from sbd.corpus.review.conversion import voice_of
from sbd.corpus.review.drafts import Draft
from sbd.corpus.review.folder import Folder
from sbd.corpus.review.records import Record, draft_record
from sbd.corpus.review.splices import Splice
from sbd.corpus.review.talk_file import TalkFile
from sbd.review import media
from sbd.review.retraining import Status
from sbd.review.workspace import Workspace, revision_of


def folder_view(workspace: Workspace, retraining: Status) -> Record:
    folder = workspace.folder
    return {
        "name": folder.name,
        "round": workspace.round,
        "talks": [summary_view(folder, file) for file in workspace.talks()],
        "retraining": asdict(retraining),
        "comparison": workspace.comparison,
        "sentencesOnly": folder.settings.sentences_only,
        "mediaSuffixes": list(media.MEDIA_TYPES),
    }


def summary_view(folder: Folder, file: TalkFile) -> Record:
    header = file.header
    return {
        "key": file.key,
        "id": header.id,
        "characters": file.characters,
        "round": header.round,
        "revision": revision_of(file),
        "done": file.done,
        "sentencesOnly": file.sentences_only,
        "annotated": header.annotated,
        "touched": file.touched,
        "corrections": file.history.corrections,
        "modelErrors": file.history.model_errors,
        "canUndo": bool(file.history.in_force),
        "canRedo": bool(file.history.undone),
        "media": header.media
        and {"name": Path(header.media).name, "found": bool(media.attached(folder, file))},
    }


def talk_view(folder: Folder, file: TalkFile) -> Record:
    content = file.content
    return {
        "summary": summary_view(folder, file),
        "text": content.text,
        "comma": comma_of(content.text),
        "sentences": _sentence_views(content, content.sentences),
    }


def change_view(folder: Folder, file: TalkFile, splice: Splice | None) -> Record:
    """Only the sentences that changed, with their text, however long the talk."""
    view: Record = {"summary": summary_view(folder, file)}
    if not splice:
        return view
    content = file.content
    view["splice"] = {
        "at": splice.at,
        "first": splice.first,
        "replaces": splice.replaces,
        "sentences": _sentence_views(content, splice.sentences),
        "text": "".join(content.text[draft.start : draft.end] for draft in splice.sentences),
    }
    if splice.turns:
        view["speakers"] = list(map(content.timeline.speaker, content.sentences.first_words()))
    return view


def tag_menus() -> dict[str, dict[str, list[str]]]:
    """For each part of speech its inflection types, and for each of those its forms."""
    menus: dict[str, dict[str, list[str]]] = {}
    for pos, inflection_type, form in sorted(tag_set()):
        menus.setdefault(pos, {}).setdefault(inflection_type, []).append(form)
    return menus


def _sentence_views(content: Content, drafts: Sequence[Draft]) -> list[Record]:
    views = []
    for draft in drafts:
        time, _, speaker = voice_of(draft, content.timeline)
        times = _bunsetsu_times(draft, content.timeline)
        views.append({**draft_record(draft), "time": time, "speaker": speaker, "times": times})
    return views


def _bunsetsu_times(draft: Draft, timeline: Timeline) -> list[tuple[float, float]] | None:
    if not timeline.timed:
        return None
    starts = timeline.start_times(np.array([unit.morphemes[0].start for unit in draft.bunsetsu]))
    ends = timeline.end_times(np.array([unit.morphemes[-1].end for unit in draft.bunsetsu]))
    return list(zip(starts.tolist(), ends.tolist(), strict=True))
