"""Statistics of each PPG window: its waveform's indices, and the RMSSD and entropy of its pulses."""

from dataclasses import dataclass, replace

import numpy as np

from afiblab.recording import Recording
from afiblab.signals.beats import find_ppg_beats
from afiblab.signals.intervals import FEATURE_NAMES, interval_features
from afiblab.signals.wave_indices import INDEX_NAMES, wave_indices
from afiblab.views.base import Cut
from afiblab.views.ppg_windows import PpgWindows

_OF_INTERVALS = ("rmssd", "shannon_entropy")
_AT_ONCE = 1024  # windows


@dataclass(frozen=True, kw_only=True)
class PpgFeatures(PpgWindows):
    """Each window of `ppg_windows` becomes one row. A statistic is 0 where it has too few pulses."""

    feature_names = (*INDEX_NAMES, *_OF_INTERVALS)

    def cut(self, recording: Recording) -> Cut:
        cut = super().cut(recording)
        x = np.empty((len(cut.x), len(self.feature_names)), np.float32)
        for start in range(0, len(x), _AT_ONCE):
            x[start : start + _AT_ONCE] = self._features(cut.x[start : start + _AT_ONCE])
        return replace(cut, x=x)

    def _features(self, waves: np.ndarray) -> np.ndarray:
        rows = [np.diff(find_ppg_beats(wave, self.fs)) for wave in waves]
        intervals = np.full((len(rows), max(map(len, rows))), np.nan)
        for padded, row in zip(intervals, rows, strict=True):
            padded[: len(row)] = row
        rhythm = interval_features(intervals)[:, [FEATURE_NAMES.index(name) for name in _OF_INTERVALS]]
        return np.nan_to_num(np.hstack([wave_indices(waves, self.fs), rhythm]))
