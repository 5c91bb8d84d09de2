"""A damaged file is read, or refused with its cause: never a traceback, a warning, a name or much memory.

For a longer run: AFIBLAB_FUZZ_ROUNDS=2000 pytest tests/readers/test_fuzz.py
"""

import gzip
import json
import os
import random
import re
import struct
import tracemalloc
from itertools import islice

import numpy as np
import pytest
from fitdecode.utils import compute_crc

from afiblab.errors import AfiblabError
from afiblab.readers import read_chunks
from tests.readers import made_files as made
from tests.readers import made_lab_files as lab
from tests.readers.test_apple import RECORDS, export
from tests.readers.test_edf import edf_bytes

ROUNDS = int(os.environ.get("AFIBLAB_FUZZ_ROUNDS", 30))
COUNTS = np.random.default_rng(0).integers(-150, 150, (2, 130)).astype("<i2")
RATES = [70, 95, 62, 81]
TABLE = made.text(["time,I,II", *(f"{i / 100},{a},{b}" for i, (a, b) in enumerate(COUNTS.T[:30]))])
STAMP = 253, 0x86, "<I", [made.FIT_START]
FIT = [
    (20, STAMP, (3, 2, "<B", [70])),
    (78, (0, 0x84, "<2H", [800, 900])),
    (372, STAMP, (1, 0x84, "<H", [17000])),
]
SAMPLES = {
    "a.atc": lambda: made.kardia(COUNTS),
    "a.ecg": lambda: made.ishne(COUNTS[:, :20]),
    "muse.xml": lambda: made.muse(COUNTS[:, :30]),
    "aecg.xml": lambda: made.aecg(COUNTS[:, :30]),
    "philips.xml": lambda: made.philips(COUNTS).decode("utf-16").encode(),
    "a.scp": lambda: made.scp(COUNTS, reference=True),
    "own.scp": lambda: made.scp(COUNTS[:, :30], code=made._own_code),
    "a.dcm": lambda: made.dicom(COUNTS[:, :30]),
    "a.edf": lambda: edf_bytes(COUNTS.ravel()[:200], onsets=[0, 1]),
    "a.fit": lambda: made.fit_bytes(*FIT, *made.fit_stored_beats(0, list(range(0, 9000, 800)))),
    "a.npy": lambda: made.saved(
        np.save, np.rec.fromarrays([np.arange(20) / 100, COUNTS[0, :20]], names="t,ecg")
    ),
    "a.npz": lambda: made.saved(np.savez, ecg=COUNTS[0, :20], fs=100),
    "a.mat": lambda: b"MATLAB".ljust(116) + made.matlab({"s": {"fs": 100, "ecg": COUNTS[:, :20]}})[116:],
    "a.parquet": lambda: made.parquet({"time": np.arange(20) / 100, "ecg": COUNTS[0, :20]}),
    "a.csv": lambda: TABLE,
    "a.csv.gz": lambda: gzip.compress(TABLE, mtime=0),
    "strap.csv": lambda: made.text(
        ["time,hr,rr", *(f'{made.START[:-1]}{i},80,"{"400," * (i % 2)}600"' for i in range(9))]
    ),
    "IBI.csv": lambda: made.text([f"{made.EPOCH}.0, IBI", "1.5,0.75", "2.25,0.75", "9,0.5", "9.5,0.5"]),
    "BVP.csv": lambda: made.e4_series(64, COUNTS[0, :20] / 10),
    "e4.zip": lambda: made.zipped({"BVP.csv": made.e4_series(64, RATES), "HR.csv": made.e4_series(1, RATES)}),
    "signal.csv": lambda: made.withings_ecgs(*COUNTS[:, :9]),
    "raw_hr_hr.csv": lambda: made.withings_rates(RATES),
    "samsung.csv": lambda: made.samsung(RATES),
    "fitbit.csv": lambda: made.text(
        ["reading_time,waveform_samples", f"{made.START},[{made.joined(RATES)}]"]
    ),
    "google.zip": lambda: made.zipped({"heart_rate_2024-03-13.csv": made.google_day(RATES)}),
    "a.gpx": lambda: made.gpx(RATES),
    "open.txt": lambda: made.opensignals(COUNTS[0, :20]),
    "watch.csv": lambda: made.text(["Name,Jane", 'a,"Watch6,1"', "b,512 hertz", "c,µV", *COUNTS[0, :20]]),
    "export.xml": lambda: export(*RECORDS).encode(),
    "a.json": lambda: json.dumps(
        [{"dateTime": f"03/13/24 09:00:{x // 2}", "value": {"bpm": x}} for x in RATES]
    ).encode(),
    "labchart.txt": lambda: lab.labchart(COUNTS[0, :12]) + lab.labchart(COUNTS[1, :12], seconds_in=9),
    "labchart.mat": lambda: b"MATLAB".ljust(116) + made.matlab(lab.labchart_variables(*COUNTS[:, :9]))[116:],
    "biopac.txt": lambda: lab.biopac_text(COUNTS[0, :12]),
    "biopac.mat": lambda: b"MATLAB".ljust(116) + made.matlab(lab.biopac_variables(COUNTS[0, :9] / 10))[116:],
    "a.acq": lambda: lab.acq(COUNTS[0, :12] / 10),
    "a.xlsx": lambda: lab.workbook([("time (s)", "hr"), *enumerate(RATES)]),
    "unisens.zip": lambda: made.zipped(lab.unisens(COUNTS[0, :12] / 10)),
    "a.hrm": lambda: made.text(
        ["[Params]", "Date=20240313", "StartTime=09:00:00.0", "Interval=5", "[HRData]", *RATES]
    ),
}
ODD_NUMBERS = [
    b"",
    b"0",
    b"-1",
    b"nan",
    b"inf",
    b"1e308",
    b"1e-300",
    b"9" * 12,
    b"9" * 400,
    b"0.5",
    b"Jane",
    b"[]",
    b"1 2",
]
ODD_BYTES = [b"\0" * 4, b"\xff" * 4, b"\xff\xff\xff\x7f", b"\0\x80", b"\1\0", b"\xff\x7f", b"\n", b'"', b","]


def damaged(data, rng):
    for _ in range(rng.randint(1, 3)):
        at, numbers = rng.randrange(len(data) or 1), list(re.finditer(rb"-?\d[\d.]*", data))
        match rng.randrange(7):
            case 0:
                data = data[:at] + data[at + rng.choice([1, 2, 20, len(data)]) :]
            case 1:
                data = data[:at] + data[max(0, at - rng.randint(1, 99)) :]
            case 2 | 3 if numbers:
                start, end = rng.choice(numbers).span()
                data = data[:start] + rng.choice(ODD_NUMBERS) + data[end:]
            case choice:
                new = rng.choice(ODD_BYTES) if choice % 2 else rng.randbytes(1)
                data = data[:at] + new + data[at + len(new) :]
    return data


def with_right_checksum(name, data):
    """Or the parser behind the checksum would never see the damage."""
    if name.endswith(".scp"):
        return made.with_scp_checksum(data)
    return (
        data[:-2] + struct.pack("<H", compute_crc(data[:-2]))
        if name.endswith(".fit") and len(data) > 14
        else data
    )


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", SAMPLES)
def test_damage_gets_a_clear_error(write, capfd, name):
    whole = SAMPLES[name]()
    assert next(read_chunks(write(whole, name))).recording.duration_s > 0
    tracemalloc.start()
    try:
        for seed in range(ROUNDS):
            path = write(with_right_checksum(name, damaged(whole, random.Random(seed))), name)
            try:
                for _, recording in islice(read_chunks(path, chunk_s=10), 3):
                    assert 0 <= recording.duration_s < np.inf, seed
                    assert "Jane" not in repr((recording.channel, recording.remarks, recording.traits)), seed
            except AfiblabError as error:
                assert str(error).startswith(f"{path}: ") and "Jane" not in str(error), seed
            assert tracemalloc.get_traced_memory()[1] < 2**27, seed
    finally:
        tracemalloc.stop()
    assert capfd.readouterr() == ("", "")
