import shutil
from html.parser import HTMLParser

import pytest
from hypothesis import given

from sbd.formats.writers import write
from tests.sbd.formats.writers.samples import QUICK, RAIN, awkward_talks, bunsetsu, sentence, talk

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")


def tags_of(page):
    tags = set()
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.add(tag)
    parser.feed(page)
    return tags


@QUICK
@given(awkward_talks())
def test_text_never_becomes_markup(analysis):
    assert tags_of(write(analysis, "html")) <= tags_of(write(RAIN, "html"))


@pytest.mark.skipif(CHROMIUM is None, reason="needs chromium on PATH")
def test_the_page_stands_alone_and_its_bunsetsu_fit_their_boxes_and_the_window(tmp_path):
    from playwright.sync_api import sync_playwright

    markup = "<img src=x>&lt;"
    marked_up = talk(sentence(bunsetsu(markup, clause=markup), speaker=markup), id=markup)
    path = tmp_path / "page.html"
    path.write_text(write([RAIN, marked_up], "html"), encoding="utf-8")

    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=CHROMIUM).new_page()
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(path.as_uri())

        assert requests == [path.as_uri()]
        assert page.locator("h2").all_text_contents() == ["demo", markup]
        assert page.locator("li p").last.text_content() == f"{markup}。"
        assert page.locator("img").count() == 0
        assert page.locator(".odds").all_text_contents() == ["0.90", "0.60", "0.80"]
        assert page.locator(".facts .doubtful").all_text_contents() == ["end 0.55"]
        spare_widths = page.locator("rect").evaluate_all(
            "boxes => boxes.map(box => box.getBBox().width - box.nextSibling.getBBox().width)"
        )
        assert len(spare_widths) == 7
        assert min(spare_widths) > 0

        chain = [bunsetsu("雨|と", index + 1, label="P") for index in range(40)]
        page.set_content(write(talk(sentence(*chain, bunsetsu("あ" * 90))), "html"))
        page.set_viewport_size({"width": 500, "height": 2000})
        boxes = page.locator("rect").evaluate_all("all => all.map(e => e.getBoundingClientRect())")
        assert max(box["right"] for box in boxes) < 500
        assert page.locator(".odds").all_text_contents() == ["P"] * 40
