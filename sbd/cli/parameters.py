"""Arguments and options that several commands share."""

import re
from collections.abc import Collection
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, BadParameter, Option

from features.support.errors import KugiriError
from sbd.formats.readers import FORMATS
from sbd.formats.readers.common.selection import Selection
from sbd.formats.writers import Style
from sbd.model.methods import CHUNKERS, DETECTORS, PARSERS
from sbd.options import Options

DEFAULT = Options()


def _name(flag: str, kind: str, names: Collection[str]) -> Any:
    return Option(flag, metavar="NAME", help=f"{kind}: {', '.join(names)}.")


def check_format(name: str | None) -> None:
    if name is not None and name not in FORMATS:
        raise KugiriError(f"there is no input format {name!r}: choose from {', '.join(FORMATS)}")


def check_style(style: Style, to: str) -> None:
    subtitles = ("srt", "vtt")
    if style.line_chars and to not in subtitles:
        raise KugiriError(f"--line-chars is for subtitles, in srt or vtt, and not for {to}")
    if style.speakers and to not in ("text", *subtitles):
        raise KugiriError(f"--speakers is for text and subtitles, and not for {to}")
    if not style.marks and to not in ("text", *subtitles):
        raise KugiriError(f"--no-marks is for text and subtitles; {to} keeps the input's own text")


def _parse_fields(option: str) -> dict[str, str]:
    """Read `text=body,start=in`. A name alone is the text's."""
    pairs = (part.rpartition("=") for part in re.split(r"[,、，]\s*(?=\w+\s*=)", option))
    fields = {role.strip() or "text": name.strip() for role, _, name in pairs}
    try:
        Selection(fields=fields)
    except KugiriError as error:
        raise BadParameter(str(error)) from None
    return fields


Inputs = Annotated[
    list[str], Argument(metavar="INPUT", help="Files, folders, globs, or - for standard input.")
]
Corpora = Annotated[
    list[str],
    Argument(metavar="CORPUS", help="Files, folders or globs of punctuated text or treebanks."),
]
From = Annotated[str | None, _name("--from", "Input format, if detection goes wrong", FORMATS)]
Tier = Annotated[
    str | None,
    Option(
        "--tier", metavar="NAME", help="Tier of a TextGrid or ELAN file, or sheet of a workbook."
    ),
]
Fields = Annotated[
    dict[str, str] | None,
    Option(
        "--fields",
        metavar="ROLE=NAME,...",
        parser=_parse_fields,
        help="Columns of a table or keys of JSON to read as text, start, end, duration, speaker "
        "or talk, and the unit of times: text=body,start=t0,unit=ms.",
    ),
]

ModelFolder = Annotated[
    Path | None,
    Option("--model", metavar="DIR", help="A model to use instead of the packaged one."),
]
LanguageModel = Annotated[
    Path | None,
    Option("--language-model", metavar="FILE", help="Your own ARPA or KenLM binary word n-gram."),
]
Detector = Annotated[str, _name("--detector", "Boundary detector", DETECTORS)]
Parser = Annotated[str, _name("--parser", "Dependency parser", PARSERS)]
Chunker = Annotated[str, _name("--chunker", "Bunsetsu chunker", CHUNKERS)]
Rounds = Annotated[
    int,
    Option("--rounds", metavar="N", help="Times to revise boundaries from a parse, or 0 for none."),
]
Threshold = Annotated[
    float | None,
    Option("--threshold", metavar="P", help="Confidence needed to cut; higher cuts less often."),
]
Beam = Annotated[int, Option("--beam", metavar="N", help="Width of the parser's beam.")]
Commas = Annotated[bool, Option("--commas", help="Restore 、 as well as 。 and ？.")]
Punctuation = Annotated[
    str,
    Option(
        "--punctuation",
        metavar="KIND",
        help="The input's own marks: complete (add no cuts), partial (fill the gaps), or auto.",
    ),
]
KeepSentences = Annotated[
    bool, Option("--keep-sentences", help="Take each line, cue or .jsonl talk as one sentence.")
]

Out = Annotated[
    str | None,
    Option("--out", "-o", metavar="PATH", help="A file, or a folder to mirror the inputs into."),
]
DropFillers = Annotated[bool, Option("--drop-fillers", help="Leave out えー, あの and the like.")]
MaxChars = Annotated[int, Option("--max-chars", metavar="N", help="Longest subtitle cue.")]
LineChars = Annotated[
    int | None,
    Option("--line-chars", metavar="N", help="Wrap a cue into two lines of N full-width letters."),
]
NoMarks = Annotated[bool, Option("--no-marks", help="Leave out 。, and show 、 as a space.")]
Speakers = Annotated[bool, Option("--speakers", help="Name each new speaker in text or SRT.")]
MaxSeconds = Annotated[
    float, Option("--max-seconds", metavar="S", help="Longest time that a cue is shown.")
]
Jobs = Annotated[
    int | None, Option("--jobs", "-j", metavar="N", help="Processes to use.  [default: all cores]")
]
Resume = Annotated[bool, Option("--resume", help="Continue a run into --out that was stopped.")]
Scheduler = Annotated[
    str | None, Option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
]
