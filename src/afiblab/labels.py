"""From a recording's rhythms to each window's rhythm, and from there to a task's classes."""

from typing import Literal

import numpy as np
import pandas as pd

from afiblab.recording import AF, RHYTHMS, Recording
from afiblab.views.base import Cut, View

Labels = Literal["af_vs_all", "af_vs_normal", "four_class"]
Flutter = Literal["non_af", "af", "exclude"]

CLASSES: dict[str, tuple[str, ...]] = {
    "af_vs_all": ("non_af", AF),
    "af_vs_normal": ("normal", AF),
    "four_class": ("normal", AF, "other", "noise"),
}
AF_INDEX = 1  # in every task's classes

_AF_CODE = RHYTHMS.index(AF)
_NORMAL_CODE, _ECTOPY_CODE = RHYTHMS.index("normal"), RHYTHMS.index("ectopy")
_NEAR_ECTOPIC_S = 5.0
_EVEN_MARKS = (np.arange(51) + 0.5) / 51


def mark_rhythms(recording: Recording, cut: Cut) -> np.ndarray:
    """The rhythm code at each mark of each window: -1 for unlabelled time, -2 for padding."""
    marks = cut.marks_s
    if marks is None:
        marks = cut.start_s[:, None] + np.outer(cut.end_s - cut.start_s, _EVEN_MARKS)
    return np.where(np.isnan(marks), -2, recording.rhythm_at(marks))


def step_labels(codes: np.ndarray) -> np.ndarray:
    return np.where(codes < 0, -1, codes == _AF_CODE).astype(np.int8)


def labels_of_steps(recording: Recording, cut: Cut, view: View) -> np.ndarray:
    return _step_rhythms(recording, cut) if view.names_steps else step_labels(mark_rhythms(recording, cut))


def _step_rhythms(recording: Recording, cut: Cut) -> np.ndarray:
    """The rhythm code at each mark, or -1. Near an ectopic beat it is ectopy, as in a strip with one."""
    assert cut.marks_s is not None
    codes = mark_rhythms(recording, cut).clip(-1).astype(np.int8)
    near = _holds_ectopic_beat(recording, cut.marks_s - _NEAR_ECTOPIC_S, cut.marks_s + _NEAR_ECTOPIC_S)
    codes[near & (codes == _NORMAL_CODE)] = _ECTOPY_CODE
    return codes


def window_rhythms(recording: Recording, cut: Cut, view: View) -> np.ndarray:
    """Each window's rhythm; empty text where most of it is unlabelled."""
    codes = mark_rhythms(recording, cut)
    votes = np.stack([(codes == code).sum(axis=1) for code in range(len(RHYTHMS))], axis=1)
    marks, labelled = (codes > -2).sum(axis=1), votes.sum(axis=1)
    if view.labelling == "middle":
        is_af = codes[np.arange(len(codes)), marks // 2] == _AF_CODE
    else:
        share = view.af_share if view.labelling == "threshold" else 0.5
        is_af = votes[:, _AF_CODE] >= share * labelled
    votes[:, _AF_CODE] = 0
    names = np.array(RHYTHMS, object)[votes.argmax(axis=1)]
    names[(names == "normal") & _holds_ectopic_beat(recording, cut.start_s, cut.end_s)] = "ectopy"
    names[is_af] = AF
    names[(labelled == 0) | (2 * labelled < marks)] = ""
    return names


def _holds_ectopic_beat(recording: Recording, start_s: np.ndarray, end_s: np.ndarray) -> np.ndarray:
    if recording.beat_types is None or recording.times is None:
        return np.zeros(start_s.shape, bool)
    ectopic = recording.times[np.isin(recording.beat_types, ("S", "V"))]
    return np.searchsorted(ectopic, end_s) > np.searchsorted(ectopic, start_s)


def class_labels(rhythms: pd.Series, labels: Labels, flutter: Flutter) -> pd.Series:
    """Each window's class; empty text for windows that the task leaves out."""
    rest = {"af_vs_all": "non_af", "af_vs_normal": "", "four_class": "other"}[labels]
    classes = {name: name if name in CLASSES[labels] else rest for name in RHYTHMS}
    classes["flutter"] = {"non_af": rest, "af": AF, "exclude": ""}[flutter]
    return rhythms.astype(str).map(classes | {"": ""})
