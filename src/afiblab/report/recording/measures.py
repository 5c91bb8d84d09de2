"""What can be measured in a short stretch of one lead, without any model: its intervals and average beat."""

from typing import NamedTuple

import numpy as np

from afiblab.recording import Recording
from afiblab.report.recording.strips import readings
from afiblab.report.recording.traces import beats_in, trace_of

BEAT_S = np.arange(-0.4, 0.4501, 0.005)  # the times of an average beat, from its QRS complex
_QRS = abs(BEAT_S) <= 0.08
_FEWEST_BEATS = 5
_ALIKE = 0.8  # the correlation with the median QRS complex
_CLEAR_OF_T_S = 0.65  # after a shorter interval, the T wave before lies where a P wave would


class Measures(NamedTuple):
    intervals_ms: np.ndarray  # in order, with NaN at a gap
    beats: np.ndarray  # a row at BEAT_S for each beat that is averaged; none unless the signal is an ECG

    @property
    def change(self) -> tuple[float, float] | None:
        """The median change from one interval to the next: in ms, and as a share of the median interval."""
        steps = abs(np.diff(self.intervals_ms))
        if np.isfinite(steps).sum() < _FEWEST_BEATS:
            return None
        step = float(np.nanmedian(steps))
        return step, step / float(np.nanmedian(self.intervals_ms))


def measure(lead: Recording, start_s: float, end_s: float) -> Measures:
    no_beats = np.empty((0, len(BEAT_S)))
    if lead.kind == "rr":
        return Measures(readings(lead, start_s, end_s)[1], no_beats)
    runs = [run for run in beats_in(lead, start_s, end_s) if len(run)]
    times = np.concatenate([np.empty(0), *runs])
    before_s = np.concatenate([np.empty(0), *(np.diff(run, prepend=np.nan) for run in runs)])
    beats = no_beats
    if lead.kind == "ecg" and len(times) >= _FEWEST_BEATS:
        beats = _usual_beats(*trace_of(lead, start_s, end_s), times, before_s)
    return Measures(1000 * before_s[1:], beats)


def _usual_beats(at: np.ndarray, trace: np.ndarray, times: np.ndarray, before_s: np.ndarray) -> np.ndarray:
    """Those of the commonest shape, so that ventricular beats and artefacts do not blur the average."""
    beats = np.interp(times[:, None] + BEAT_S, at, trace, left=np.nan, right=np.nan)
    usable = np.isfinite(beats).all(axis=1) & np.isfinite(before_s)
    if usable.sum() < _FEWEST_BEATS:
        return beats[:0]
    usable &= before_s >= min(_CLEAR_OF_T_S, np.median(before_s[usable]))
    beats = beats[usable] - np.median(beats[usable], axis=1, keepdims=True)
    shapes = beats[:, _QRS] - beats[:, _QRS].mean(axis=1, keepdims=True)
    usual = np.median(shapes, axis=0)
    beats = beats[shapes @ usual > _ALIKE * np.linalg.norm(shapes, axis=1) * np.linalg.norm(usual)]
    return beats if len(beats) >= _FEWEST_BEATS else beats[:0]
