"""When a steady heart rate is no evidence against AF."""

from dataclasses import replace

import numpy as np

from afiblab.prediction.answer import Prediction
from afiblab.readers.channels import PASSED_OVER
from afiblab.recording import Recording

_LAG = 5  # readings
# The change from one reading to the next, over that across _LAG of them. A moving average over _LAG readings
# or more gives about 1 / sqrt(_LAG) = 0.45, even in AF.
_SMOOTHEST = 0.5
_DENSE_S = 4.5  # between readings; at a watch's five seconds, a calm heart is as smooth as any average
_ROUNDING = 1 / 6  # the variance that rounding adds to the difference of two whole numbers


def why_af_could_be_missed(recording: Recording) -> str | None:
    """The reason to answer inconclusive in place of no AF, if there is one."""
    if recording.kind != "hr":
        return None
    if any(remark.startswith(PASSED_OVER) for remark in recording.remarks):
        return "only its heart rate was read, though another channel might be an ECG or a pulse wave"
    assert recording.times is not None and recording.samples is not None
    if _is_smoothed(recording.times, recording.samples.astype(float)):
        return (
            "its heart rate is too smooth to show AF, as when an oximeter or a strap averages it over many "
            "beats. Give an ECG, a pulse wave or beat intervals"
        )
    return None


def withhold_no_af(answer: Prediction, reason: str | None) -> Prediction:
    # Beside an unconfirmed time too, since this reason tells the user what to do about it.
    if reason and (answer.verdict == "no_af" or (answer.unconfirmed and not answer.episodes)):
        return replace(answer, verdict="inconclusive", reason=reason, p_af=None, af_burden=None)
    return answer


def _is_smoothed(times: np.ndarray, rates: np.ndarray) -> bool:
    unbroken = times[_LAG:] - times[:-_LAG] <= _LAG * _DENSE_S
    if not unbroken.any() or unbroken.mean() < 0.5 or _is_beat_by_beat(np.diff(times), rates[1:]):
        return False
    rounding = _ROUNDING if np.abs(rates - rates.round()).max() < 0.05 else 0
    near, far = (
        np.mean((rates[lag:][: len(unbroken)] - rates[:-_LAG])[unbroken] ** 2) - rounding for lag in (1, _LAG)
    )
    return bool(near <= _SMOOTHEST**2 * max(far, 0))


def _is_beat_by_beat(waits_s: np.ndarray, rates: np.ndarray) -> bool:
    """Whether each rate is that of the one interval before it, and so no average."""
    spread_s = np.median(np.abs(waits_s - np.median(waits_s)))
    return bool(np.median(np.abs(waits_s - 60 / rates)) < spread_s / 2)
