"""Views by name. Each is one file, and one line here."""

from afiblab.views.base import Cut, View

VIEWS = {
    "waveform": "afiblab.views.waveform:Waveform",
    "interval_features": "afiblab.views.interval_features:IntervalFeatures",
    "ppg_windows": "afiblab.views.ppg_windows:PpgWindows",
    "ppg_features": "afiblab.views.ppg_features:PpgFeatures",
    "ecg_slices": "afiblab.views.ecg_slices:EcgSlices",
    "watch_sequences": "afiblab.views.watch:WatchSequences",
    "watch_features": "afiblab.views.watch:WatchFeatures",
    "beat_intervals": "afiblab.views.beat_rows:BeatIntervals",
    "ecg_beats": "afiblab.views.ecg_beats:EcgBeats",
    "ppg_pulses": "afiblab.views.ppg_pulses:PpgPulses",
    "watch_rates": "afiblab.views.watch_rates:WatchRates",
    "ppg_waves": "afiblab.views.ppg_waves:PpgWaves",
    "watch_slots": "afiblab.views.watch_slots:WatchSlots",
    "interval_sequences": "afiblab.views.sequences:IntervalSequences",
    "ecg_sequences": "afiblab.views.ecg_sequences:EcgSequences",
}

__all__ = ["VIEWS", "Cut", "View"]
