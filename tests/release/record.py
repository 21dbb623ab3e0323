"""How `version-1/` was made. Run it only with commit a319ccb as the importable `sbd`:

PYTHONPATH=CHECKOUT_OF_A319CCB python tests/release/record.py
"""

import json
import shutil
import tempfile
import zlib
from pathlib import Path

import corpus
import numpy as np
import observe
from observe import VERSION_1, edit

import sbd


def train(scratch):
    rows = corpus.talks(500, seed=0)
    (scratch / "treebank.jsonl").write_text("\n".join(map(json.dumps, rows)))
    sbd.train(scratch / "treebank.jsonl", VERSION_1 / "model")


def shrink(model):
    """Coarsen the networks' weights, so that their files compress to less than half."""
    manifest = json.loads((model / "manifest.json").read_bytes())
    for name in manifest["files"]:
        if name.endswith(("network.npz", "linear.npz")):
            arrays = dict(np.load(model / name))
            for key, values in arrays.items():
                if values.dtype == np.float16:
                    step = 1 / 8 if name.endswith("linear.npz") else 1 / 32
                    arrays[key] = np.round(values / step) * step + 0  # no negative zeros
            np.savez_compressed(model / name, **arrays)
            content = (model / name).read_bytes()
            manifest["files"][name] = {"bytes": len(content), "crc32": zlib.crc32(content)}
    (model / "manifest.json").write_text(json.dumps(manifest, indent=1) + "\n")


def review(folder, talk):
    """Make a folder with every kind of edit, a word of its own, and an edit to redo."""
    with observe.review_server(folder) as call:
        call(
            "/api/words",
            {"add": ["区切り帳", "クギリチョー", "区切り帳", "名詞-普通名詞-一般", "", ""]},
        )
        [first] = call("/api/talks?name=station.txt", observe.TEXTS[0].encode())["added"]
        [second] = call("/api/talks?name=timed.json", sbd.write(talk, "json").encode())["added"]
        edit(call, first, kind="boundary", at=3, level="sentence")
        edit(call, first, kind="mark", at=1, mark="？")
        edit(call, first, kind="head", at=5, head=9)
        edit(call, first, kind="label", at=5, label="P")
        edit(call, first, kind="word", at=4, tags=["ケー", "兄", "名詞-普通名詞-一般", "", ""])
        edit(call, first, kind="accept", at=7)
        edit(call, first, kind="accept-sentence", at=7)
        edit(call, first, kind="done", done=True)
        edit(call, second, kind="filler", at=1, filler=True)
        edit(call, second, kind="mark", at=1, mark="？")
        edit(call, second, kind="undo")
        content = observe.review_content(call)
    shutil.copytree(folder, VERSION_1 / "review", ignore=shutil.ignore_patterns(".*"))
    # The folder remembers its model by a path on this machine.
    manifest = json.loads((folder / "review.json").read_bytes()) | {"base": None}
    (VERSION_1 / "review" / "review.json").write_text(json.dumps(manifest, indent=1) + "\n")
    return content


def save(name, value):
    text = json.dumps(value, ensure_ascii=False) + "\n"
    (VERSION_1 / f"{name}.json").write_text(text, encoding="utf-8")


def main(scratch):
    if not (VERSION_1 / "model").exists():
        train(scratch)
    shrink(VERSION_1 / "model")
    model = sbd.load(VERSION_1 / "model")
    save("answers", [observe.answers(model, settings) for settings in observe.SETTINGS])
    save("names", sbd.__all__)
    save("signatures", observe.signatures())
    save("flags", observe.flags())
    analyses = list(model.parse_all([observe.TEXTS[1], observe.timed_talk()], commas=True))
    (VERSION_1 / "output.jsonl").write_text(sbd.write(analyses, "json"), encoding="utf-8")
    save("output-as-read", observe.stored(VERSION_1 / "output.jsonl"))
    save("report", sbd.evaluate(VERSION_1 / "output.jsonl", model).to_dict()["overall"])
    save("review-as-served", review(scratch / "review", analyses[1]))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
