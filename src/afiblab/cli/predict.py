"""afiblab predict"""

import json
import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from afiblab.errors import AfiblabError

if TYPE_CHECKING:
    from afiblab.prediction import Prediction, Refusal


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="a recording, an export, or a folder of them")
    add("--signal", type=str.lower, choices=["ecg", "ppg", "rr", "hr"], help="if the file does not tell")
    add("--fs", type=float, metavar="HZ", help="the sampling rate, if the file does not tell")
    add("--channel", metavar="NAME", help="a channel or column: its name, or its number from 1")
    add(
        "--model", metavar="BUNDLE_OR_URI", help="a bundle's folder or an MLflow URI (default: our detectors)"
    )
    add("--json", action="store_true", help="print a line of JSON for each file")
    add(
        "--report", type=Path, metavar="FILE.html", help="draw the timeline and the strips behind each answer"
    )
    add("--episodes", type=Path, metavar="FILE.csv", help="save the episodes as a table")
    add("--annotations", type=Path, metavar="DIR", help="save the episodes as WFDB annotations, NAME.af")


def run(args: Namespace) -> int:
    _check_outputs(args)
    from afiblab.prediction import Prediction, episode_files, words
    from afiblab.prediction.predictor import Predictor

    predictor, answers = Predictor(args.signal, args.fs, args.channel, args.model), []
    for answer in predictor.each(args.files):
        answers.append(answer)
        if args.json:
            print(json.dumps(answer.as_json()), flush=True)
        else:
            _print_words(answer)
    judged = [answer for answer in answers if isinstance(answer, Prediction)]
    if args.episodes:
        episode_files.write_episodes(args.episodes, judged)
    if args.annotations:
        episode_files.write_annotations(args.annotations, judged)
    if args.report:
        from afiblab.prediction.page import write_report

        write_report(args.report, answers, predictor.chunks)
    if judged and not args.json:
        print(words.NO_DIAGNOSIS)
    return 0 if len(judged) == len(answers) else 2


def _check_outputs(args: Namespace) -> None:
    """Before the work, and so that a slip of the hand overwrites no recording."""
    for flag, path, opening in (
        ("--report", args.report, b"<!doctype html"),
        ("--episodes", args.episodes, b"file,start_s"),
    ):
        if path and path.exists():
            if not path.is_file():
                raise AfiblabError(f"{flag} {path}: give the name of a file.")
            with path.open("rb") as file:
                head = file.read(len(opening)).lower()
            if head and head != opening and path.suffix.lower() not in (".html", ".htm"):
                raise AfiblabError(f"{flag} {path}: the file holds something else. Give another name.")
    if args.annotations and args.annotations.exists() and not args.annotations.is_dir():
        raise AfiblabError(f"--annotations {args.annotations}: give the name of a folder.")
    if args.report and args.episodes and args.report.resolve() == args.episodes.resolve():
        raise AfiblabError(f"--report and --episodes both name {args.report}. Give each its own file.")
    for flag in ("report", "episodes", "annotations"):
        if path := getattr(args, flag):
            folder = path if path.is_dir() else next(filter(Path.exists, path.absolute().parents))
            if not folder.is_dir() or not os.access(folder, os.W_OK):
                raise AfiblabError(f"--{flag} {path}: {folder} is not a folder that can be written to.")


def _print_words(answer: "Prediction | Refusal") -> None:
    from afiblab.prediction import Refusal, words

    if isinstance(answer, Refusal):
        print(f"afiblab: {words.printable(answer.error)}", file=sys.stderr, flush=True)
        return
    lines = [words.printable(answer.file), words.headline(answer), *words.details(answer)]
    encoding = sys.stdout.encoding or "utf-8"
    print("\n  ".join(lines).encode(encoding, "backslashreplace").decode(encoding), end="\n\n", flush=True)
