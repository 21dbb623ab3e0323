"""The page as a whole: a round with sound, adding and removing talks, and its language."""

import re

from features.talk import Segment, Talk
from sbd.formats.readers import read_corpus
from sbd.model import load
from tests.sbd.review.page.driving import (
    add_cut_as,
    click,
    download,
    drop,
    expect,
    layout,
    press,
    settled,
    type_into_dialog,
)
from tests.sbd.review.support import RAIN, SOUP, silence

SUBTITLES = """1
00:00:00,500 --> 00:00:01,500
今日は雨が降っています。

2
00:00:02,000 --> 00:00:03,000
笠を持ってきました。

3
00:00:04,000 --> 00:00:05,000
駅まで歩きます。
"""
# A busy machine may be slow to stop, so the tests look at what was asked of the recording.
WATCH = """() => {
  const media = document.querySelector("#media");
  window.heard = [];
  media.addEventListener("seeking", () => heard.push(media.currentTime));
  window.stopped = new Promise((resolve) => {
    media.addEventListener("pause", () => resolve([heard[0], media.currentTime]), { once: true });
  });
}"""


def listen(page, key):
    """The times at which the playback that `key` starts begins and stops."""
    page.evaluate(WATCH)
    page.keyboard.press(key)
    return page.evaluate("stopped")


def test_a_whole_round_with_sound(open_tab, workspace, tmp_path):
    page = open_tab()
    files = {"雨の日.srt": SUBTITLES.encode(), "雨の日.wav": silence(8)}
    drop(page, files | {f"{talk.id}.txt": talk.text.encode() for talk in (SOUP, RAIN)})
    expect(page.locator("#notice")).to_have_text("Added 3 talks. Attached 1 recording.")
    expect(page.locator("#clock")).to_have_text("0:00 / 0:08")

    click(page, ".sentence:nth-child(2) .bunsetsu")
    start, end = listen(page, "Space")
    assert 1.8 < start <= 2 and 3 <= end < 8
    type_into_dialog(page, "i", "赤い傘を")
    type_into_dialog(page, "v", "田中")
    press(page, "c m")
    start, end = listen(page, "p")
    assert start < 2 < 3 < end < 8
    assert page.locator(".sentence.selected").inner_text().startswith("0:02")

    assert listen(page, "Shift+Space")[1] == 8
    expect(page.locator(".bunsetsu.selected")).to_have_text("歩きます。")
    press(page, "d ] d ]")
    expect(page.locator("#no-recording")).to_be_visible()

    page.get_by_role("button", name="Retrain").click()
    expect(page.locator("#notice")).to_contain_text("Round 2 begins")
    expect(page.locator("#comparison")).to_contain_text("F on 1 held-out talk")
    expect(page.locator("#comparison tr").first).to_contain_text(re.compile(r"\d → \d"))
    assert workspace.comparison["talks"] == ["soup"]
    assert load(workspace.folder.model).was_trained_on(SOUP)  # only the trial went without it
    press(page, "d")  # no conflict: the open talk was fetched again
    chart = page.locator("#chart svg").get_attribute("aria-label")
    assert chart == "Mean corrections, round 1: 1, round 2: 0"

    *_, last = read_corpus(download(page, "json", "finished", tmp_path))
    units = [[unit.text for unit in sentence.bunsetsu] for sentence in last.sentences]
    assert "/".join(map("|".join, units)) == layout(page)
    press(page, "[ [")
    subtitles = download(page, "vtt", "open", tmp_path)
    assert subtitles.name == "雨の日.vtt"
    cue = r"00:00:02.000 --> 00:00:03.\d+\n<v 田中>赤い傘を、持ってきました？\n"
    assert re.search(cue, subtitles.read_text(encoding="utf-8"))


def test_a_talk_is_given_a_recording_renamed_and_removed(open_tab, workspace):
    workspace.add([Talk("雨です。", "rain", (Segment(0, 4, 0, 1),))])
    page = open_tab()
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Choose audio or video…").click()
    chooser.value.set_files({"name": "take 1.wav", "mimeType": "audio/wav", "buffer": silence(2)})
    expect(page.locator("#clock")).to_have_text("0:00 / 0:02")
    drop(page, {"take 1.wav": b"not a recording"})
    expect(page.locator("#recording-problem")).to_contain_text("cannot play")

    type_into_dialog(page, "Shift+I", "雨の日")
    expect(page.locator("#talks .name")).to_have_text("雨の日")
    page.click("#talk-name")
    page.get_by_role("button", name="Remove the talk…").click()
    page.get_by_role("button", name="Remove", exact=True).click()
    expect(page.locator("#welcome")).to_be_visible()
    assert workspace.talks() == list(workspace.folder.path.glob("media/*")) == []


def test_the_page_follows_the_browsers_language_until_it_is_switched(open_tab, workspace):
    add_cut_as(workspace, "傘を|Undo")
    page = open_tab("ja-JP")
    press(page, "End h ArrowUp Enter")
    expect(page.locator("#notice")).to_contain_text("循環します：Undo → 傘を → Undo")
    assert page.locator("[data-command=undo]").inner_text() == "元に戻す"
    assert (page.get_attribute("html", "lang"), layout(page)) == ("ja", "傘を|Undo")

    with page.expect_navigation():
        page.get_by_role("button", name="English").click()
    settled(page).reload()
    assert settled(page).locator("[data-command=undo]").inner_text() == "Undo"
    expect(page.locator(".bunsetsu.selected")).to_have_text("Undo")


def test_letter_keys_work_with_a_japanese_input_method_on(open_tab, workspace):
    add_cut_as(workspace, "私は|傘を|買った")
    page = open_tab()
    page.dispatch_event("body", "keydown", {"key": "と", "code": "KeyS"})
    assert layout(settled(page)) == "私は/傘を|買った"
