"""Time and memory of whole `afiblab predict` processes, on simulated files.

python -m benchmarks.predict {strip,day,folder,fortnight,apple}... [--share 0.1] [--against SRC]

`day` needs neurokit2 to be installed. `fortnight` and `apple` write up to 2 GB to the temporary folder.
Use an idle machine: only there does the clock show what several cores gain.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple

import numpy as np

from afiblab.simulation.ecg import render_ecg
from afiblab.simulation.heart import simulate_heart

_IMPORTS = "import numpy, scipy.signal, onnxruntime"
_NEUROKIT = """
import sys, neurokit2, wfdb
record = wfdb.rdrecord(sys.argv[1], channels=[0])
neurokit2.ecg_peaks(neurokit2.ecg_clean(record.p_signal[:, 0], record.fs), record.fs)
"""
_WFDB = """
import pathlib, sys, wfdb
for header in sorted(pathlib.Path(sys.argv[1]).glob("*.hea")):
    wfdb.rdrecord(header.with_suffix(""))
"""
_LEADS = ("I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6")
_APPLE_RECORD = (
    ' <Record type="HKQuantityTypeIdentifier{kind}" sourceName="Watch" sourceVersion="10.3" device="&lt;&lt;'
    'HKDevice: 0x3010&gt;, name:Apple Watch, manufacturer:Apple Inc., model:Watch, hardware:Watch6,1&gt;" '
    'unit="count" creationDate="{date}" startDate="{date}" endDate="{date}" value="{value}">'
    "{inner}</Record>\n"
)


class Cost(NamedTuple):
    cpu_s: float
    wall_s: float
    peak_mb: float  # of the largest process

    def __str__(self) -> str:
        return f"{self.cpu_s:.2f} CPU s, {self.wall_s:.2f} s by the clock, {self.peak_mb:,.0f} MB"


def cost(*words: object, library: Path | None = None) -> Cost:
    settings = os.environ | ({"PYTHONPATH": str(library)} if library else {})
    started = time.perf_counter()
    process = subprocess.Popen([sys.executable, *map(str, words)], stdout=subprocess.DEVNULL, env=settings)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"failed: {words}")
    return Cost(usage.ru_utime + usage.ru_stime, time.perf_counter() - started, usage.ru_maxrss / 1000)


def predict(path: Path, *flags: object, library: Path | None = None) -> Cost:
    return cost("-m", "afiblab", "predict", path, "--json", *flags, library=library)


def compare(title: str, ours: Cost, name: str, theirs: Cost) -> None:
    cpu, clock, memory = np.divide(ours, theirs)
    print(f"{title}: {ours}\n{name}: {theirs}")
    print(f"ratios: CPU time {cpu:.2f}, clock {clock:.2f}, memory {memory:.2f}")


def simulated_ecg(seconds: float, fs: float) -> np.ndarray:
    rng = np.random.default_rng(0)
    return render_ecg(simulate_heart("paroxysmal_af", seconds, rng), fs, rng)


def write_holter(folder: Path, days: float, fs: int) -> Path:
    half_hour = (1000 * simulated_ecg(1800, fs)).astype("<i2").tobytes()
    with (folder / "holter.dat").open("wb") as file:
        file.writelines([half_hour] * (halves := max(1, round(48 * days))))
    header = f"holter 1 {fs} {halves * 1800 * fs}\nholter.dat 16 1000/mV 16 0 0 0 0 ECG\n"
    (folder / "holter.hea").write_text(header)
    return folder / "holter"


def write_twelve_leads(folder: Path, count: int) -> None:
    """Ten seconds at 100 Hz, as in PTB-XL. The leads are one ECG at twelve gains, each with its own noise."""
    rng, strips = np.random.default_rng(0), simulated_ecg(1800, 100)[:180_000].reshape(-1, 1000, 1)
    for number in range(count):
        gains = rng.choice([-1, 1], 12) * rng.uniform(0.4, 1.5, 12)
        leads = strips[number % len(strips)] * gains + rng.normal(0, 0.01, (1000, 12))
        (1000 * leads).astype("<i2").tofile(folder / f"{number}.dat")
        lines = (f"{number}.dat 16 1000/mV 16 0 0 0 0 {name}\n" for name in _LEADS)
        (folder / f"{number}.hea").write_text(f"{number} 12 100 1000\n{''.join(lines)}")


def write_apple_export(path: Path, size: float) -> Path:
    """Each two hours hold a list of beats, 300 heart rates, and 60 each of steps and of energy."""
    beats = simulate_heart("sinus", 59, np.random.default_rng(0)).beats_s
    inner = "".join(
        f'<InstantaneousBeatsPerMinute bpm="{60 / wait:.0f}" time="1:00:{beat:05.2f} AM"/>\n'
        for beat, wait in zip(beats[1:], np.diff(beats), strict=True)
    )
    kinds, now = ["HeartRate"] * 5 + ["StepCount", "ActiveEnergyBurned"], datetime(2020, 1, 1)
    with path.open("w") as file:
        file.write('<?xml version="1.0"?>\n<HealthData>\n')
        while file.tell() < size:
            file.write(_APPLE_RECORD.format(kind="HRV", date=f"{now} +0000", value=40, inner=inner))
            for number in range(420):
                date, kind = f"{now + timedelta(seconds=300 + 15 * number)} +0000", kinds[number % 7]
                file.write(_APPLE_RECORD.format(kind=kind, date=date, value=60 + number % 9, inner=""))
            now += timedelta(hours=2)
        file.write("</HealthData>\n")
    return path


def strip(scratch: Path, _share: float, against: Path | None) -> None:
    path, rows = scratch / "strip.csv", np.column_stack([np.arange(30 * 500) / 500, simulated_ecg(30, 500)])
    np.savetxt(path, rows, "%.4f", ",", header="time (s),ECG (mV)", comments="")
    pairs = [
        (predict(path), predict(path, library=against) if against else cost("-c", _IMPORTS)) for _ in range(5)
    ]
    ours, theirs = (sorted(costs)[2] for costs in zip(*pairs, strict=True))
    compare("30 s strip, median of 5", ours, str(against or _IMPORTS), theirs)


def day(scratch: Path, share: float, _against: Path | None) -> None:
    record, name = write_holter(scratch, share, 360), "NeuroKit2: read, clean, beats"
    compare(f"{24 * share:g} h at 360 Hz", predict(record), name, cost("-c", _NEUROKIT, record))


def folder(scratch: Path, share: float, _against: Path | None) -> None:
    write_twelve_leads(scratch, count := round(2000 * share))
    ours = predict(scratch)
    compare(f"{count:,} twelve-lead files", ours, "wfdb, only reading them", cost("-c", _WFDB, scratch))


def fortnight(scratch: Path, share: float, against: Path | None) -> None:
    _alone_or_against(f"{14 * share:g} days at 200 Hz", write_holter(scratch, 14 * share, 200), against)


def apple(scratch: Path, share: float, against: Path | None) -> None:
    export = write_apple_export(scratch / "export.xml", 2e9 * share)
    _alone_or_against(f"{2 * share:g} GB Apple Health export", export, against)


def _alone_or_against(title: str, path: Path, against: Path | None) -> None:
    if against:
        compare(title, predict(path), str(against), predict(path, library=against))
    else:
        print(f"{title}: {predict(path)}")


if __name__ == "__main__":
    cases = {case.__name__: case for case in (strip, day, folder, fortnight, apple)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="+", choices=cases)
    parser.add_argument("--share", type=float, default=1.0, help="of each case's full size")
    parser.add_argument("--against", type=Path, help="another checkout's src, for strip, fortnight and apple")
    args = parser.parse_args()
    for name in args.cases:
        with tempfile.TemporaryDirectory() as scratch:
            cases[name](Path(scratch), args.share, args.against)
