"""afiblab score"""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from afiblab.errors import AfiblabError

if TYPE_CHECKING:
    from afiblab.evaluation.scored_set import ScoredSet

_OPTION_FLAGS = ("folds", "channel", "signal", "fs", "groups")


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("sets", nargs="+", metavar="SET", help="a data set's name, `cohort`, or a cohort's folder in DIR")
    add("--data", type=Path, required=True, metavar="DIR", help="holds DIR/SET, or is the set's own folder")
    add("--model", metavar="M", help="a shipped model, a bundle or an MLflow URI (default: our detectors)")
    add("--out", type=Path, default=Path("scores"), metavar="DIR", help="for the results (default: scores)")
    add(
        "--flutter",
        choices=["non_af", "af", "exclude"],
        default="non_af",
        help="what flutter counts as (default: non_af)",
    )
    add(
        "--shortest-af",
        type=float,
        default=30.0,
        metavar="SECONDS",
        help="recordings whose AF never lasts this long are reported apart (default: 30)",
    )
    add("--ec57", action="store_true", help="also score the episodes as the standard ANSI/AAMI EC57 does")
    add("--groups", metavar="NAME,NAME", help="further columns of a cohort's table to report scores by")
    add("--folds", metavar="N,N", help="only these of the publisher's folds; PTB-XL's test fold is 10")
    add("--channel", metavar="NAME", help="only this lead or column: its name, or its number from 1")
    add("--signal", metavar="KIND", help="ecg, ppg, rr or hr, for a set or files that hold several")
    add("--fs", metavar="HZ", help="the sampling rate of a cohort's files that do not state it")
    add("--option", action="append", default=[], metavar="NAME=VALUE", help="any other option of a set")


def run(args: Namespace) -> int:
    from afiblab.datasets.named_sets import find_sets
    from afiblab.evaluation.score_files import REPORT, SCORES, check_out_folder, write_tables
    from afiblab.evaluation.scored_set import score_set
    from afiblab.prediction.detector import load_detector
    from afiblab.report.score_page import write_page

    out, options = args.out.expanduser(), _options(args)
    if not (shortest_af_s := getattr(args, "shortest_af", 30.0)) >= 0:
        raise AfiblabError(f"--shortest-af must be 0 or more seconds, not {shortest_af_s:g}.")
    check_out_folder(out)
    detector = None if args.model is None else load_detector(args.model)
    if any(":" in name for name in args.sets):  # a set of the user's own, such as models.patches:Patches
        sys.path.append(str(Path.cwd()))
    named_sets = find_sets(
        args.sets, args.data.expanduser(), options, detector.view.kinds if detector else ()
    )
    sets = []
    for named in named_sets:
        try:
            sets.append(score_set(named, detector, args.flutter, shortest_af_s, getattr(args, "ec57", False)))
            _print_scores(sets[-1])
        except AfiblabError as error:  # the other sets go on
            _say(f"afiblab: {error}", sys.stderr)
    if sets:
        write_tables(out, sets)
        write_page(out / REPORT, sets)
        _say(f"Wrote {out / SCORES} and {out / REPORT}", sys.stdout)
    return 0 if len(sets) == len(named_sets) and not any(scored.refusals for scored in sets) else 2


def _options(args: Namespace) -> dict[str, str]:
    options = {name: getattr(args, name) for name in _OPTION_FLAGS if getattr(args, name, None) is not None}
    for text in args.option:
        name, equals, value = text.partition("=")
        if not equals:
            raise AfiblabError(f"--option {text}: write it as NAME=VALUE.")
        options[name] = value
    return options


def _print_scores(scored: "ScoredSet") -> None:
    from afiblab.report import score_words as words

    for refusal in scored.refusals:
        _say(f"afiblab: {refusal.error}", sys.stderr)
    _say(f"{scored.named.name}: {' '.join(words.counts(scored))}", sys.stdout)
    for row in scored.scores[scored.scores["trait"] == ""].itertuples():
        _say(f"  {row.metric:<35}{words.with_interval(row)}", sys.stdout)
    if note := scored.note:
        _say(f"  Note: {note}", sys.stdout)
    for warning in scored.warnings:
        _say(f"Warning: {warning}", sys.stderr)


def _say(text: str, stream: TextIO) -> None:
    """Whatever a file is called, and whatever a Windows console can show."""
    from afiblab.prediction.words import printable

    encoding = stream.encoding or "utf-8"
    print(printable(text).encode(encoding, "backslashreplace").decode(encoding), file=stream, flush=True)
