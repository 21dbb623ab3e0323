"""A review folder, open for changes. One process holds it, and one thread changes it at a time."""

import hashlib
import shutil
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain, count
from pathlib import Path
from typing import Self

from features import user_dictionary
from features.lexicon import Word
from features.support.errors import KugiriError
from features.support.progress import Progress, quiet
from features.talk import Talk
from features.user_dictionary import UserDictionary
from sbd.corpus.review import durable
from sbd.corpus.review.drafts import Splice
from sbd.corpus.review.folder import Folder, finished_talks, number_of
from sbd.corpus.review.records import Record
from sbd.corpus.review.talk_file import Header, TalkFile
from sbd.model.store import ModelFolder
from sbd.review import models
from sbd.review.analyser import Analyser
from sbd.review.edits import Editor


class NoSuchTalk(KugiriError):
    """The key names no talk of this folder."""


class Conflict(KugiriError):
    """The talk has changed since the page that wants to change it last saw it."""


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
        self._talks = {file.path.stem: file for file in folder.talks()}
        has_words = (folder.path / user_dictionary.FILE_NAME).exists()
        self.dictionary = UserDictionary.load(folder.path) if has_words else UserDictionary()
        self._analyser = self._load_analyser()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._held.close()

    @property
    def round(self) -> int:
        return models.round_of(self.folder, self._analyser.folder)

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
                    file.mark_done(done)
                    return None
            content = file.content
            splice = Editor(content.talk.text, content.sentences, self._analyser).splice_for(edit)
            return file.edit(edit["kind"], splice) if splice else None

    def add(self, talks: Iterable[Talk], progress: Progress = quiet) -> list[TalkFile]:
        """Analyse and keep the talks that are not blank and not here already."""
        with self._lock:
            known = {file.header.source for file in self._talks.values()}
            ids = {file.header.id for file in self._talks.values()}
            last = max((number_of(file.path) for file in self._talks.values()), default=0)
            offered = {_digest(talk): talk for talk in talks if talk.text.strip()}
            new = {source: talk for source, talk in offered.items() if source not in known}
            analyses = self._analyser.analyse(list(new.values()))
            added: list[TalkFile] = []
            for (source, talk), drafts in zip(new.items(), analyses, strict=True):
                names = chain([talk.id], (f"{talk.id}-{number}" for number in count(2)))
                talk_id = next(name for name in names if name not in ids)
                ids.add(talk_id)
                path = self.folder.path_for(last + len(added) + 1, talk_id)
                header = Header(talk_id, source, len(talk.text), self.round)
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
        talks = finished_talks(self.folder.path)
        latest = max(self.round, *(file.header.round for file in self.talks()))
        words = models.with_base_words(self.folder, self.dictionary)
        models.stage_model(self.folder, talks, words, latest + 1, progress)
        with self._lock:
            models.promote_staged_model(self.folder)
            self._analyser = self._load_analyser()
        self.refresh(progress)

    def refresh(self, progress: Progress = quiet) -> None:
        """Analyse again the talks that nobody has touched since an earlier round."""
        stale = [f for f in self.talks() if not f.touched and f.header.round != self.round]
        for number, file in enumerate(stale):
            progress("analysing untouched talks", number / len(stale))
            talk = TalkFile(file.path).analysis().talk  # a copy of our own needs no lock
            [drafts] = self._analyser.analyse([talk])
            with self._lock:
                if not file.touched:  # someone may have begun on it just now
                    header = replace(file.header, round=self.round, revision=file.revision + 1)
                    self._talks[file.path.stem] = TalkFile.create(file.path, header, talk, drafts)

    def _use_dictionary(self, dictionary: UserDictionary) -> None:
        words = models.with_base_words(self.folder, dictionary)
        analyser = Analyser(self._analyser.folder, words)
        path = self.folder.path / user_dictionary.FILE_NAME
        durable.replace_file(path, dictionary.to_text().encode())
        self.dictionary, self._analyser = dictionary, analyser

    def _load_analyser(self) -> Analyser:
        words = models.with_base_words(self.folder, self.dictionary)
        return Analyser(models.current_model(self.folder), words)


def _digest(talk: Talk) -> str:
    content = f"{talk.id}\n{talk.text}".encode("utf-8", "surrogatepass")
    return hashlib.sha256(content).hexdigest()[:32]
