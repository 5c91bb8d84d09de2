"""afiblab predict"""

import json
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from itertools import combinations
from pathlib import Path
from typing import TYPE_CHECKING

from afiblab.engine.environment import collect_garbage_rarely
from afiblab.errors import AfiblabError

if TYPE_CHECKING:
    from afiblab.prediction import Prediction, Refusal
    from afiblab.prediction.predictor import Predictor

# How each flag's file starts. An earlier one of its kind may be replaced.
_OPENINGS = {"report": b"<!doctype html", "episodes": b"file,start_s", "csv": b"file,signal,model"}
_OPENINGS["review"] = b"file,start_s"
_FOLDERS = ("annotations", "edf-annotations")


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="a recording, an export, or a folder of them")
    add("--signal", type=str.lower, choices=["ecg", "ppg", "rr", "hr"], help="if the file does not tell")
    add("--fs", type=float, metavar="HZ", help="the sampling rate, if the file does not tell")
    add("--channel", metavar="NAME", help="a channel or column: its name, or its number from 1")
    add("--model", metavar="MODEL", help="a shipped model's name, a bundle's folder or an MLflow URI")
    add("--json", action="store_true", help="print a line of JSON for each file")
    add("--csv", type=Path, metavar="FILE.csv", help="save the answers as a table, a row for each recording")
    add(
        "--report",
        type=Path,
        metavar="FILE.html",
        help="draw the heart rate and the strips behind each answer",
    )
    add("--episodes", type=Path, metavar="FILE.csv", help="save the episodes as a table")
    add("--annotations", type=Path, metavar="DIR", help="save the episodes as WFDB annotations, NAME.af")
    add("--edf-annotations", type=Path, metavar="DIR", help="save them as EDF+ annotations, NAME.af.edf")
    add("--review", type=Path, metavar="FILE.csv", help="save labels to correct, the least certain first")


def run(args: Namespace) -> int:
    files = {flag: path for flag in _OPENINGS if (path := getattr(args, flag, None))}
    folders = {flag: path for flag in _FOLDERS if (path := getattr(args, flag.replace("-", "_"), None))}
    _check_outputs(files, folders)
    _start_quickly()
    from afiblab.prediction import Prediction, episode_files, table, words

    episode_files.keep_corrections(files.get("episodes"), files.get("review"))
    predictor, answers = _answer_each(args, files.values())
    judged = [answer for answer in answers if isinstance(answer, Prediction)]
    if not args.json and judged:
        if len(answers) > 1 or answers[0].file not in args.files:
            _print(table.closing_table(answers))
        print(words.NO_DIAGNOSIS, flush=True)
    if "csv" in files:
        table.write_answers(files["csv"], answers)
    if args.episodes:
        episode_files.write_episodes(args.episodes, judged)
    if args.annotations:
        episode_files.write_annotations(args.annotations, judged)
    if "edf-annotations" in folders:
        episode_files.write_edf_annotations(folders["edf-annotations"], judged)
    if "review" in files:
        episode_files.write_review(files["review"], judged)
    if args.report:
        from afiblab.report.recording.page import write_report

        write_report(args.report, answers, predictor.chunks)
    return 0 if len(judged) == len(answers) else 2


def _start_quickly() -> None:
    """The cores are used by files and chunks side by side, and idle BLAS threads would only spin."""
    if "numpy" not in sys.modules:
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        collect_garbage_rarely()


def _answer_each(args: Namespace, outputs: Iterable[Path]) -> "tuple[Predictor, list[Prediction | Refusal]]":
    """Prints each answer as it comes."""
    from afiblab.prediction.inputs import list_recordings
    from afiblab.prediction.parallel import above_progress, map_in_order, with_progress
    from afiblab.prediction.predictor import Predictor

    predictor, answers = Predictor(args.signal, args.fs, args.channel, args.model), []
    recordings = list_recordings(args.files, leave_out=outputs)
    for answer in with_progress(map_in_order(predictor.answer, recordings), len(recordings)):
        answers.append(answer)
        with above_progress():
            if args.json:
                print(json.dumps(answer.as_json()), flush=True)
            else:
                _print_words(answer)
    return predictor, answers


def _check_outputs(files: dict[str, Path], folders: dict[str, Path]) -> None:
    """Before the work, and so that a slip of the hand overwrites no recording."""
    for flag, path in files.items():
        if path.exists():
            if not path.is_file():
                raise AfiblabError(f"--{flag} {path}: give the name of a file.")
            with path.open("rb") as file:
                head = file.read(len(_OPENINGS[flag])).lower()
            if head and head != _OPENINGS[flag] and path.suffix.lower() not in (".html", ".htm"):
                raise AfiblabError(f"--{flag} {path}: the file holds something else. Give another name.")
    for flag, path in folders.items():
        if path.exists() and not path.is_dir():
            raise AfiblabError(f"--{flag} {path}: give the name of a folder.")
    for one, other in combinations(files, 2):
        if files[one].resolve() == files[other].resolve():
            raise AfiblabError(f"--{one} and --{other} both name {files[one]}. Give each its own file.")
    for flag, path in (files | folders).items():
        folder = path if path.is_dir() else next(filter(Path.exists, path.absolute().parents))
        if not folder.is_dir() or not os.access(folder, os.W_OK):
            raise AfiblabError(f"--{flag} {path}: {folder} is not a folder that can be written to.")


def _print_words(answer: "Prediction | Refusal") -> None:
    from afiblab.prediction import Refusal, words

    if isinstance(answer, Refusal):
        print(f"afiblab: {words.printable(answer.error)}", file=sys.stderr, flush=True)
        return
    _print("\n  ".join([words.printable(answer.file), words.headline(answer), *words.details(answer)]))


def _print(paragraph: str) -> None:
    encoding = sys.stdout.encoding or "utf-8"
    print(paragraph.encode(encoding, "backslashreplace").decode(encoding), end="\n\n", flush=True)
