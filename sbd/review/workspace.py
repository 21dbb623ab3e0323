"""A review folder, open for changes. One process holds it, and one thread changes it at a time."""

import shutil
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Self

from features import user_dictionary
from features.lexicon import Word
from features.support.errors import KugiriError
from features.support.progress import Progress, quiet
from features.talk import Talk
from features.user_dictionary import UserDictionary
from sbd.corpus.review import durable
from sbd.corpus.review.drafts import Draft
from sbd.corpus.review.folder import Folder, number_of
from sbd.corpus.review.names import composed, unused_name
from sbd.corpus.review.records import Record
from sbd.corpus.review.splices import Splice
from sbd.corpus.review.talk_file import Header, TalkFile
from sbd.model.store import ModelFolder
from sbd.review import models
from sbd.review.analyser import Analyser
from sbd.review.edits import Editor, checked_name
from sbd.review.given import annotated_drafts
from sbd.review.inputs import Input, digests_of, talk_of
from sbd.review.refusals import Conflict, NoSuchTalk, Refusal


def revision_of(file: TalkFile) -> str:
    """The source is part of it, as a tab can outlive its server and meet another folder's."""
    return f"{file.header.source[:8]}-{file.revision}"


class Workspace:
    """Talks go by a key: the name of their file, without its suffix."""

    def __init__(self, path: Path, base: Path | None = None) -> None:
        if base:
            ModelFolder(base)  # refuse a wrong one before anything is written
        self.folder = Folder.open_or_create(path)
        held = durable.try_lock(self.folder.lock)
        if held is None:
            raise KugiriError(f"{path}: another kugiri review is using this folder")
        self._held = held
        self._lock = threading.RLock()
        try:
            self._open(base)
        except BaseException:
            held.close()
            raise

    def _open(self, base: Path | None) -> None:
        folder = self.folder
        if base:
            folder.start_from(base)
        models.promote_staged_model(folder)
        shutil.rmtree(folder.scratch, ignore_errors=True)
        folder.scratch.mkdir()
        self._talks = {file.key: file for file in folder.talks()}
        self.dictionary = folder.dictionary()
        self._analyser = self._load_analyser()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._held.close()

    @property
    def round(self) -> int:
        return models.round_of(self.folder, self._analyser.folder)

    @property
    def comparison(self) -> Record | None:
        return models.comparison_of(self.folder, self._analyser.folder)

    def talks(self) -> list[TalkFile]:
        with self._lock:
            return list(self._talks.values())

    @contextmanager
    def talk(self, key: str) -> Iterator[TalkFile]:
        """A talk that no other thread will change within the block."""
        with self._lock:
            if key not in self._talks:
                raise NoSuchTalk("this folder has no such talk")
            yield self._talks[key]

    def change(self, key: str, revision: str, edit: Record) -> Splice | None:
        """Save an edit of the talk as it was at `revision`, and return the sentences changed."""
        with self.talk(key) as file:
            if revision != revision_of(file):
                raise Conflict("the talk was changed in another tab, or analysed again")
            match edit:
                case {"kind": "undo"}:
                    return file.undo()
                case {"kind": "redo"}:
                    return file.redo()
                case {"kind": "done", "done": bool(done)}:
                    mode = edit.get("sentences_only", self.folder.settings.sentences_only)
                    file.mark_done(done, bool(mode))
                case {"kind": "rename", "id": str(name)}:
                    self._rename(file, composed(checked_name(name) or ""))
                case {"kind": "remove"}:
                    self.folder.remove(file)
                    del self._talks[key]
                case _:
                    splice = Editor(file.content, self._analyser).splice_for(edit)
                    return file.edit(edit["kind"], splice) if splice else None
            return None

    def configure(self, sentences_only: bool | None = None, commas: bool | None = None) -> None:
        """Change the settings that are not None."""
        with self._lock:
            settings = self.folder.settings
            if sentences_only is not None:
                settings = replace(settings, sentences_only=sentences_only)
            if commas is not None:
                settings = replace(settings, commas=commas)
            self.folder.remember(settings)

    def find(self, talk: Talk) -> TalkFile | None:
        """The talk that was added from this input, whatever has been done to it since."""
        sources = digests_of(talk)
        return next((file for file in self.talks() if file.header.source in sources), None)

    def add(self, inputs: Iterable[Input], progress: Progress = quiet) -> list[TalkFile]:
        """Analyse and keep the talks that are not blank and not here already."""
        with self._lock:
            known = {file.header.source for file in self._talks.values()}
            new: dict[str, Input] = {}
            for item in inputs:
                sources = digests_of(talk_of(item))
                if talk_of(item).text.strip() and known.isdisjoint(sources):
                    new[sources[0]] = item
            ids = {file.header.id for file in self._talks.values()}
            last = max((number_of(file.path) for file in self._talks.values()), default=0)
            added: list[TalkFile] = []
            all_drafts = self._drafts(list(new.values()))
            for (source, item), drafts in zip(new.items(), all_drafts, strict=True):
                talk = talk_of(item)
                talk_id = unused_name(composed(talk.id), ids.__contains__)
                ids.add(talk_id)
                path = self.folder.path_for(last + len(added) + 1, talk_id)
                annotated = item is not talk
                header = Header(talk_id, source, len(talk.text), self.round, annotated=annotated)
                self._talks[path.stem] = TalkFile.create(path, header, talk, drafts)
                added.append(self._talks[path.stem])
                progress("analysing", len(added) / len(new))
            return added

    def add_word(self, word: Word) -> None:
        with self._lock:
            self._use_dictionary(self.dictionary.adding(word))

    def remove_word(self, surface: str) -> None:
        with self._lock:
            self._use_dictionary(self.dictionary.without(surface))

    def retrain(self, progress: Progress = quiet) -> None:
        """Start a new round. Edits can go on meanwhile."""
        latest = max([self.round, *(file.header.round for file in self.talks())])
        words = models.with_base_words(self.folder, self.dictionary)
        models.stage_model(self.folder, words, latest + 1, progress)
        with self._lock:
            models.promote_staged_model(self.folder)
            self._analyser = self._load_analyser()
        self.refresh(progress)

    def refresh(self, progress: Progress = quiet) -> None:
        """Analyse again the talks that nobody has touched since an earlier round."""
        earlier = (file for file in self.talks() if file.header.round != self.round)
        stale = list(filter(self._is_replaceable, earlier))
        for number, file in enumerate(stale):
            progress("analysing untouched talks", number / len(stale))
            with self._lock:
                if not self._is_replaceable(file):
                    continue
                talk = file.analysis().talk
            [drafts] = self._drafts([talk])
            with self._lock:
                if self._is_replaceable(file):  # someone may have begun on it just now
                    header = replace(file.header, round=self.round, revision=file.revision + 1)
                    self._talks[file.key] = TalkFile.create(file.path, header, talk, drafts)

    def _is_replaceable(self, file: TalkFile) -> bool:
        return self._talks.get(file.key) is file and not (file.touched or file.header.annotated)

    def _drafts(self, inputs: Sequence[Input]) -> Iterator[list[Draft]]:
        analyser, bare = self._analyser, [item for item in inputs if isinstance(item, Talk)]
        analysed = analyser.analyse(bare, self.folder.settings.commas)
        for item in inputs:
            if isinstance(item, Talk):
                yield next(analysed)
            else:
                yield annotated_drafts(analyser.model, item)

    def _rename(self, file: TalkFile, name: str) -> None:
        if not name:
            raise KugiriError("a talk needs a name")
        if any(other.header.id == name for other in self._talks.values() if other is not file):
            raise Refusal("another talk is called {name} already", name=name)
        file.rename(name)

    def _use_dictionary(self, dictionary: UserDictionary) -> None:
        words = models.with_base_words(self.folder, dictionary)
        analyser = Analyser(self._analyser.folder, words)
        path = self.folder.path / user_dictionary.FILE_NAME
        durable.replace_file(path, dictionary.to_text().encode())
        self.dictionary, self._analyser = dictionary, analyser

    def _load_analyser(self) -> Analyser:
        words = models.with_base_words(self.folder, self.dictionary)
        return Analyser(models.current_model(self.folder), words)
