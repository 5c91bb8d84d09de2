"""Labels CinC 2015's records from their ECG with the detector afiblab-ecg-1, and writes the committed table.

python -m afiblab.datasets.cinc2015_labelling DIR/cinc2015
"""

import sys
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np

from afiblab.datasets.cinc2015 import LABEL_TABLE, PPG_CHANNEL, find_records
from afiblab.datasets.folders import Folder
from afiblab.datasets.wfdb_files import read_channels, read_header
from afiblab.errors import AfiblabError
from afiblab.files import replacing
from afiblab.prediction.answering import decide, read_windows
from afiblab.prediction.detector import Detector, load_detector
from afiblab.recording import AF, Recording
from afiblab.signals.beats import find_ecg_beats

_LABELLER = "afiblab-ecg-1"
_PIECE_S = 10
_ALARM_S, _ONSET_S = 300, 20  # what a true alarm is about begins at most this long before it
_SURE = 0.8  # every lead that can be read must be at least this sure
_MOSTLY = 0.75  # of a record's pieces. AF that comes and goes within five minutes is more often ectopy.
_ECTOPIC_STEP = 0.15  # from one interval to the next, as a share of their median
_SAME_BEAT_S = 0.1
_FAST_BPM, _SLOW_BPM = 100, 50


def label_records(folder: Path) -> Iterator[tuple[str, int, int, str]]:
    """Record, start and end in seconds, and rhythm. Time that the detector is unsure of has no row."""
    files, labeller = Folder(folder), load_detector(_LABELLER)
    for record in find_records(files):
        header = read_header(files, record)
        if PPG_CHANNEL in header.sig_name:
            start_s = 0
            for rhythm, run in groupby(_label_pieces(files, record, header, labeller)):
                end_s = start_s + _PIECE_S * len(list(run))
                if rhythm:
                    yield record.name, start_s, end_s, rhythm
                start_s = end_s


def _label_pieces(files: Folder, record: Path, header: Any, labeller: Detector) -> list[str]:
    is_true_alarm = "True alarm" in header.comments
    end_s = _ALARM_S - _ONSET_S if is_true_alarm else header.sig_len // header.fs
    starts = np.arange(0, end_s - _PIECE_S + 1, _PIECE_S)
    leads = [index for index, unit in enumerate(header.units) if unit == "mV"]
    signals = read_channels(files, record, header, leads)
    p_af = np.array([_probabilities(labeller, samples, header.fs, starts) for samples in signals])
    read = np.isfinite(p_af)
    is_af = read.any(axis=0) & np.all(~read | (p_af >= _SURE), axis=0)
    is_free = read.any(axis=0) & np.all(~read | (p_af <= 1 - _SURE), axis=0)
    leans_to_af = np.nansum(p_af, axis=0) > read.sum(axis=0) / 2
    share = leans_to_af.sum() / max(1, read.any(axis=0).sum())
    if share >= _MOSTLY:
        return [AF if sure else "" for sure in is_af]
    if share > 1 - _MOSTLY:
        return []
    beats = [find_ecg_beats(np.nan_to_num(samples), header.fs) for samples in signals]
    return [
        _rhythm_without_af([beats[lead] for lead in np.flatnonzero(read[:, at])], start)
        if is_free[at]
        else ""
        for at, start in enumerate(starts)
    ]


def _probabilities(labeller: Detector, samples: np.ndarray, fs: float, starts: np.ndarray) -> np.ndarray:
    """For each piece, that of the window about its middle; NaN where this lead cannot be read."""
    lead = Recording("", "", "ecg", len(samples) / fs, samples, fs)
    windows = decide(read_windows(lead, labeller)).timeline
    p_af, middles = np.full(len(starts), np.nan), starts + _PIECE_S / 2
    for at in np.flatnonzero(windows.readable):
        p_af[(middles >= windows.start_s[at]) & (middles < windows.end_s[at])] = windows.p_af[at]
    return p_af


def _rhythm_without_af(beats_of_leads: list[np.ndarray], start_s: float) -> str:
    """Noise makes beats look irregular, but seldom evenly spaced. So ectopy needs two leads to agree."""
    leads = [beats[(beats >= start_s) & (beats < start_s + _PIECE_S)] for beats in beats_of_leads]
    rhythms = set(map(_rhythm_of_beats, leads))
    if "ectopy" not in rhythms:
        return rhythms.pop() if len(rhythms) == 1 else "non_af"
    if len(leads) < 2 or len(rhythms) > 1:
        return "non_af"
    apart_s = max(
        np.abs(lead[:, None] - other).min(axis=1).max() for lead in leads for other in beats_of_leads
    )
    return "ectopy" if apart_s < _SAME_BEAT_S else "non_af"


def _rhythm_of_beats(beats: np.ndarray) -> str:
    intervals = np.diff(beats)
    if len(intervals) < 3:
        return "non_af"
    usual = float(np.median(intervals))
    if np.abs(np.diff(intervals)).max() > _ECTOPIC_STEP * usual:
        return "ectopy"
    return "tachycardia" if 60 / usual > _FAST_BPM else "bradycardia" if 60 / usual < _SLOW_BPM else "normal"


def write_table(folder: Path, table: Path) -> None:
    lines = ["record,start_s,end_s,model_label", *(",".join(map(str, row)) for row in label_records(folder))]
    with replacing(table) as scratch:
        scratch.write_text("\n".join(lines) + "\n", encoding="ascii", newline="")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    try:
        write_table(Path(sys.argv[1]), LABEL_TABLE)
    except AfiblabError as error:
        raise SystemExit(str(error)) from error
