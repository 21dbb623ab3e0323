"""Every file in fixtures/ holds the same two sentences, each in its own format."""

from collections.abc import Callable
from pathlib import Path

import pytest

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
