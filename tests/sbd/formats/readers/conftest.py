"""Every file in fixtures/ holds the same two sentences, each in its own format."""

from collections.abc import Callable
from itertools import pairwise
from pathlib import Path

import pytest

from features.talk import Segment, Talk

_FIXTURES = Path(__file__).parent / "fixtures"


@pytest.fixture(scope="session")
def fixtures() -> Path:
    return _FIXTURES


@pytest.fixture(scope="session", params=sorted(path.name for path in _FIXTURES.iterdir()))
def sample(request: pytest.FixtureRequest) -> Path:
    """Each fixture in turn."""
    return _FIXTURES / str(request.param)


@pytest.fixture
def save(tmp_path: Path) -> Callable[[str, str | bytes], Path]:
    """Write a file exactly as given."""

    def write(name: str, content: str | bytes) -> Path:
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture(scope="session")
def units() -> Callable[[Talk], list[tuple]]:
    """Each line, cue or row of a talk: its text, its speaker, and when it starts."""

    def listed(talk: Talk) -> list[tuple]:
        found = []
        for start, end in pairwise(sorted({0, *talk.unit_ends, len(talk.text)})):
            first = next((s for s in talk.segments if s.end > start), Segment(0, 0))
            found.append((talk.text[start:end].strip(), first.speaker, first.start_time))
        return found

    return listed
