"""How long the review page takes to open a two-hour talk, and to show an edit.

    python -m experiments.review_speed

The server runs as a user would run it, and the page in the Chromium on PATH. Times are taken
inside the browser: from navigation or a key press, to the first frame painted after the result
is on the page. An edit's time includes parsing again and syncing to disk.
"""

import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from playwright.sync_api import Page, sync_playwright

from experiments.data import corpus
from features.language import letters_of

CHARACTERS, SECONDS = 45_000, 7200
OPENINGS, PLACES = 5, 30
EDITS = {
    "s": "split or join sentences",
    "b": "split or join bunsetsu",
    "w": "split or join words",
    "n": "set a head",
    "u": "undo",
    "i": "correct a word",
    "v": "change a speaker",
}
# What is typed into the dialog that a key opens. The time then runs from Enter.
TYPED = {"i": "新しい言葉", "v": "佐藤"}
CHROMIUM_FLAGS = ["--disable-quic", "--disable-background-networking", "--disable-component-update"]

# The page is `aria-busy` while it acts. A task queued from a frame callback follows the paint.
_STOPWATCH = """
let started = 0, stop;
window.elapsed = new Promise((resolve) => { stop = resolve; });
addEventListener("keydown", (event) => {
  started = event.timeStamp;
  window.elapsed = new Promise((resolve) => { stop = resolve; });
}, true);
new MutationObserver(() => {
  if (document.body.ariaBusy === "false")
    requestAnimationFrame(() => setTimeout(() => stop(performance.now() - started)));
}).observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
"""


def two_hour_talk() -> str:
    """Diet speeches without punctuation, timed like a recogniser's output: a segment a word."""
    text = letters_of("".join(talk.talk.text for talk in corpus("diet", "dev")))[:CHARACTERS]
    pace = SECONDS / len(text)
    segments = [
        {"start": round(at * pace, 2), "end": round((at + 2) * pace, 2), "text": text[at : at + 2]}
        for at in range(0, len(text), 2)
    ]
    return json.dumps({"segments": segments})


@contextmanager
def served(transcript: str) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch, "lecture.json")
        source.write_text(transcript, encoding="utf-8")
        command = [sys.executable, "-m", "sbd", "review", f"{scratch}/corpus", str(source)]
        with subprocess.Popen([*command, "--port", "0"], stdout=subprocess.PIPE) as server:
            assert server.stdout
            try:
                yield server.stdout.readline().decode().strip()
            finally:
                server.terminate()


def measure(page: Page, address: str) -> dict[str, list[float]]:
    times: dict[str, list[float]] = defaultdict(list)
    page.add_init_script(_STOPWATCH)
    for _ in range(OPENINGS):
        page.goto("about:blank")
        page.goto(address)
        times["open the talk"].append(page.evaluate("elapsed"))

    sentences = page.evaluate("document.querySelectorAll('.sentence').length")
    print(f"{CHARACTERS:,} characters in {sentences:,} sentences")
    for number in random.Random(0).sample(range(sentences - PLACES), PLACES):
        page.evaluate("n => document.querySelectorAll('.sentence')[n].click()", number)
        for key, name in EDITS.items():
            page.wait_for_timeout(100)  # a quick typist
            page.keyboard.press(key)
            if key in TYPED:
                page.keyboard.insert_text(TYPED[key])
                page.wait_for_timeout(100)
                page.keyboard.press("Enter")
            times[name].append(page.evaluate("elapsed"))
            if notice := page.evaluate(
                "document.querySelector('#notice:not([hidden])')?.innerText"
            ):
                raise SystemExit(f"an edit was refused: {notice}")
    return times


def main() -> None:
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        raise SystemExit("this benchmark needs chromium on PATH")
    with served(two_hour_talk()) as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS)
        times = measure(browser.new_page(viewport={"width": 1440, "height": 900}), address)
    print(f"{os.cpu_count()} cores, load average {os.getloadavg()[0]:.1f}\n")
    print("| Action | Runs | Median (ms) | 95th percentile | Slowest |\n|---|--:|--:|--:|--:|")
    for name, values in times.items():
        figures = " | ".join(f"{value:.0f}" for value in np.percentile(values, [50, 95, 100]))
        print(f"| {name} | {len(values)} | {figures} |")


if __name__ == "__main__":
    main()
