"""The recipe of the packaged model: `python -m experiments.packaged`."""

import argparse
import json
import time
from pathlib import Path

import sbd
from experiments.data import BOUNDARY_SETS, corpus, timed_talks
from experiments.measuring import stage_printer
from sbd.model.store import MANIFEST, PACKAGED
from sbd.training.train import train

TEXTS = (*BOUNDARY_SETS, "meetings", "gsd")
LICENCE = "CC BY-SA 4.0"
CREDITS = [
    "Minutes of the National Diet, 2024-25: the speakers and stenographers (public record)",
    "RealPersonaChat: Yamashita et al. 2023 (CC BY-SA 4.0)",
    "KNB Corpus 1.0: (c) 2009 Kurohashi Laboratory, Kyoto University (BSD 3-clause)",
    "Wikipedia Annotated Corpus: Kyoto University Language Media Lab (CC BY-SA 4.0)",
    "J-CRe3: Ueda et al. 2024 (CC BY-SA 4.0)",
    "AMI Meeting Parallel Corpus: Tsuruoka Laboratory (CC BY 4.0)",
    "UD Japanese GSD: UD Japanese contributors (CC BY-SA 4.0)",
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=PACKAGED)
    out = parser.parse_args().out

    started = time.monotonic()
    train(
        {name: corpus(name, "train") for name in TEXTS},
        out,
        arcs_only=["gsd"],
        # The same talks as the jcre3 treebank: as text, they would leak into its held-out part.
        times_only=timed_talks("jcre3/train"),
        progress=stage_printer(),
    )
    report = sbd.evaluate({name: corpus(name, "dev") for name in BOUNDARY_SETS}, sbd.load(out))
    scores = {
        each.name: {name: round(100 * measure.f, 1) for name, measure in each.measures.items()}
        for each in report.corpora
    }
    manifest = json.loads((out / MANIFEST).read_bytes())
    manifest |= {"licence": LICENCE, "credits": CREDITS, "dev_scores": scores}
    text = json.dumps(manifest, ensure_ascii=False, indent=1) + "\n"
    (out / MANIFEST).write_text(text, encoding="utf-8")
    print(f"Saved {out} after {(time.monotonic() - started) / 60:.1f} minutes.")


if __name__ == "__main__":
    main()
