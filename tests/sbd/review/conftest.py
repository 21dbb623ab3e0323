import pytest

from features.user_dictionary import UserDictionary
from sbd.model.store import PACKAGED, ModelFolder
from sbd.review.analyser import Analyser
from sbd.review.workspace import Workspace
from tests.sbd.review.sheet import Sheet
from tests.sbd.review.support import RAIN, SOUP


@pytest.fixture(scope="session")
def packaged():
    return ModelFolder(PACKAGED)


@pytest.fixture(scope="session")
def analyser(packaged):
    return Analyser(packaged, UserDictionary())


@pytest.fixture(autouse=True)
def _load_the_packaged_model_once(monkeypatch, packaged):
    monkeypatch.setattr(
        "sbd.review.models.ModelFolder",
        lambda path: packaged if path == PACKAGED else ModelFolder(path),
    )


@pytest.fixture
def workspace(tmp_path):
    """Its talks have the keys 0001-rain and 0002-soup."""
    with Workspace(tmp_path / "corpus") as workspace:
        workspace.add([RAIN, SOUP])
        yield workspace


@pytest.fixture
def sheet(analyser):
    return lambda layout, *segments: Sheet.cut_as(layout, analyser, segments)
