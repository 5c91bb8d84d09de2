"""afiblab verify"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from afiblab.engine.disk import needing_space
from afiblab.engine.environment import prepare_process
from afiblab.engine.lab import DEMO, enter_lab, lab_format, lab_module
from afiblab.engine.stage import Stage
from afiblab.errors import AfiblabError, unknown
from afiblab.studies.verify.one_fit import check_fold, fit_and_compare
from afiblab.studies.verify.records import Conditions, Records, records_of
from afiblab.studies.verify.scratch import run_stage, scratch_lab


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--study", default=DEMO, metavar="NAME", help="a folder in studies/ (default: the demo)")
    add("--data", type=Path, metavar="DIR", help="holds a folder for each data set (default: the lab's own)")
    add("--only", nargs="+", action="extend", metavar="EXPERIMENT", help="check just these experiments")
    add("--fold", metavar="N|final", help="train just this fit, with the recorded search and pretraining")
    parser.epilog = "Exit status: 0 for the same bytes, 1 for a difference, 2 for a fault."


def run(args: Namespace) -> int:
    prepare_process()
    data = args.data and args.data.expanduser().resolve()
    enter_lab()
    if lab_format() == 1:
        raise AfiblabError("this lab's tasks are too old to be verified. Run `afiblab upgrade` first.")
    graph = lab_module("tasks.stages")
    study = graph.resolve_study(args.study)
    records = records_of(study)
    names = _choose(records, args.only)
    for name in names if args.fold else ():
        check_fold(records, name, graph.study_stages(study, [name]), args.fold)
    datasets = [stage.subject for stage in graph.study_stages(study, names) if stage.step == "ingest"]
    with scratch_lab(study, datasets, data), needing_space():
        study = graph.resolve_study(args.study)  # the files tell which readers a stage runs
        differing = [
            name for name in names if not _verify(records, name, graph.study_stages(study, [name]), args.fold)
        ]
    if differing:
        print(f"\n{len(differing)} of {len(names)} experiments differ: {', '.join(differing)}")
    else:
        print(f"\n{len(names)} of {len(names)} experiments give the same {records.compared}.")
    return 1 if differing else 0


def _choose(records: Records, only: list[str] | None) -> list[str]:
    study = records.study
    for name in only or ():
        if name not in study.settings.experiments:
            raise AfiblabError(f"--only: {unknown('experiment', name, study.settings.experiments)}")
    wanted = list(dict.fromkeys(only or study.settings.experiments))
    missing = [name for name in wanted if not records.has(name)]
    if missing and (only or missing == wanted):
        raise AfiblabError(f"{study.name} has no recorded results of {', '.join(missing)} to compare with.")
    if missing:
        print(f"Left out, since they have no recorded results: {', '.join(missing)}")
    return [name for name in wanted if name not in missing]


def _verify(records: Records, name: str, stages: list[Stage], fold: str | None) -> bool:
    print(f"{name}, fold {fold}" if fold else name, flush=True)
    for stage in stages:
        if stage.step == "ingest":
            run_stage(stage)
    _print_conditions(records.conditions(name, stages))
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
