"""What `--help` shows for a command: its arguments in plain words, its options and examples."""

from typing import Any

from typer.core import TyperCommand

EXAMPLES = {
    "segment": (
        "kugiri segment lecture.txt",
        "kugiri segment whisper.json --out lecture.srt --line-chars 13 --no-marks",
        "kugiri segment recordings/ --out sentences/",
        "my-recogniser | kugiri segment --stream",
    ),
    "parse": (
        "kugiri parse lecture.txt",
        "kugiri parse lecture.txt --out trees.html",
        "kugiri parse recordings/ --out all.conllu",
    ),
    "split": ("kugiri split lecture.txt --drop-fillers",),
    "inspect": ("kugiri inspect meeting.docx", "kugiri inspect log.csv --fields text=3,unit=ms"),
    "train": (
        "kugiri train corpus/ --adapt --out my-model",
        "kugiri train sentences.txt --from lines --adapt --out my-model",
    ),
    "evaluate": (
        "kugiri evaluate held-out/ --errors",
        "kugiri evaluate gold.txt --system other-tool.txt",
        "kugiri evaluate gold.txt --recognised whisper.json",
        "kugiri evaluate held-out/ --model packaged --model my-model",
    ),
    "review": (
        "kugiri review my-corpus recordings/",
        "kugiri review my-corpus --export srt --out subtitles/",
        "kugiri review my-corpus --export conllu > corpus.conllu",
    ),
}


class Command(TyperCommand):
    """Typer's own help gives an argument's Python type, and would run the examples together."""

    def format_options(self, ctx: Any, formatter: Any) -> None:
        sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                if parameter.param_type_name == "argument":
                    sections["Arguments"].append((parameter.metavar or record[0], record[1]))
                else:
                    sections["Options"].append(record)
        for title, rows in sections.items():
            if rows:
                with formatter.section(title):
                    formatter.write_dl(rows)

    def format_epilog(self, ctx: Any, formatter: Any) -> None:
        with formatter.section("Examples"):
            formatter.write("".join(f"  {example}\n" for example in EXAMPLES[self.name or ""]))
