"""Using the page as a person would."""

from base64 import b64encode

import pytest

from features.talk import Talk
from sbd.corpus.review.talk_file import TalkFile
from tests.sbd.review.support import change

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect

PATIENCE = 120_000  # milliseconds, for a busy machine
expect.set_options(timeout=PATIENCE)

_DROP = """files => {
  const dataTransfer = new DataTransfer();
  for (const [name, data] of files) {
    const bytes = Uint8Array.from(atob(data), (byte) => byte.charCodeAt());
    dataTransfer.items.add(new File([bytes], name));
  }
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


def drop(page, files):
    page.evaluate(_DROP, [[name, b64encode(content).decode()] for name, content in files.items()])
    settled(page)


def type_into_dialog(page, key, text):
    """Open a dialog with `key`, type over what it has selected, and save."""
    page.keyboard.press(key)
    page.wait_for_selector("dialog[open]")
    page.keyboard.insert_text(text)
    press(page, "Enter")


def download(page, to, talks, tmp_path):
    page.keyboard.press("e")
    page.select_option("#export-format", to)
    page.select_option("#export-talks", talks)
    with page.expect_download() as started:
        page.keyboard.press("Enter")
    started.value.save_as(path := tmp_path / started.value.suggested_filename)
    return path


def settled(page):
    page.wait_for_selector("body[aria-busy=false]")
    return page


def press(page, keys):
    for key in keys.split():
        page.keyboard.press(key)
    settled(page)


def click(page, selector):
    page.click(selector)
    settled(page)


def layout(page):
    """The transcript, with | after a bunsetsu and / after a sentence."""
    rows = page.locator(".sentence").all()
    return "/".join("|".join(row.locator(".bunsetsu").all_text_contents()) for row in rows)


def add_cut_as(workspace, layout):
    """Add a talk, and cut it in the notation of `layout`, whatever the model made of it."""
    text = layout.replace("|", "").replace("/", "")
    [file] = workspace.add([Talk(text)])
    wanted, at = {}, 0
    for character in layout:
        if character in "|/":
            wanted[at] = "bunsetsu" if character == "|" else "sentence"
        else:
            at += 1
    made = {unit.end for sentence in file.content.sentences for unit in sentence.bunsetsu}
    for at, level in {**dict.fromkeys(made - {len(text)}, "word"), **wanted}.items():
        change(workspace, file.key, kind="boundary", at=at, level=level)
    return file


def saved_arcs(file):
    units = [sentence.bunsetsu for sentence in TalkFile(file.path).analysis().sentences]
    return {b.text: None if b.head is None else tree[b.head].text for tree in units for b in tree}
