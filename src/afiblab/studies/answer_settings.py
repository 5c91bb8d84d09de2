"""Checks what params.yaml says of answers, before any work."""

from collections.abc import Iterable
from typing import Any

from afiblab.engine.code_hashes import code_hashes
from afiblab.engine.component import Component
from afiblab.errors import AfiblabError, unknown, within
from afiblab.evaluation.answers import METRICS
from afiblab.files import hash_values
from afiblab.prediction.rule import build_rule
from afiblab.study import WINDOW_METRICS, Experiment, Judge
from afiblab.training.named_bundle import NamedBundle
from afiblab.views import VIEWS

_FIXED_BY_READING = ("gate", "leads", "version")


def check_answer_settings(entry: Experiment, view: Component) -> None:
    with within("promotion"):
        of_sets = [f"{dataset}/{metric}" for dataset in entry.promotion.data for metric in METRICS]
        _check_metrics([entry.promotion.metric], (*WINDOW_METRICS, *METRICS, *of_sets))
        _check_metrics(entry.promotion.answers, (*METRICS, *of_sets))
        if entry.ship and entry.judge and entry.judge.against and not entry.promotion.on_answers:
            raise AfiblabError("what ships is chosen on answers: give a metric such as verdict_f1.")
    if entry.search:
        with within("search"):
            _check_metrics([entry.search.metric], ("log_loss", *WINDOW_METRICS, *METRICS))
    if entry.judge:
        with within("judge"):
            _check_judge(entry.judge, entry.choosing, view)


def answering_code(judge: Judge, view: Component, task: str) -> tuple[list[str], str]:
    """The modules that answering loads by name, and a hash of those and of the bundles that it runs."""
    bundles = bundles_beside(judge, view)
    views = [view.name, *(bundle.manifest["view"]["name"] for bundle in bundles)]
    modules = [task, *(VIEWS.get(name, name).partition(":")[0] for name in views)]
    return modules, hash_values(
        code_hashes(["afiblab.engine.environment", *modules]), [one.digest for one in bundles]
    )


def bundles_beside(judge: Judge, view: Component) -> list[NamedBundle]:
    """Those that answer beside the experiment's own: its rival, and the quality filters of both."""
    names = [judge.against] if judge.against else []
    filters = {_filter_of(rule) for rule in (judge.rule, *(NamedBundle.find(name).rule for name in names))}
    for kind in sorted({"ecg", "ppg"}.intersection(view.create().kinds)):
        names += [name for own, name in (("released", f"{kind}-1"), ("shipped", kind)) if own in filters]
    return [NamedBundle.find(name) for name in names]


def _filter_of(rule: dict[str, Any]) -> str:
    return "own" if rule.get("version") == 2 else rule.get("gate", "released")


def _check_judge(judge: Judge, choosing: list[str], view: Component) -> None:
    build_rule(view.create().kinds[0], judge.rule)
    bundles_beside(judge, view)
    if judge.search:
        from afiblab.training.search_space import sample_space

        if fixed := [name for name in _FIXED_BY_READING if name in judge.search.space]:
            raise AfiblabError(f"{fixed[0]} cannot be searched. Set it under `rule`.")
        for fields in sample_space(judge.search.space):
            build_rule(view.create().kinds[0], judge.rule | fields)
        for name in [*judge.search.goals, *judge.search.limits]:
            dataset, _, metric = name.rpartition("/")
            _check_metrics([metric], METRICS)
            if dataset and dataset not in choosing:
                raise AfiblabError(f"{name}: {unknown('set of the search', dataset, choosing)}")


def _check_metrics(names: Iterable[str], allowed: Iterable[str]) -> None:
    for name in names:
        if name not in allowed:
            raise AfiblabError(unknown("metric", name, allowed))
