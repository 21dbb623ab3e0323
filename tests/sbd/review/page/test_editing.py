"""Editing a talk on the page."""

from dataclasses import replace

from features.talk import Segment, Talk
from sbd.corpus.review.splices import Splice
from tests.sbd.review.page.driving import (
    add_cut_as,
    click,
    expect,
    layout,
    press,
    saved_arcs,
    settled,
    type_into_dialog,
)
from tests.sbd.review.support import change


def test_correcting_from_the_keyboard(open_tab, workspace):
    file = add_cut_as(workspace, "𠮷田さんは|行きました/東京へ")
    page = open_tab()
    press(page, "ArrowDown s")
    assert layout(page) == "𠮷田さんは|行きました|東京へ"

    # The model takes 東京へ for an afterthought, so first make it the head.
    press(page, "ArrowDown n ArrowUp h ArrowDown Enter")
    press(page, "ArrowDown h ArrowUp Enter")
    expect(page.locator("#notice")).to_contain_text("cycle: 東京へ → 行きました → 東京へ")
    expect(page.locator("#saved")).to_have_text("Not changed")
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
        change(workspace, file.key, kind="accept-sentence", at=at)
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
    expect(second.locator("#saved")).to_have_text("Not saved")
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
    type_into_dialog(page, "v", f"{markup}!")
    page.keyboard.press("v")
    expect(page.locator("#speaker-names")).to_contain_text(f"{markup}!")
    press(page, "Escape u")
    assert page.locator("marquee").count() == 0
    assert "".join(page.locator(".bunsetsu").all_text_contents()) == markup
    assert page.locator("#talk-name, .speaker").all_text_contents()[:2] == [markup, markup]


def test_corrected_words_move_the_rest_of_the_talk_and_are_undone(open_tab, workspace):
    add_cut_as(workspace, "𠮷田さんは|笠を|買った/ご視聴ありがとう/雨が|やんだ")
    page = open_tab()
    press(page, "ArrowDown")
    type_into_dialog(page, "i", "雨傘を")
    press(page, "Shift+ArrowDown Shift+ArrowDown")
    page.keyboard.press("i")
    page.fill("#text-box", "")
    press(page, "Enter")
    click(page, ".sentence:last-child .gap")
    assert layout(page) == "𠮷田さんは|雨傘を|買った/雨が/やんだ"
    press(page, "u c")
    assert layout(page) == "𠮷田さんは|雨傘を|買った/雨が、|やんだ"
    press(page, "u u u")
    assert layout(page) == "𠮷田さんは|笠を|買った/ご視聴ありがとう/雨が|やんだ"


def test_typing_outlasts_an_input_methods_enter_and_a_failure(open_tab, workspace):
    add_cut_as(workspace, "笠を|買った")
    page = open_tab()
    page.keyboard.press("i")
    page.fill("#text-box", "傘を買った")
    page.dispatch_event("#text-box", "keydown", {"key": "Enter", "isComposing": True})
    expect(page.locator("#text-dialog")).to_be_visible()
    page.route("**/api/talks/*", lambda route: route.abort(), times=1)
    press(page, "Enter")
    assert layout(page) == "笠を|買った"
    page.keyboard.press("i")
    expect(page.locator("#text-box")).to_have_value("傘を買った")


IN_VIEW = """() => {
  const panel = document.querySelector("#tree").getBoundingClientRect();
  return ["li.selected", "li.head", ".arc.selected"].every((selector) => {
    const box = document.querySelector(`#tree ${selector}`).getBoundingClientRect();
    return panel.top <= box.top + 1 && box.bottom - 1 <= panel.bottom && panel.left <= box.left;
  });
}"""


def test_both_ends_of_a_long_arc_stay_in_view(open_tab, workspace):
    file = add_cut_as(workspace, "私は|" + "駅の|" * 28 + "傘を")
    change(workspace, file.key, kind="head", at=2, head=60)
    page = open_tab()
    assert page.evaluate(IN_VIEW)
    press(page, "h" + " ArrowUp" * 5)
    assert page.evaluate(IN_VIEW)
    press(page, "Escape n End h" + " ArrowUp" * 29 + " Enter")
    assert saved_arcs(file)["傘を"] == "私は"
    assert page.evaluate(IN_VIEW)
    click(page, "#tree .fold")
    assert page.locator("#tree li").count() == 30


def test_the_trees_of_speech_are_spelled_out(open_tab, workspace):
    file = add_cut_as(workspace, "えー|米と|塩を|あれ|買った|駅で")
    [draft] = file.content.sentences
    filler, rice, salt, stray, verb, place = (unit.released() for unit in draft.bunsetsu)
    tree = (
        replace(filler, filler=True),
        replace(rice, filler=False, head=salt.end, label="P", probability=0.8),
        replace(salt, filler=False, head=verb.end),
        replace(stray, filler=False, probability=0.6),
        replace(verb, filler=False),
        replace(place, filler=False, head=verb.end, probability=0.9),
    )
    file.edit("head", Splice(1, 0, 1, (draft.updating(*tree),)))
    page = open_tab()
    assert [" ".join(text.split()) for text in page.locator(".verdict").all_inner_texts()] == [
        "filler",
        "coordination 80%",
        "100%",
        "no head 60%",
        "no head",
        "leftward 90%",
    ]
    assert page.locator(".bunsetsu.doubtful").all_text_contents() == ["あれ"]


def test_without_trees_only_boundaries_are_doubts_and_come_in_reading_order(open_tab, workspace):
    file = add_cut_as(workspace, "私は|傘を|駅で|昨日|買った")
    [draft] = file.content.sentences
    endings = zip(draft.bunsetsu, (0, 0.35, 0, 0.49, 1), strict=True)
    tree = (replace(unit, ending=ending, probability=0.5) for unit, ending in endings)
    file.edit("head", Splice(1, 0, 1, (draft.updating(*tree),)))
    page = open_tab()
    click(page, "text=Sentences only")
    page.reload()
    visited = []
    for keys in ("g", "g", "a g"):
        press(settled(page), keys)
        visited.append(page.locator(".bunsetsu.selected").text_content())
    assert visited == ["傘を", "昨日", "傘を"]
    assert page.locator(".arc").count() == 0
    press(page, "n d")
    assert not any(unit.fixed for unit in file.content.sentences[0].bunsetsu)
    assert [sentence.bunsetsu for sentence in file.gold().sentences] == [()]
