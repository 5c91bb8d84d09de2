"""The scores of windows. Each function gives one value for each resample, NaN where it is undefined."""

import numpy as np
import pandas as pd

from afiblab.errors import AfiblabError
from afiblab.evaluation.resampling import Resamples, no_resampling, ratio
from afiblab.labels import CLASSES
from afiblab.recording import AF

Scores = dict[str, np.ndarray]

THRESHOLD = 0.5
CALIBRATION_BINS = 10
_SCORE_BINS = 64  # for each class


def is_af(predictions: pd.DataFrame) -> np.ndarray:
    return (predictions["label"] == AF).to_numpy(bool)


def has(predictions: pd.DataFrame, column: str) -> bool:
    return column in predictions and bool(predictions[column].notna().any())


def has_four_classes(predictions: pd.DataFrame) -> bool:
    """A model of two classes may also give probabilities of further rhythms, which make no such task."""
    is_task = "labels" not in predictions or (predictions["labels"] == "four_class").any()
    return has(predictions, "p_other") and bool(is_task)


def require_probabilities(predictions: pd.DataFrame, name: str) -> None:
    if not predictions["p_af"].between(0, 1).all():
        raise AfiblabError(f"{name}: p_af is missing for some windows, or lies outside 0 to 1.")


def window_scores(predictions: pd.DataFrame, resamples: Resamples) -> Scores:
    af, p_af = is_af(predictions), predictions["p_af"].to_numpy(float)
    scores = decision_scores(af, p_af >= THRESHOLD, resamples) | ranking_scores(af, p_af, resamples)
    if has_four_classes(predictions):
        scores["challenge_f1"] = challenge_f1(predictions, resamples)
    return scores


def observed_scores(predictions: pd.DataFrame) -> dict[str, float]:
    scores = window_scores(predictions, no_resampling(len(predictions)))
    return {name: float(value[0]) for name, value in scores.items()}


def decision_scores(af: np.ndarray, called_af: np.ndarray, resamples: Resamples) -> Scores:
    tn, fp, fn, tp = resamples.histogram(2 * af + called_af, 4).T
    with_af = np.where(tp + fn > 0, 1, np.nan)  # without AF, a PPV or F1 of 0 says nothing of the model
    return {
        "sensitivity": ratio(tp, tp + fn),
        "specificity": ratio(tn, tn + fp),
        "ppv": ratio(tp, tp + fp) * with_af,
        "npv": ratio(tn, tn + fn) * np.where(tn + fp > 0, 1, np.nan),
        "fpr": ratio(fp, tn + fp),
        "fnr": ratio(fn, tp + fn),
        "f1": ratio(2 * tp, 2 * tp + fp + fn) * with_af,
        "mcc": ratio(tp * tn - fp * fn, np.sqrt((tp + fp) * (tp + fn) * (tn + fp) * (tn + fn))),
        "accuracy": ratio(tp + tn, tp + tn + fp + fn),
    }


def ranking_scores(af: np.ndarray, p_af: np.ndarray, resamples: Resamples) -> Scores:
    """AUROC and average precision. The data's own values are exact; resamples vary about them in bins."""
    if af.all() or not af.any():
        return {name: np.full(len(resamples.weights), np.nan) for name in ("auroc", "auprc")}
    exact = _areas(af, np.unique(p_af, return_inverse=True)[1], resamples.as_observed())
    if len(resamples.weights) == 1:
        return exact
    binned = binned_ranking_scores(af, p_af, resamples)
    return {name: np.clip(binned[name] - binned[name][0] + exact[name], 0, 1) for name in exact}


def binned_ranking_scores(af: np.ndarray, p_af: np.ndarray, resamples: Resamples) -> Scores:
    # The bins are finest in each class's tails, which is where a good model's classes meet.
    levels = (1 - np.cos(np.linspace(0, np.pi, _SCORE_BINS))) / 2
    edges = [np.quantile(p_af[side], levels, method="lower") for side in (af, ~af) if side.any()]
    return _areas(af, np.searchsorted(np.unique(np.concatenate(edges)), p_af), resamples)


def _areas(af: np.ndarray, rank: np.ndarray, resamples: Resamples) -> Scores:
    count = int(rank.max()) + 1
    positive, negative = (resamples.histogram(count - 1 - rank, count, side) for side in (af, ~af))
    tp, fp = positive.cumsum(axis=1), negative.cumsum(axis=1)
    with_both = np.where(fp[:, -1] > 0, tp[:, -1], 0)
    return {
        "auroc": ratio((negative * (tp - positive / 2)).sum(axis=1), tp[:, -1] * fp[:, -1]),
        "auprc": ratio((positive * tp / np.maximum(tp + fp, 1e-300)).sum(axis=1), with_both),
    }


def four_class_confusion(predictions: pd.DataFrame, resamples: Resamples) -> np.ndarray:
    """Resamples x true class x most probable class."""
    classes = CLASSES["four_class"]
    true = pd.Index(classes).get_indexer(predictions["label"])
    called = (
        predictions.reindex(columns=[f"p_{name}" for name in classes]).fillna(0).to_numpy().argmax(axis=1)
    )
    known = true >= 0
    return resamples.take(known).histogram((4 * true + called)[known], 16).reshape(-1, 4, 4)


def challenge_f1(predictions: pd.DataFrame, resamples: Resamples) -> np.ndarray:
    """The CinC 2017 score: the mean F1 of normal, AF and other."""
    confusion = four_class_confusion(predictions, resamples)
    true, called = confusion.sum(axis=2), confusion.sum(axis=1)
    f1 = ratio(2 * confusion.diagonal(axis1=1, axis2=2), np.where(true > 0, true + called, 0))
    return f1[:, :3].mean(axis=1)


def probability_bins(p: np.ndarray) -> np.ndarray:
    return np.clip(p * CALIBRATION_BINS, 0, CALIBRATION_BINS - 1).astype(np.intp)


def probability_scores(af: np.ndarray, p: np.ndarray, resamples: Resamples) -> Scores:
    """The Brier score, and the expected calibration error over ten equal bins."""
    excess = resamples.histogram(probability_bins(p), CALIBRATION_BINS, p - af)
    return {"brier": resamples.mean((p - af) ** 2), "ece": ratio(abs(excess).sum(axis=1), resamples.total())}


def ppv_at_prevalence(scores: Scores, prevalence: float) -> np.ndarray:
    true = scores["sensitivity"] * prevalence
    return ratio(true, true + scores["fpr"] * (1 - prevalence))
