"""afiblab status"""

from argparse import ArgumentParser, Namespace
from textwrap import fill

from afiblab.engine.environment import prepare_process
from afiblab.engine.lab import enter_lab, study_folder, study_names
from afiblab.studies.status import ResultStatus, study_status


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--study", metavar="NAME", help="a folder in studies/, or demo (default: all that have results)"
    )
    parser.epilog = "It needs no data. Exit status: 0 if every result is current, 1 if not, 2 for an error."


def run(args: Namespace) -> int:
    prepare_process()
    enter_lab()
    studies = [args.study] if args.study else list(filter(_has_results, study_names()))
    statuses: list[ResultStatus] = []
    for study in studies:
        print(study, flush=True)
        found = [one for one in study_status(study).values() if one.exists or not _is_pretraining(one)]
        alike: dict[str, list[str]] = {}
        for status in found:
            alike.setdefault(_summary(status), []).append(status.name)
        for summary, names in alike.items():
            print(fill(", ".join(names), 110, initial_indent="  ", subsequent_indent="  "), summary, sep="\n")
        statuses += [status for status in found if status.exists]
    current = sum(status.is_current for status in statuses)
    if not statuses:
        print("There are no results yet. `afiblab run` makes them.")
        return 1 if args.study else 0
    print(f"\n{current} of {len(statuses)} results are current.")
    if current < len(statuses):
        print("`afiblab verify --study NAME --own-commit` reproduces an older result at its commit.")
    return 0 if current == len(statuses) else 1


def _has_results(study: str) -> bool:
    return any((study_folder(study) / trace).exists() for trace in ("results/study.json", "finished"))


def _is_pretraining(status: ResultStatus) -> bool:
    return status.name in status.study.settings.pretraining


def _summary(status: ResultStatus) -> str:
    if not status.exists:
        return "      not run"
    commit = (
        f"commit {status.origin.commit[:7]} reproduces" if status.origin else "no known commit reproduces"
    )
    lines = [f"{'current' if status.is_current else 'not current'}; {commit} it"]
    lines += [f"{kind}: {words}" for kind, words in status.changes.items()]
    return "\n".join(f"      {line}" for line in lines)
