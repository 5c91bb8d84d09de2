"""`afiblab.score`."""

import os
import warnings
from dataclasses import dataclass
from os import PathLike
from typing import Any

import pandas as pd

from afiblab.api.named_set import named_set, require_choice
from afiblab.errors import AfiblabError
from afiblab.evaluation.scored_set import score_set
from afiblab.labels import Flutter
from afiblab.prediction import Refusal
from afiblab.prediction.detector import load_detector


@dataclass(frozen=True, eq=False)
class ScoreResult:
    """What `afiblab score` would write, in memory."""

    scores: pd.DataFrame  # a row for each metric and group; `trait` and `group` are empty for the whole set
    answers: pd.DataFrame  # a row for each recording, with its `truth` and the model's `verdict`
    refusals: list[Refusal]  # the files that could not be read, which no score includes
    warnings: list[str]  # such as that the model was trained on some of these subjects


def score(
    dataset: str,
    data: str | PathLike[str] | None = None,
    model: str | PathLike[str] | None = None,
    flutter: Flutter = "non_af",
    **options: Any,
) -> ScoreResult:
    """Scores a trained model's answers on labelled recordings, as `afiblab score` does. It writes no file.

    `dataset` is a name from `afiblab data list`, or "cohort" for your own files. `data` is the folder that
    holds it. `model` is a shipped model's name, a bundle's folder or an MLflow URI; the default is the
    shipped detector for each signal. `flutter` counts as "non_af" or "af", or "exclude" leaves it out.
    Further keywords are the set's own options, such as `folds=[10]` or `channel="I"`.

    Scores have 95% intervals by subject, in `low` and `high`.
    """
    require_choice("flutter", flutter, Flutter)
    if not (model is None or isinstance(model, str | PathLike)):
        raise AfiblabError(f"model must be a name, a folder or a URI, not a {type(model).__name__}.")
    detector = None if model is None else load_detector(os.fspath(model))
    named = named_set(dataset, data, options, detector.view.kinds if detector else ())
    scored = score_set(named, detector, flutter)
    unread = [f"{len(scored.refusals):,} files could not be read, and are not scored. See .refusals."]
    for warning in scored.warnings + unread * bool(scored.refusals):
        warnings.warn(warning, stacklevel=2)
    return ScoreResult(scored.scores, scored.answers, scored.refusals, scored.warnings)
