"""Chromium, against a real server."""

import shutil
import threading

import pytest

from sbd.review.server import address_of, create_server
from sbd.review.workspace import Workspace
from tests.sbd.review.page.driving import PATIENCE, playwright, settled

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
FLAGS = ["--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("needs chromium on PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM, args=FLAGS)


@pytest.fixture
def workspace(tmp_path):
    with Workspace(tmp_path / "corpus") as workspace:
        yield workspace


@pytest.fixture
def open_tab(browser, workspace):
    """Fails the test on an error in a script, or a request to any other host."""
    server = create_server(workspace, port=0)
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    address, faults, contexts = address_of(server), [], []

    def open_tab(locale="en-GB"):
        context = browser.new_context(viewport={"width": 1366, "height": 768}, locale=locale)
        context.set_default_timeout(PATIENCE)
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("request", lambda request: address in request.url or faults.append(request.url))
        contexts.append(context)
        page = context.new_page()
        page.goto(address)
        return settled(page)

    yield open_tab
    for context in contexts:
        context.close()
    server.shutdown()
    assert faults == []
