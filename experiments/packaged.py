"""The recipe of the packaged model: `python -m experiments.packaged --cache DIR`."""

import argparse
import json
from pathlib import Path

import sbd
from experiments.data import BOUNDARY_SETS, YODAS_TREES, corpus
from experiments.markdown import print_table
from experiments.stages import add_stage_arguments, packaged_stages
from sbd.model.store import MANIFEST, PACKAGED
from sbd.training.train import build

LICENCE = "CC BY-SA 4.0"
CREDITS = [
    "YODAS: Li et al. 2023 and the videos' makers (CC BY 3.0); transcripts by Takamichi; "
    "marks and trees model-labelled",
    "Multi-Relational Multi-Party Chat Corpus: Tsuda et al. 2025 (CC BY-SA 4.0)",
    "Minutes of the National Diet, 2024-25: the speakers and stenographers (public record)",
    "RealPersonaChat: Yamashita et al. 2023 (CC BY-SA 4.0)",
    "Aozora Bunko: its volunteers (public domain)",
    "JaQuAD: So et al. 2022 and Wikipedia's editors (CC BY-SA 3.0)",
    "KNB Corpus 1.0: (c) 2009 Kurohashi Laboratory, Kyoto University (BSD 3-clause)",
    "Wikipedia Annotated Corpus: Kyoto University Language Media Lab (CC BY-SA 4.0)",
    "J-CRe3: Ueda et al. 2024 (CC BY-SA 4.0)",
    "AMI Meeting Parallel Corpus: Tsuruoka Laboratory (CC BY 4.0)",
    "UD Japanese GSD: UD Japanese contributors (CC BY-SA 4.0)",
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=PACKAGED)
    add_stage_arguments(parser)
    arguments = parser.parse_args()
    out, runner = arguments.out, packaged_stages(arguments.cache, arguments.redo, arguments.jobs)
    build(runner, out)

    dev = {name: corpus(name, "dev") for name in (*BOUNDARY_SETS, YODAS_TREES)}
    scores = {
        each.name: {name: round(100 * measure.f, 1) for name, measure in each.measures.items()}
        for each in sbd.evaluate(dev, sbd.load(out)).corpora
    }
    manifest = json.loads((out / MANIFEST).read_bytes())
    manifest |= {"licence": LICENCE, "credits": CREDITS, "dev_scores": scores}
    text = json.dumps(manifest, ensure_ascii=False, indent=1) + "\n"
    (out / MANIFEST).write_text(text, encoding="utf-8")
    rows = [[name, f"{result.seconds / 60:.1f}"] for name, result in runner.results.items()]
    print_table(f"Saved {out}", ["stage", "minutes of processor time"], rows)


if __name__ == "__main__":
    main()
