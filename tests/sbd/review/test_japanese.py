"""Every text that the page can show has its Japanese, and no Japanese is left over."""

import ast
import json
import re
from html.parser import HTMLParser
from pathlib import Path

import sbd.review

SOURCE = Path(sbd.review.__file__).parent
STATIC = SOURCE / "static"
STRING = r'"(?:[^"\\]|\\.)*"'
SAME_IN_JAPANESE = {"Kugiri", "JSON Lines", "CaboCha", "KNP", "CoNLL-U"}


def translations():
    source = (STATIC / "scripts" / "japanese.js").read_text(encoding="utf-8")
    pairs = re.findall(rf"^  ({STRING}):\s+({STRING}),$", source, re.MULTILINE)
    assert len(pairs) == len(dict(pairs))
    return {json.loads(english): json.loads(japanese) for english, japanese in pairs}


def texts_of_scripts():
    for path in STATIC.glob("scripts/*.js"):
        source = path.read_text(encoding="utf-8")
        yield from map(json.loads, re.findall(rf"\bt\(({STRING})", source))
        if path.name not in ("japanese.js", "language.js"):
            yield from re.findall(r', "(\{count\} [^"]+)"\)', source)


def texts_of_page():
    texts = []

    class Collector(HTMLParser):
        def handle_starttag(self, tag, attributes):
            texts.extend(text for name, text in attributes if name in ("aria-label", "placeholder"))

        def handle_data(self, data):
            if self.lasttag != "kbd" and re.search("[a-z]{2}", data):
                texts.append(data.strip())

    Collector().feed((STATIC / "index.html").read_text(encoding="utf-8"))
    return texts


def texts_of_server():
    """Refusals and the stages of retraining, wherever they are spelled out in full."""
    senders = {"KugiriError", "Refusal", "NoSuchTalk", "Conflict", "progress", "_report", "adapt"}
    for path in [*SOURCE.glob("*.py"), SOURCE.parent / "corpus" / "review" / "talk_file.py"]:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and ast.unparse(node.func).split(".")[-1] in senders:
                constants = (each.value for each in node.args if isinstance(each, ast.Constant))
                yield from (text for text in constants if isinstance(text, str))


def test_the_translations_are_those_of_the_texts_in_use():
    used = {*texts_of_scripts(), *texts_of_page(), *texts_of_server()}
    assert set(translations()) == used - SAME_IN_JAPANESE


def test_a_translation_has_the_blanks_of_its_english():
    for english, japanese in translations().items():
        assert set(re.findall(r"\{\w+\}", japanese)) == set(re.findall(r"\{\w+\}", english))
