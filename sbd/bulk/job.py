"""What to do with each talk, and the doing of it. This is the part that runs in workers."""

import io
import threading
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from uuid import uuid4

from features.support.errors import KugiriError, KugiriWarning
from features.talk import Talk
from sbd.analysis import Analysis
from sbd.bulk.annotation import warn_of_new_cuts, without_annotation
from sbd.corpus.files import stem_of
from sbd.formats.readers import read_with_annotation
from sbd.formats.readers.common.bad_lines import grouped
from sbd.formats.readers.common.source import display_name
from sbd.formats.writers import Style, Writer, writer_for
from sbd.options import Settings

if TYPE_CHECKING:
    from sbd.model import Model

# Dask runs tasks in threads, but MeCab's tagger and the capture of warnings serve one at a time.
_ONE_AT_A_TIME = threading.Lock()

_TRIAL_TALK = Talk("今日は雨ですね傘を持ってきました")


class Share(NamedTuple):
    """Some talks of a file or, while `talks` is None, the whole of it, still to be read."""

    file: Path
    talks: tuple[Talk, ...] | None = None
    errors: tuple[KugiriError, ...] = ()


class Outcome(NamedTuple):
    """What came of a share: the output of each talk that has one, and why others have none."""

    bodies: list[bytes]
    errors: list[KugiriError]
    characters: int


class Rendered(NamedTuple):
    outcomes: list[Outcome]
    warnings: list[tuple[str, type[Warning]]]


@dataclass(frozen=True, slots=True)
class Job:
    """How to read talks (`format`, `tier`, `fields`), analyse (`options`) and write (`to`) them."""

    to: str = "text"
    parse: bool = False
    style: Style = field(default_factory=Style)
    options: Settings = field(default_factory=Settings)
    model: Path | None = None
    language_model: Path | None = None
    format: str | None = None
    tier: str | None = None
    fields: Mapping[str, str] | None = None
    # A cluster's workers outlive a job, and the folder that they loaded may since be retrained.
    identity: str = field(default_factory=lambda: uuid4().hex, repr=False, compare=False)

    @property
    def writer(self) -> Writer:
        return writer_for(self.to)

    def load_model(self) -> "Model":
        return _load_model(self.model, self.language_model, self.identity)

    def rehearse(self) -> None:
        """Load all that the job uses, and raise if it could not be done for any talk at all."""
        list(self._analyse([_TRIAL_TALK]))

    def read(self, file: Path, on_error: Callable[[KugiriError], None]) -> Iterator[Talk]:
        """As many of a file's talks as can be read. Many bad lines of a kind are one error."""
        with grouped(on_error) as on_bad_line:
            yield from self._read(file, on_bad_line)

    def _read(self, file: Path, on_error: Callable[[KugiriError], None]) -> Iterator[Talk]:
        name = display_name(str(file))
        try:
            items = read_with_annotation(
                file, format=self.format, tier=self.tier, fields=self.fields, on_error=on_error
            )
            found = without_annotation(items, name, self.options.get("keep_sentences", False))
            # An empty file gives no output, but an empty talk among others keeps its line of JSON.
            talks = (talk for talk in found if talk.text or talk.id != stem_of(file))
            if not self.writer.holds_one_talk:
                yield from talks
            elif len(first_two := list(islice(talks, 2))) < 2:
                yield from first_two
            else:
                raise KugiriError(f"{name}: holds several talks, but {self.to} can hold only one")
        except KugiriError as error:
            on_error(error)
        except Exception as error:
            on_error(KugiriError(f"{name}: reading failed unexpectedly with {error!r}"))

    def filled(self, share: Share) -> Share:
        """The share with its talks read."""
        if share.talks is not None:
            return share
        errors: list[KugiriError] = []
        talks = tuple(self.read(share.file, errors.append))
        return Share(share.file, talks, tuple(errors))

    def render(self, shares: Sequence[Share]) -> Rendered:
        """Read, analyse and render a batch. A talk that fails takes no other with it."""
        with _ONE_AT_A_TIME, warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", KugiriWarning)
            shares = [self.filled(share) for share in shares]
            talks = [talk for share in shares for talk in share.talks or ()]
            from_reading = len(caught)
            try:
                bodies: list[bytes | KugiriError] = list(self._bodies(talks))
            except Exception:
                self.rehearse()
                del caught[from_reading:]
                bodies = [self._body_or_error(talk) for talk in talks]
        remaining = iter(bodies)
        outcomes = [_outcome(share, remaining) for share in shares]
        return Rendered(outcomes, [(str(each.message), each.category) for each in caught])

    def _analyse(self, talks: Sequence[Talk]) -> Iterator[Analysis]:
        model = self.load_model()
        needs_trees = self.parse or self.writer.needs_trees or self.style.drop_fillers
        return (model.parse_all if needs_trees else model.segment_all)(talks, **self.options)

    def _bodies(self, talks: Sequence[Talk]) -> Iterator[bytes]:
        for analysis in self._analyse(talks):
            warn_of_new_cuts(analysis)
            body = io.BytesIO()
            body.writelines(map(encode, self.writer.render(analysis, self.style)))
            yield body.getvalue()

    def _body_or_error(self, talk: Talk) -> bytes | KugiriError:
        try:
            return next(self._bodies([talk]))
        except KugiriError as error:
            return error
        except Exception as error:
            return KugiriError(f"talk {talk.id}: failed unexpectedly with {error!r}")


def _outcome(share: Share, remaining: Iterator[bytes | KugiriError]) -> Outcome:
    talks = share.talks or ()
    bodies, errors = [], list(share.errors)
    for body in islice(remaining, len(talks)):
        if isinstance(body, KugiriError):
            errors.append(KugiriError(f"{display_name(str(share.file))}: {body}"))
        else:
            bodies.append(body)
    return Outcome(bodies, errors, sum(len(talk.text) for talk in talks))


def encode(output: str) -> bytes:
    # A talk is named after its file, and a file's name need not be valid Unicode.
    return output.encode("utf-8", "backslashreplace")


@lru_cache(maxsize=1)
def _load_model(path: Path | None, language_model: Path | None, identity: str) -> "Model":
    from sbd.model import load  # slow to import, and the client of a cluster never needs it

    return load(path, language_model=language_model)
