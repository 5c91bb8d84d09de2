"""afiblab verify"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from afiblab.engine.disk import needing_space
from afiblab.engine.environment import prepare_process
from afiblab.engine.lab import DEMO, enter_lab
from afiblab.engine.stage import Stage
from afiblab.errors import AfiblabError, unknown
from afiblab.studies.provenance import Origin
from afiblab.studies.status import lab_graph
from afiblab.studies.verify.one_fit import check_fold, fit_and_compare
from afiblab.studies.verify.own_commit import verify_at
from afiblab.studies.verify.records import Conditions, Records, records_of
from afiblab.studies.verify.scratch import run_stage, scratch_lab


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--study", default=DEMO, metavar="NAME", help="a folder in studies/ (default: the demo)")
    add("--data", type=Path, metavar="DIR", help="holds a folder for each data set (default: the lab's own)")
    add("--only", nargs="+", action="extend", metavar="EXPERIMENT", help="check just these experiments")
    add("--fold", metavar="N|final", help="train just this fit, with the recorded search and pretraining")
    add(
        "--own-commit",
        action="store_true",
        help="use the code and settings of the commit that made each result",
    )
    parser.epilog = "Exit status: 0 for the same bytes, 1 for a difference, 2 for an error."


def run(args: Namespace) -> int:
    prepare_process()
    data = args.data and args.data.expanduser().resolve()
    enter_lab()
    graph = lab_graph(args.study)
    records = records_of(graph.study, graph.status())
    names = _choose(records, args.only)
    if args.own_commit:
        return _verify_at_own_commits(records, names, data, args.fold)
    conditions = {name: records.changed_sources(name) for name in names}
    for name in names if args.fold else ():
        check_fold(records, name, graph.stages([name]), args.fold)
    datasets = [stage.subject for stage in graph.stages(names) if stage.step == "ingest"]
    with scratch_lab(graph.study, datasets, data), needing_space():
        graph = lab_graph(args.study)  # the files tell which readers a stage runs
        differing = [
            name
            for name in names
            if not _verify(records, name, graph.stages([name]), args.fold, conditions[name])
        ]
    if not differing:
        print(f"\n{len(names)} of {len(names)} experiments give the same {records.compared}.")
        return 0
    if any(any(conditions[name].values()) for name in differing):
        print("\nWith --own-commit, `verify` uses the code and settings that made each result.", end="")
    print(f"\n{len(differing)} of {len(names)} experiments differ: {', '.join(differing)}")
    return 1


def _verify_at_own_commits(records: Records, names: list[str], data: Path | None, fold: str | None) -> int:
    by_origin: dict[Origin, list[str]] = {}
    for name in names:
        if not (origin := records.statuses[name].origin):
            raise AfiblabError(
                f"no commit is known to reproduce {name}. It was made from uncommitted code, or this "
                "clone lacks the history: `git fetch --unshallow` brings that."
            )
        by_origin.setdefault(origin, []).append(name)
    study, worst = records.study, 0
    for origin, own in by_origin.items():
        print(f"At commit {origin.commit[:7]}:", flush=True)
        words = ["--study", study.name, "--only", *own, *(["--fold", fold] if fold else [])]
        worst = max(worst, abs(verify_at(origin, study.folder, data, words)))
    return min(worst, 2)


def _choose(records: Records, only: list[str] | None) -> list[str]:
    study = records.study
    for name in only or ():
        if name not in study.settings.experiments:
            raise AfiblabError(f"--only: {unknown('experiment', name, study.settings.experiments)}")
    wanted = list(dict.fromkeys(only or study.settings.experiments))
    missing = [name for name in wanted if not records.statuses[name].exists]
    if missing and (only or missing == wanted):
        raise AfiblabError(f"{study.name} has no recorded results of {', '.join(missing)} to compare with.")
    if missing:
        print(f"Left out, since they have no recorded results: {', '.join(missing)}")
    return [name for name in wanted if name not in missing]


def _verify(records: Records, name: str, stages: list[Stage], fold: str | None, sources: Conditions) -> bool:
    print(f"{name}, fold {fold}" if fold else name, flush=True)
    for stage in stages:
        if stage.step == "ingest":
            run_stage(stage)
    _print_conditions(
        {"data": records.changed_data(name, stages), **sources, **records.changed_machine(name)}
    )
    lines = fit_and_compare(records, name, stages, fold) if fold else records.train_and_compare(name, stages)
    print("  DIFFERS:" if lines else f"  the same {records.compared}", *lines, sep="\n    ", flush=True)
    return not lines


def _print_conditions(conditions: Conditions) -> None:
    for words, state in (("as recorded", ""), ("not recorded", None)):
        if names := [name for name, change in conditions.items() if change == state]:
            print(f"  {words}: {', '.join(names)}")
    for name, change in conditions.items():
        if change:
            print(f"  other {name} than recorded: {change}")
