"""A day of beat intervals from a chest strap, on healthy young men, with the strap's real artefacts."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from afiblab.datasets.base import Download, Part, PartedDataset, chosen_subjects
from afiblab.datasets.folders import Folder, reading
from afiblab.datasets.physionet import physionet_download
from afiblab.errors import AfiblabError
from afiblab.recording import Recording, Rhythm

_DAY_S = 86400
_CLOCK_SLACK_S = 2.5  # the clock has whole seconds, and wavers by one


@dataclass(frozen=True, kw_only=True)
class Mmash(PartedDataset):
    title = "MMASH, a day of chest-strap intervals"
    credit = "A. Rossi et al., 2020; PhysioNet; ODbL 1.0"
    note = "MMASH has no rhythm labels: it is presumed free of AF, and measures false alarms only."

    subjects: tuple[str, ...] | None = None  # such as user_15; None: all

    def parts(self, folder: Path) -> Iterator[Part]:
        files = Folder(folder)
        found = {path.absolute().parent.name: path for path in files.find_every("RR.csv")}
        paths = {name: path for name, path in found.items() if re.fullmatch(r"user_\d+", name)}
        if not paths:
            raise AfiblabError(f"{folder}: found no file such as user_1/RR.csv in this folder or below it.")
        for subject in sorted(chosen_subjects(folder, self.subjects, paths), key=lambda name: int(name[5:])):
            yield Part(subject, partial(_read_day, files, subject, paths[subject]))

    def download(self) -> Download:
        return physionet_download("mmash", r"MMASH\.zip")


def _read_day(files: Folder, subject: str, path: Path) -> list[Recording]:
    """The strap's log loses some 7 s in every 35. Those are gaps: no interval spans one."""
    intervals, clock_s = _read_intervals(files, path)
    # Two subjects' column of days runs backwards at the end of a month, so only the time of day counts.
    step_s = (np.diff(clock_s) + _CLOCK_SLACK_S) % _DAY_S - _CLOCK_SLACK_S
    lost_s = np.append(0, step_s - intervals[1:])
    resumes = np.flatnonzero(lost_s > _CLOCK_SLACK_S)
    times = np.append(0, np.cumsum(np.insert(intervals, resumes, lost_s[resumes])))
    before_gap = resumes + np.arange(len(resumes))
    duration_s = float(times[-1]) + 0.001  # the last beat lies inside
    return [
        Recording(
            subject,
            subject,
            "rr",
            duration_s,
            times=times,
            gaps=np.column_stack([times[before_gap], times[before_gap + 1]]),
            rhythms=(Rhythm(0.0, duration_s, "non_af"),),
            traits={"sex": "male", "device": "Polar H7"},
        )
    ]


def _read_intervals(files: Folder, path: Path) -> tuple[np.ndarray, np.ndarray]:
    """Each interval, and the time of day at its end, in seconds."""
    with reading(path, "table of intervals"), path.open(encoding="ascii", newline="") as file:
        header, *rows = filter(None, csv.reader(file))
        if not ({"ibi_s", "time"} <= set(header) and rows):
            raise ValueError("it has no rows under the columns ibi_s and time")
        columns = dict(zip(header, zip(*rows, strict=True), strict=True))
        intervals = np.array(columns["ibi_s"], float)
        if not np.all(np.isfinite(intervals) & (intervals > 0)):
            raise ValueError("an interval is not above 0")
        clock = np.array(":".join(columns["time"]).split(":"), int).reshape(len(rows), 3)
        files.verify(path)
    return intervals, clock @ [3600, 60, 1]
