"""Optuna's search for an answer rule. Each recording is read once, and only decided on in each trial."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import optuna
import pandas as pd

from afiblab.errors import AfiblabError
from afiblab.evaluation.answers import LOWER_IS_BETTER, answer_values
from afiblab.files import hash_values
from afiblab.labels import Flutter
from afiblab.prediction.detector import Detector
from afiblab.study import RuleSearch
from afiblab.training.cases import Case
from afiblab.training.search_space import quiet_study, suggest

_LIMIT_WEIGHT = 100  # of going beyond a limit, so that no goal makes up for it


def search_rule(
    detector: Detector,
    validation: Mapping[str, Iterable[Case]],
    settings: RuleSearch,
    flutter: Flutter,
    seed: int,
) -> dict[str, Any]:
    """`best` has the fields to change in the detector's rule, and `trials` begins with that rule as it is."""
    read = [
        (case, case.read(detector))
        for cases in validation.values()
        for case in sorted(cases, key=lambda case: hash_values(case.recording.record))[
            : settings.most_recordings
        ]
    ]
    if not read:
        raise AfiblabError(f"judge.search: no validation subject has a recording in {', '.join(validation)}.")

    def attempt(fields: dict[str, Any]) -> dict[str, Any]:
        rows = [case.row(reading, flutter, replace(reading.rule, **fields)) for case, reading in read]
        values = _named_values(pd.DataFrame(rows), [*settings.goals, *settings.limits])
        return {"fields": fields, "value": _loss(values, settings), "metrics": values}

    study, trials = quiet_study(sampler=optuna.samplers.TPESampler(seed=seed)), [attempt({})]
    for _ in range(settings.trials):
        trial = study.ask()
        trials.append(attempt(suggest(trial, settings.space)))
        study.tell(trial, trials[-1]["value"])
    return {
        "best": min(trials, key=lambda one: one["value"])["fields"],
        "recordings": len(read),
        "trials": trials,
    }


def _named_values(answers: pd.DataFrame, names: list[str]) -> dict[str, float]:
    """Those that are undefined on these recordings are left out."""
    values = answer_values(answers)
    for dataset in {name.partition("/")[0] for name in names if "/" in name}:
        own = answers[answers["dataset"] == dataset]
        values |= (
            {f"{dataset}/{metric}": value for metric, value in answer_values(own).items()} if len(own) else {}
        )
    return {name: values[name] for name in names if name in values}


def _loss(values: Mapping[str, float], settings: RuleSearch) -> float:
    loss = 0.0
    for name, value in values.items():
        sign = 1 if name.rpartition("/")[2] in LOWER_IS_BETTER else -1
        loss += sign * value * settings.goals.get(name, 0)
        loss += _LIMIT_WEIGHT * max(0.0, sign * (value - settings.limits.get(name, value)))
    return loss
