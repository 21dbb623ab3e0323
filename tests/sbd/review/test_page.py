"""The page in Chromium, against a real server."""

import shutil
import threading
from dataclasses import replace

import pytest

from features.talk import Segment, Talk
from sbd.corpus.review.drafts import Splice
from sbd.corpus.review.talk_file import TalkFile
from sbd.formats.readers import read_corpus
from sbd.review.server import address_of, create_server
from sbd.review.workspace import Workspace
from tests.sbd.review.support import RAIN, SOUP, after, change, key_of

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
FLAGS = ["--disable-quic", "--disable-background-networking", "--disable-component-update"]
PATIENCE = 120_000  # milliseconds, for a busy machine

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs chromium on PATH")


@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=PATIENCE)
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
    address, faults = address_of(server), []
    context = browser.new_context(viewport={"width": 1400, "height": 800})
    context.set_default_timeout(PATIENCE)
    context.on("weberror", lambda error: faults.append(error.error))
    context.on("request", lambda request: address in request.url or faults.append(request.url))

    def open_tab():
        page = context.new_page()
        page.goto(address)
        return settled(page)

    yield open_tab
    context.close()
    server.shutdown()
    assert faults == []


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
        change(workspace, key_of(file), kind="boundary", at=at, level=level)
    return file


def saved_arcs(file):
    units = [sentence.bunsetsu for sentence in TalkFile(file.path).analysis().sentences]
    return {b.text: None if b.head is None else tree[b.head].text for tree in units for b in tree}


def test_a_whole_round(open_tab, workspace, tmp_path):
    page = open_tab()
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Add transcripts…").click()
    chooser.value.set_files(
        [
            {"name": f"{talk.id}.txt", "mimeType": "text/plain", "buffer": talk.text.encode()}
            for talk in (RAIN, SOUP)
        ]
    )
    expect(page.locator("#talk-name")).to_have_text("rain")

    click(page, f".mark[data-at='{after(RAIN.text, 'います。')}']")
    press(page, "m d")
    expect(page.locator("#talks a").first).to_contain_text("2 corrections")
    corrected = layout(page)
    assert corrected.count("/") == 1

    press(page, "]")
    page.get_by_role("button", name="Retrain").click()
    expect(page.locator("#progress")).to_be_visible()
    expect(page.locator("#progress")).to_be_hidden()
    expect(page.locator("#notice")).to_contain_text("Round 2 begins")
    press(page, "d")  # no conflict: the open talk was fetched again
    chart = page.locator("#chart svg").get_attribute("aria-label")
    assert chart == "Mean corrections, round 1: 2, round 2: 0"

    page.keyboard.press("e")
    page.select_option("#export-format", "cabocha")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    download.value.save_as(path := tmp_path / download.value.suggested_filename)
    units = [[b.text for b in s.bunsetsu] for talk in read_corpus(path) for s in talk.sentences]
    assert "/".join(map("|".join, units)) == f"{corrected}/{layout(page)}"


def test_correcting_from_the_keyboard(open_tab, workspace):
    file = add_cut_as(workspace, "𠮷田さんは|行きました/東京へ")
    page = open_tab()
    press(page, "ArrowDown s")
    assert layout(page) == "𠮷田さんは|行きました|東京へ"

    press(page, "ArrowDown h ArrowUp Enter")
    expect(page.locator("#notice")).to_contain_text("cycle: 東京へ → 行きました → 東京へ")
    press(page, "ArrowUp n ArrowDown h ArrowUp Enter l")
    arcs = {"𠮷田さんは": "行きました", "行きました": None, "東京へ": "行きました"}
    assert saved_arcs(file) == arcs
    assert page.locator(".arc.fixed").all_text_contents() == ["P"]

    press(page, "Home Shift+ArrowLeft b")
    assert layout(page) == "𠮷田さん|は|行きました|東京へ"
    press(page, "End Control+z")
    assert layout(page) == "𠮷田さんは|行きました|東京へ"
    page.reload()
    press(settled(page), "Control+Shift+z")
    assert layout(page) == "𠮷田さん|は|行きました|東京へ"
    expect(page.locator("#saved")).to_have_text("Saved")


def test_correcting_with_the_mouse(open_tab, workspace):
    file = add_cut_as(workspace, "私は|傘を|駅で|買いました")
    page = open_tab()
    click(page, "#tree li:nth-child(1) .chooseHead")
    click(page, "#tree li:nth-child(3) .word")
    assert saved_arcs(file)["私は"] == "駅で"
    click(page, "#tree li:nth-child(2) .split")
    assert layout(page) == "私は|傘|を|駅で|買いました"
    page.hover("#tree li:nth-child(2)")
    click(page, "#tree li:nth-child(2) .join")
    click(page, ".gap[data-at='6']")
    assert layout(page) == "私は|傘を|駅で/買いました"
    assert saved_arcs(file)["私は"] == "駅で"


def test_a_new_word_goes_into_the_dictionary(open_tab, workspace):
    add_cut_as(workspace, "区切り丸が|来ました")
    page = open_tab()
    press(page, "ArrowLeft ArrowLeft w")
    page.keyboard.press("t")
    expect(page.locator("#word-surface")).to_have_text("区切り丸")
    page.select_option("#word-pos", "動詞-一般")
    page.select_option("#word-type", "五段-ラ行")
    assert "終止形-一般" in page.locator("#word-form option").all_text_contents()
    page.select_option("#word-pos", "名詞-固有名詞-一般")
    page.fill("#word-sound", "クギリマル")
    press(page, "Enter")
    expect(page.locator("#detail")).to_contain_text("名詞-固有名詞-一般 · 区切り丸 · クギリマル")
    assert [word.surface for word in workspace.dictionary.words] == ["区切り丸"]

    page.keyboard.press("Shift+W")
    page.get_by_role("button", name="Remove 区切り丸").click()
    expect(page.locator("#words")).to_have_text("No words yet.")
    assert workspace.dictionary.words == ()


def test_doubts_are_marked_and_visited_least_confident_first(open_tab, workspace):
    file = add_cut_as(workspace, "私は|傘を|買った/駅で|雨が|やんだ")
    for at in (1, 8):
        change(workspace, key_of(file), kind="accept-sentence", at=at)
    first, second = file.content.sentences
    doubtful = (
        first.updating(replace(first.bunsetsu[1], probability=0.6, fixed=False)),
        second.updating(replace(second.bunsetsu[0], ending=0.45)),
    )
    file.edit("head", Splice(1, 0, 2, doubtful))
    page = open_tab()
    assert page.locator(".bunsetsu.doubtful").all_text_contents() == ["傘を"]
    assert page.locator(".gap.doubtful").get_attribute("data-at") == "9"
    visited = []
    for keys in ("g", "g", "g", "a g"):
        press(page, keys)
        visited.append(page.locator(".bunsetsu.selected").text_content())
    assert visited == ["駅で", "傘を", "駅で", "傘を"]
    expect(page.locator("#doubt-count")).to_have_text("1 doubt")


def test_a_stale_tab_is_told_and_brought_up_to_date(open_tab, workspace):
    add_cut_as(workspace, "私は|傘を|買いました")
    first, second = open_tab(), open_tab()
    press(first, "s")
    press(second, "ArrowDown b")
    expect(second.locator("#notice")).to_contain_text("another tab")
    assert layout(second) == layout(first) == "私は/傘を|買いました"


def test_an_edit_that_was_not_saved_is_not_shown(open_tab, workspace):
    add_cut_as(workspace, "私は|傘を|買いました")
    page = open_tab()
    page.evaluate("() => { window.fetch = () => Promise.reject(new TypeError('offline')) }")
    press(page, "s")
    expect(page.locator("#saved")).to_have_text("Not saved")
    assert layout(page) == "私は|傘を|買いました"


def test_a_transcript_is_never_markup(open_tab, workspace):
    markup = "<marquee>これは</marquee>&amp;です"
    workspace.add([Talk(markup, markup, (Segment(0, len(markup), 0, 1, markup),))])
    page = open_tab()
    press(page, "d End")
    assert page.locator("marquee").count() == 0
    assert "".join(page.locator(".bunsetsu").all_text_contents()) == markup
    assert page.locator("#talk-name, .speaker").all_text_contents()[:2] == [markup, markup]
