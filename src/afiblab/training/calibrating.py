"""Calibrates a trained model on its validation subjects."""

from dataclasses import replace

import numpy as np

from afiblab.calibration import Calibration, fit_calibration
from afiblab.labels import AF_INDEX
from afiblab.model import Model
from afiblab.recording import AF, RHYTHMS
from afiblab.windows import Windows

_MOST_BEATS, _FEWEST_OF_PERSON = 40_000, 20
_AT_ONCE = 1024


def calibrate(
    model: Model, validation: Windows, p_af: np.ndarray, sensitivity: float, specificity: float
) -> Calibration:
    """`p_af` is the model's for each window. A sequence model's scaling is fitted on single beats instead.

    The means of its long windows are all near 0 or 1, and so say little of it.
    """
    calibration = fit_calibration(p_af, validation.y == AF_INDEX, sensitivity, specificity)
    if "beat_p_af" not in getattr(model, "outputs", ()):
        return calibration
    of_beats = fit_calibration(*_some_beats(model, validation))
    return replace(calibration, slope=of_beats.slope, intercept=of_beats.intercept)


def _some_beats(model: Model, validation: Windows) -> tuple[np.ndarray, np.ndarray]:
    """Their probabilities, and whether they are AF. Each person gives about as many."""
    people, rng = validation.table["person"].astype(str), np.random.default_rng(0)
    flutter_is_af = ((validation.table["rhythm"] == "flutter") & (validation.y == AF_INDEX)).any()
    af_codes = [RHYTHMS.index(name) for name in (AF, "flutter")[: 1 + flutter_is_af]]
    each = max(_FEWEST_OF_PERSON, _MOST_BEATS // people.nunique())
    of_window = each / people.map(people.value_counts()).to_numpy()
    p_af, is_af = [], []
    for rows in np.array_split(np.arange(len(validation)), len(validation) // _AT_ONCE + 1):
        labels = validation.step_labels(rows)
        chance = of_window[rows, None] / (labels >= 0).sum(axis=1, keepdims=True).clip(1)
        chosen = (labels >= 0) & (rng.random(labels.shape) < chance)
        p_af.append(model.predict(validation.select(rows).unlabelled())["beat_p_af"][chosen])
        is_af.append(np.isin(labels[chosen], af_codes))
    return np.concatenate(p_af), np.concatenate(is_af)
