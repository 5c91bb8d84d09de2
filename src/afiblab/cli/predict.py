"""afiblab predict"""

import json
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from afiblab.engine.environment import collect_garbage_rarely
from afiblab.errors import AfiblabError

if TYPE_CHECKING:
    from afiblab.prediction import Prediction, Refusal
    from afiblab.prediction.predictor import Predictor
    from afiblab.prediction.progress import Progress

_PIPE_CLOSED = 141  # the status that shells give for it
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
    from afiblab.prediction.inputs import list_recordings
    from afiblab.prediction.parallel import with_progress
    from afiblab.prediction.predictor import Predictor
    from afiblab.prediction.progress import Progress

    episode_files.keep_corrections(files.get("episodes"), files.get("review"))
    predictor = Predictor(args.signal, args.fs, args.channel, args.model)
    recordings = list_recordings(args.files, leave_out=files.values())
    outputs = [files.get("csv"), *files.values(), *(folder / "predict" for folder in folders.values())]
    output = next(filter(None, outputs), None)
    progress = None
    if output and len(recordings) > 1:
        progress = Progress(output.with_name(f"{output.name}.progress"), predictor.settings)
    answers: list[Prediction | Refusal] = []
    for answer in with_progress(_answer_each(predictor, recordings, progress), len(recordings)):
        answers.append(answer)
        if "csv" in files and len(answers) == 1:
            table.write_answers(files["csv"], answers)
        elif "csv" in files:
            table.append_answer(files["csv"], answer)
        if not _print_answer(answer, args.json) and not output:
            return _PIPE_CLOSED
    predictions = [answer for answer in answers if isinstance(answer, Prediction)]
    if not args.json and predictions:
        if len(answers) > 1 or answers[0].file not in args.files:
            _print(f"{table.closing_table(answers)}\n", sys.stdout)
        _print(words.NO_DIAGNOSIS, sys.stdout)
    if args.episodes:
        episode_files.write_episodes(args.episodes, predictions)
    if args.annotations:
        episode_files.write_annotations(args.annotations, predictions)
    if "edf-annotations" in folders:
        episode_files.write_edf_annotations(folders["edf-annotations"], predictions)
    if "review" in files:
        episode_files.write_review(files["review"], predictions)
    if args.report:
        from afiblab.report.recording.page import write_report

        write_report(args.report, answers, predictor.chunks)
    if progress:
        progress.finish()
    return 0 if len(predictions) == len(answers) else 2


def _start_quickly() -> None:
    """The cores are used by files and chunks side by side, and idle BLAS threads would only spin."""
    if "numpy" not in sys.modules:
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        collect_garbage_rarely()


def _answer_each(
    predictor: "Predictor", recordings: "list[str | Refusal]", progress: "Progress | None"
) -> "Iterator[Prediction | Refusal]":
    """In order. Those of a run that was stopped are taken over, and new ones are saved as they come."""
    from afiblab.prediction import Prediction
    from afiblab.prediction.condensing import condensed
    from afiblab.prediction.parallel import map_in_order

    saved = [progress.saved(file) if progress and isinstance(file, str) else None for file in recordings]
    left = [file for file, answer in zip(recordings, saved, strict=True) if not answer]
    if progress and (done := len(recordings) - len(left)):
        _print(
            f"afiblab: resuming, with {done:,} of {len(recordings):,} recordings done. "
            f"To start afresh, delete {progress.path}.",
            sys.stderr,
        )
    fresh = map_in_order(predictor.answer, left)
    for earlier in saved:
        answer = earlier or next(fresh)
        if not earlier and isinstance(answer, Prediction):  # a refused file is not saved, but tried again
            answer = condensed(answer)  # all answers are held until the end, and a day has 100,000 beats
            if progress:
                progress.save(answer)
        yield answer
    next(fresh, None)  # lets the workers end in peace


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


def _print_answer(answer: "Prediction | Refusal", as_json: bool) -> bool:
    from afiblab.prediction import Refusal, words

    if as_json:
        return _print(json.dumps(answer.as_json()), sys.stdout)
    if isinstance(answer, Refusal):
        return _print(f"afiblab: {words.printable(answer.error)}", sys.stderr)
    lines = [words.printable(answer.file), words.headline(answer), *words.details(answer)]
    return _print("\n  ".join(lines) + "\n", sys.stdout)


def _print(text: str, stream: TextIO) -> bool:
    """False if the stream's reader has just left, as `head` does. What follows is then printed to nowhere."""
    from afiblab.prediction.parallel import above_progress

    encoding = stream.encoding or "utf-8"
    try:
        with above_progress():
            print(text.encode(encoding, "backslashreplace").decode(encoding), file=stream, flush=True)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        return False
    return True
