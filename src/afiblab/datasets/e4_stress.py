"""Wrist PPG from Empatica E4 bands, on healthy volunteers at a desk and on a bicycle."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from typing import Literal

import numpy as np

from afiblab.datasets.base import Download, Part, PartedDataset, chosen_subjects, whole_recording
from afiblab.datasets.folders import Folder, reading
from afiblab.datasets.physionet import physionet_download
from afiblab.errors import AfiblabError
from afiblab.recording import Recording

_FS = 64.0
_PLACE = r"(STRESS|AEROBIC|ANAEROBIC)/([Sf]\d\d)(?:_[ab])?"
_COVERED_SENSOR = "STRESS/f07"
_LONGEST_BREAK_S = 3600.0


@dataclass(frozen=True, kw_only=True)
class E4Stress(PartedDataset):
    title = "Empatica E4 wristbands under stress and exercise"
    credit = "A. Hongn, F. Bosch, L. Prado and P. Bonomini, 2025; PhysioNet; ODC-By 1.0"
    note = "The E4 set has no rhythm labels: it is presumed free of AF, and measures false alarms only."

    sessions: tuple[Literal["stress", "aerobic", "anaerobic"], ...] = ("stress", "aerobic", "anaerobic")
    subjects: tuple[str, ...] | None = None  # such as S01 and f07; None: all

    def parts(self, folder: Path) -> Iterator[Part]:
        files = Folder(folder)
        sessions: dict[tuple[str, str], list[Path]] = {}
        for path in files.find_every("BVP.csv"):
            if place := re.fullmatch(_PLACE, "/".join(path.absolute().parts[-3:-1])):
                sessions.setdefault((place[1], place[2]), []).append(path)
        if not sessions:
            raise AfiblabError(f"{folder}: found no file such as STRESS/S01/BVP.csv in this folder or below.")
        subjects = chosen_subjects(folder, self.subjects, {subject for _, subject in sessions})
        for (session, subject), paths in sorted(sessions.items()):
            if session.lower() in self.sessions and subject in subjects:
                record = f"{session}/{subject}"
                yield Part(record, partial(_read_session, files, subject, record, paths))

    def download(self) -> Download:
        return physionet_download("wearable-device-dataset", rf".+/{_PLACE}/BVP\.csv", version="1.0.1")


def _read_session(files: Folder, subject: str, record: str, paths: list[Path]) -> list[Recording]:
    """A session that lost its connection comes in two files, which are joined with the gap between them."""
    (first_s, samples), *later = (_read_file(files, path) for path in paths)
    gaps = []
    for path, (start_s, more) in zip(paths[1:], later, strict=True):
        missing = round((start_s - first_s) * _FS) - len(samples)
        if not 0 < missing < _LONGEST_BREAK_S * _FS:
            raise AfiblabError(f"{path}: it does not start soon after the end of {paths[0]}.")
        gaps.append((len(samples) / _FS, (len(samples) + missing) / _FS))
        samples = np.concatenate([samples, np.full(missing, np.nan), more])
    rhythm = "noise" if record == _COVERED_SENSOR else "non_af"
    whole = whole_recording(subject, record, "ppg", samples, _FS, rhythm)
    return [replace(whole, gaps=np.reshape(gaps, (-1, 2)), traits={"device": "Empatica E4"})]


def _read_file(files: Folder, path: Path) -> tuple[float, np.ndarray]:
    """The start in seconds, and the samples. The dates were shifted, so they only set files in order."""
    with reading(path, "PPG file"):
        start, rate, *lines = path.read_text(encoding="ascii").splitlines()
        start_s = datetime.fromisoformat(start).replace(tzinfo=UTC).timestamp()
        if float(rate) != _FS or not lines:
            raise ValueError(f"it does not hold samples at {_FS:g} Hz")
        samples = np.array(lines, np.float32)
        files.verify(path)
    half = len(samples) // 2
    repeats_itself = np.ptp(samples) > 0 and np.array_equal(samples[:half], samples[half:])  # as STRESS/S02
    return start_s, samples[:half] if repeats_itself else samples
