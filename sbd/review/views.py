"""What the page is told, as plain data."""

from collections.abc import Iterable
from dataclasses import asdict

from features.user_dictionary import tag_set
from sbd.corpus.review.conversion import voice_of
from sbd.corpus.review.drafts import Draft, Splice
from sbd.corpus.review.records import Record, draft_record, splice_record
from sbd.corpus.review.talk_file import TalkFile
from sbd.review.retraining import Status
from sbd.review.workspace import Workspace, revision_of


def folder_view(workspace: Workspace, retraining: Status) -> Record:
    return {
        "name": workspace.folder.path.resolve().name,
        "round": workspace.round,
        "talks": [summary_view(file) for file in workspace.talks()],
        "retraining": asdict(retraining),
    }


def summary_view(file: TalkFile) -> Record:
    return {
        "key": file.path.stem,
        "id": file.header.id,
        "characters": file.header.characters,
        "round": file.header.round,
        "revision": revision_of(file),
        "done": file.done,
        "touched": file.touched,
        "corrections": file.corrections,
        "canUndo": file.can_undo,
        "canRedo": file.can_redo,
    }


def talk_view(file: TalkFile) -> Record:
    content = file.content
    sentences = _sentence_views(file, content.sentences)
    return {"summary": summary_view(file), "text": content.talk.text, "sentences": sentences}


def change_view(file: TalkFile, splice: Splice | None) -> Record:
    """Only the sentences that changed, however long the talk."""
    view: Record = {"summary": summary_view(file)}
    if splice:
        sentences = _sentence_views(file, splice.sentences)
        view["splice"] = {**splice_record(splice), "sentences": sentences}
    return view


def tag_menus() -> dict[str, dict[str, list[str]]]:
    """For each part of speech its inflection types, and for each of those its forms."""
    menus: dict[str, dict[str, list[str]]] = {}
    for pos, inflection_type, form in sorted(tag_set()):
        menus.setdefault(pos, {}).setdefault(inflection_type, []).append(form)
    return menus


def _sentence_views(file: TalkFile, drafts: Iterable[Draft]) -> list[Record]:
    timeline, views = file.content.timeline, []
    for draft in drafts:
        time, _, speaker = voice_of(draft, timeline)
        views.append({**draft_record(draft), "time": time, "speaker": speaker})
    return views
