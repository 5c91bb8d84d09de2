"""What `predict` gives back. Times are seconds from the recording's start."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np

from afiblab.recording import Kind

Verdict = Literal["af", "no_af", "inconclusive"]
Finding = Literal["flutter", "ectopy", "fast", "slow"]


class Episode(NamedTuple):
    start_s: float
    end_s: float


class Timeline(NamedTuple):
    """A row for each window, or for each beat if the detector scores beats, in order of time."""

    start_s: np.ndarray
    end_s: np.ndarray
    seconds: np.ndarray  # of signal in the row: gaps and flat lines do not count
    p_af: np.ndarray  # calibrated
    readable: np.ndarray
    score: np.ndarray  # the model's own probability, before calibration

    def where(self, chosen: np.ndarray) -> "Timeline":
        return Timeline(*(column[chosen] for column in self))


class Classification(NamedTuple):
    verdict: Verdict
    reason: str | None = None
    p_af: float | None = None
    af_burden: float | None = None
    episodes: tuple[Episode, ...] = ()
    unconfirmed: tuple[Episode, ...] = ()


@dataclass(frozen=True)
class Prediction:
    """The answer for one recording. Times are seconds from its start."""

    file: str
    signal: Kind
    model: str  # the name or path of the model that answered
    verdict: Verdict
    reason: str | None  # why it is inconclusive
    p_af: float | None  # the probability of AF
    duration_s: float
    analysed_s: float  # the time that could be read
    af_burden: float | None  # the share of the analysed time that is AF
    episodes: tuple[Episode, ...]  # the start and end of each episode of AF
    recorded_s: float  # the duration without the waits between a watch's readings
    fs: float | None  # of a waveform
    timeline: Timeline = field(repr=False, compare=False)  # times and probabilities, by window or beat
    heart_rate_bpm: float | None = None  # the mean over the readable time
    channels: tuple[str, ...] = ()  # the names of those that the answer is based on
    started: str | None = None  # ISO 8601
    findings: tuple[Finding, ...] = ()  # what else was seen, beside AF
    remarks: tuple[str, ...] = ()  # what was left out or assumed, as sentences
    # Beside `timeline`: heart_rate_bpm, p_flutter and p_ectopy, each NaN where the model does not give it.
    by_window: dict[str, np.ndarray] = field(default_factory=dict, repr=False, compare=False)
    unconfirmed: tuple[Episode, ...] = ()  # times that look like AF, but are too brief or too unsure to count

    def as_json(self) -> dict[str, Any]:
        return {
            "file": self.file,
            "signal": self.signal,
            "model": self.model,
            "verdict": self.verdict,
            "reason": self.reason,
            "p_af": _rounded(self.p_af, 4),
            "duration_s": _rounded(self.duration_s, 2),
            "analysed_s": _rounded(self.analysed_s, 2),
            "af_burden": _rounded(self.af_burden, 5),
            "episodes": _times_as_json(self.episodes),
            "heart_rate_bpm": _rounded(self.heart_rate_bpm, 1),
            "channels": list(self.channels),
            "started": self.started,
            "findings": list(self.findings),
            "remarks": list(self.remarks),
            "unconfirmed": _times_as_json(self.unconfirmed),
        }


def _rounded(value: float | None, digits: int) -> float | None:
    """As a plain float, since JSON refuses NumPy's float32."""
    return None if value is None else round(float(value), digits)


def _times_as_json(times: tuple[Episode, ...]) -> list[dict[str, float | None]]:
    return [{"start_s": _rounded(start, 2), "end_s": _rounded(end, 2)} for start, end in times]


@dataclass(frozen=True)
class Refusal:
    """Stands for a file that could not be read."""

    file: str
    error: str  # the cause

    def as_json(self) -> dict[str, Any]:
        return {"file": self.file, "error": self.error}
