"""Where a model fails: by rhythm, heart rate, noise, subject and protocol."""

import re
from collections.abc import Mapping
from difflib import SequenceMatcher
from typing import Any

import numpy as np
import pandas as pd

from afiblab.evaluation.metrics import THRESHOLD, has, is_af
from afiblab.recording import RHYTHMS

HEART_RATES = {
    "under_60": (0, 60),
    "60_to_100": (60, 100),
    "100_to_130": (100, 130),
    "from_130": (130, np.inf),
}
_SHAPING = ("data", "params", "pretraining", "search", "flutter")  # the settings that shape a model


def rhythm_groups(predictions: pd.DataFrame) -> dict[str, np.ndarray]:
    if not has(predictions, "rhythm"):
        return {}
    present = set(predictions["rhythm"].unique())
    return {name: (predictions["rhythm"] == name).to_numpy(bool) for name in RHYTHMS if name in present}


def heart_rate_groups(predictions: pd.DataFrame) -> dict[str, np.ndarray]:
    if not has(predictions, "heart_rate_bpm"):
        return {}
    rate = predictions["heart_rate_bpm"].to_numpy(float)
    return {name: (rate >= low) & (rate < high) for name, (low, high) in HEART_RATES.items()}


def noisy_scores(predictions: pd.DataFrame) -> dict[str, np.ndarray]:
    """`p_af` at each signal-to-noise ratio in dB, and under `clean` the same windows with nothing added."""
    matches = [re.fullmatch(r"p_af_snr_(-?\d+(?:\.\d+)?)", column) for column in predictions.columns]
    noisy = {m[1]: predictions[m[0]].to_numpy(float) for m in matches if m and has(predictions, m[0])}
    if not noisy:
        return {}
    tried = ~np.isnan(list(noisy.values())).all(axis=0)
    clean = np.where(tried, predictions["p_af"].to_numpy(float), np.nan)
    return {"clean": clean} | {level: noisy[level] for level in sorted(noisy, key=float, reverse=True)}


def subject_errors(predictions: pd.DataFrame) -> pd.DataFrame:
    """A row for each subject, with the most wrong windows first. Ties go to the more confident error."""
    af, p_af = is_af(predictions), predictions["p_af"].to_numpy(float)
    wrong = af != (p_af >= THRESHOLD)
    counts = {"windows": 1, "af_windows": af, "missed": wrong & af, "false_alarms": wrong & ~af}
    windows = pd.DataFrame({"subject": predictions["subject"].array, **counts, "loss": abs(p_af - af)})
    table = windows.groupby("subject", observed=True).sum().reset_index()
    table["wrong"] = table["missed"] + table["false_alarms"]
    return table.sort_values(["wrong", "loss"], ascending=False, kind="stable").drop(columns="loss")


def leakage_gaps(scores: pd.DataFrame, settings: Mapping[str, Mapping[str, Any]]) -> pd.DataFrame:
    """Pairs the F1 of each experiment folded by window with that of its twin folded by subject.

    Twins share model, view, data set and labels. Among several, the twin is the one whose `settings`
    differ least, and then the one with the nearest name.
    """

    def distance(one: str, other: str) -> float:
        a, b = settings.get(one, {}), settings.get(other, {})
        if a.get("view") != b.get("view"):
            return np.inf
        return sum(a.get(key) != b.get(key) for key in _SHAPING) - SequenceMatcher(None, one, other).ratio()

    rows = scores[(scores["metric"] == "f1") & scores["value"].notna()]
    by_window, by_subject = (rows[rows["protocol"] == protocol] for protocol in ("window", "subject"))
    pairs = by_window.merge(by_subject, on=["model", "dataset", "labels"], suffixes=("_window", "_subject"))
    pairs["distance"] = list(map(distance, pairs["experiment_window"], pairs["experiment_subject"]))
    pairs = pairs[pairs["distance"] < np.inf].sort_values("distance", kind="stable")
    pairs = pairs.drop_duplicates(["experiment_window", "dataset"]).sort_index()
    return pairs.assign(gap=pairs["value_window"] - pairs["value_subject"]).drop(columns="distance")
