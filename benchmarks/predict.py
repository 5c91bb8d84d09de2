"""Time and memory of whole `afiblab predict` processes, on simulated files.

python -m benchmarks.predict {strip,day,fortnight,apple}...

`day` needs neurokit2 to be installed. `fortnight` and `apple` write up to 2 GB to the temporary folder.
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
_APPLE_RECORD = (
    ' <Record type="HKQuantityTypeIdentifier{kind}" sourceName="Watch" sourceVersion="10.3" device="&lt;&lt;'
    'HKDevice: 0x3010&gt;, name:Apple Watch, manufacturer:Apple Inc., model:Watch, hardware:Watch6,1&gt;" '
    'unit="count" creationDate="{date}" startDate="{date}" endDate="{date}" value="{value}">'
    "{inner}</Record>\n"
)


class Cost(NamedTuple):
    cpu_s: float
    wall_s: float
    peak_mb: float

    def __str__(self) -> str:
        return f"{self.cpu_s:.2f} CPU s, {self.wall_s:.2f} s by the clock, {self.peak_mb:,.0f} MB"


def cost(*words: object) -> Cost:
    started = time.perf_counter()
    process = subprocess.Popen([sys.executable, *map(str, words)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"failed: {words}")
    return Cost(usage.ru_utime + usage.ru_stime, time.perf_counter() - started, usage.ru_maxrss / 1000)


def predict(path: Path) -> Cost:
    return cost("-m", "afiblab", "predict", path, "--json")


def compare(title: str, ours: Cost, name: str, theirs: Cost) -> None:
    print(f"{title}: {ours}\n{name}: {theirs}\nratio of CPU time: {ours.cpu_s / theirs.cpu_s:.2f}")


def simulated_ecg(seconds: float, fs: float) -> np.ndarray:
    rng = np.random.default_rng(0)
    return render_ecg(simulate_heart("paroxysmal_af", seconds, rng), fs, rng)


def write_holter(folder: Path, days: int, fs: int) -> Path:
    half_hour = (1000 * simulated_ecg(1800, fs)).astype("<i2").tobytes()
    with (folder / "holter.dat").open("wb") as file:
        file.writelines([half_hour] * 48 * days)
    header = f"holter 1 {fs} {days * 86400 * fs}\nholter.dat 16 1000/mV 16 0 0 0 0 ECG\n"
    (folder / "holter.hea").write_text(header)
    return folder / "holter"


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


def strip(folder: Path) -> None:
    rows = np.column_stack([np.arange(30 * 500) / 500, simulated_ecg(30, 500)])
    np.savetxt(folder / "strip.csv", rows, "%.4f", ",", header="time (s),ECG (mV)", comments="")
    ours, imports = zip(
        *[(predict(folder / "strip.csv"), cost("-c", _IMPORTS)) for _ in range(5)], strict=True
    )
    compare("30 s strip, median of 5", sorted(ours)[2], _IMPORTS, sorted(imports)[2])


def day(folder: Path) -> None:
    record = write_holter(folder, 1, 360)
    compare("24 h at 360 Hz", predict(record), "NeuroKit2: read, clean, beats", cost("-c", _NEUROKIT, record))


def fortnight(folder: Path) -> None:
    for days in (2, 14):
        print(f"{days} days at 200 Hz: {predict(write_holter(folder, days, 200))}")


def apple(folder: Path) -> None:
    for gigabytes in (0.2, 2):
        export = write_apple_export(folder / "export.xml", gigabytes * 1e9)
        print(f"{gigabytes} GB Apple Health export: {predict(export)}")


if __name__ == "__main__":
    cases = {case.__name__: case for case in (strip, day, fortnight, apple)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="+", choices=cases)
    for name in parser.parse_args().cases:
        with tempfile.TemporaryDirectory() as scratch:
            cases[name](Path(scratch))
