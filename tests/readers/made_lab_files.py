"""Laboratory formats, written from their descriptions. Each holds a belt first, and then an ECG in mV."""

import io
import struct

import numpy as np
import openpyxl
import soundfile

from tests.readers import made_files as made

FS = 200


def belt(ecg):
    return np.round(np.sin(np.arange(len(ecg)) / 100), 3)


def labchart(ecg, time=True, seconds_in=0, titles="Belt\tECG"):
    header = [
        f"Interval=\t{1 / FS} s",
        f"ExcelDateTime=\t{45364.375 + seconds_in / 86400:.16e}\t03/13/24 09:00:00.000000",
        "TimeFormat=\tStartOfBlock",
        "DateFormat=\t",
        f"ChannelTitle=\t{titles}",
        "Range=\t10.000 V\t2.000 mV",
    ]
    rows = [f"{i / FS}\t" * time + f"{a}\t{b}" for i, (a, b) in enumerate(zip(belt(ecg), ecg, strict=True))]
    rows[5] += "\t#* Jane sat down at 10"
    return made.text(header + rows)


def biopac_text(ecg, time=True):
    header = ["Jane.acq", f"{1000 / FS:g} msec/sample", "2 channels", "RSP100C", "Volts", "ECG100C", "mV"]
    header += ["min\t" * time + "CH1\tCH9\t", "\t" * time + f"{len(ecg)}\t{len(ecg)}\t"]
    pairs = enumerate(zip(belt(ecg), ecg, strict=True))
    return made.text(header + [f"{i / FS / 60:g}\t" * time + f"{a}\t{b}\t" for i, (a, b) in pairs])


def biopac_variables(ecg):
    return {
        "data": np.c_[belt(ecg), ecg * 1000],
        "labels": np.array(["RSP100C", "ECG100C"]),
        "units": np.array(["Volts", "µV   "]),
        "isi": 1000 / FS,
        "isi_units": "ms",
        "start_sample": 0,
    }


def labchart_variables(*blocks, seconds_apart=0):
    """The belt is at half the ECG's rate."""
    pieces = [piece for ecg in blocks for piece in (belt(ecg)[::2], ecg / 1000)]
    lengths = np.reshape([len(piece) for piece in pieces], (-1, 2))
    ends = lengths.cumsum().reshape(-1, 2)
    return {
        "data": np.concatenate(pieces),
        "datastart": (ends - lengths + 1.0).T,
        "dataend": ends.T * 1.0,
        "samplerate": np.tile([[FS / 2], [FS]], len(blocks)),
        "titles": np.array(["Belt", "ECG "]),
        "unittext": "V",
        "unittextmap": np.ones((2, len(blocks))),
        "blocktimes": 739324.375 + np.arange(len(blocks)) * seconds_apart / 86400,
    }


def acq(ecg, stated=None):
    """Version 3.0, with 16-bit samples of 1 µV."""
    header = struct.pack("<hIihhhd", 0, 34, 400, 2, 0, 0, 1000 / FS).ljust(400, b"\0")
    for name, unit in ((b"RSP100C", b"Volts"), (b"ECG100C", b"mV")):
        fields = 200, 0, name, unit, stated or len(ecg), 0.001, 0.0
        header += struct.pack("<ih40s22x20sidd", *fields).ljust(200, b"\0")
    samples = np.round(np.c_[belt(ecg), ecg] * 1000).astype("<i2")
    return header + struct.pack("<6h", 4, 0, 2, 2, 2, 2) + samples.tobytes() + bytes(8)


def unisens(ecg, binary=True):
    """The files by name."""
    name, counts = "ecg.bin" if binary else "ecg.csv", np.round(ecg * 1000).astype(int) + 2048
    form = '<binFileFormat endianess="BIG"/>' if binary else '<csvFileFormat separator=";"/>'
    xml = f"""<unisens xmlns="http://www.unisens.org/unisens2.0" measurementId="Jane"
        timestampStart="{made.START}">
      <customAttributes><customAttribute key="age" value="42.0"/></customAttributes>
      <signalEntry id="hr.csv" contentClass="hr_live" dataType="int16" sampleRate="0.0166">
        <csvFileFormat separator=";"/><channel name="hr"/></signalEntry>
      <signalEntry id="{name}" contentClass="ecg" dataType="int16" baseline="2048" lsbValue="0.001"
        unit="mV" sampleRate="{FS}">{form}<channel name="ecg"/></signalEntry></unisens>"""
    samples = counts.astype(">i2").tobytes() if binary else made.text(counts)
    return {"unisens.xml": xml.encode(), name: samples, "hr.csv": b"70\n71\n"}


def workbook(*sheets):
    book = openpyxl.Workbook(write_only=True)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def ecg_workbook(ecg):
    rates = [("time (s)", "HR"), *((i, 70) for i in range(30))]
    table = [("Time (s)", "ECG (mV)"), *((i / FS, float(x)) for i, x in enumerate(ecg))]
    return workbook([("Jane",), ("ECG",)], rates, table)


def wav(samples, subtype="PCM_16"):
    soundfile.write(file := io.BytesIO(), samples, FS, subtype, format="WAV")
    return file.getvalue()


def kubios(intervals_s):
    results = ["HRV ANALYSIS RESULTS - 13-Mar-2024 09:00:00", "File name: Jane.txt", "Data type: RR", ""]
    results += [f"  Result {i} of RR (ms):,  {i}.5,  7," for i in range(150)]
    results += ["TIME-VARYING RESULTS", ",Time,Mean RR,Mean HR,", ",(hh:mm:ss),(ms),(1/min),"]
    results += [f",00:{i:02}:00,800,75," for i in range(40)]
    header = ["RR INTERVAL DATA and SPECTRUM ESTIMATES", ",SAMPLE 1", ",RR Data,,FFT spectrum,,"]
    header += [",Time,RR interval,Frequency,PSD,", ",(s),(s),(Hz),(ms^2/Hz),"]
    rows = [
        f", {end:9.3f}, {interval:9.3f}," + (f" {i / 300:.4f}, {900 / (i + 1):.4f}," if i < 50 else ",,")
        for i, (end, interval) in enumerate(zip(np.cumsum(intervals_s), intervals_s, strict=True))
    ]
    return made.text(results + header + rows)


def sleep_edf(seconds, channels):
    """`channels` gives each label's samples, in whole µV or beats a minute."""
    count = len(channels)
    fixed = [("0", 8), ("", 160), ("13.03.2409.00.00", 16), (256 * (count + 1), 8), ("", 44), (seconds, 8)]
    fixed += [
        (1, 8),
        (count, 4),
        *((label, 16) for label in channels),
        ("", 80 * count),
        *[("uV", 8)] * count,
    ]
    fixed += [(value, 8) for value in (-32768, 32767) * 2 for _ in channels]
    fixed += [("", 80 * count), *((len(x) // seconds, 8) for x in channels.values()), ("", 32 * count)]
    records = np.hstack([np.round(x).reshape(seconds, -1) for x in channels.values()]).astype("<i2")
    return "".join(str(value).ljust(size) for value, size in fixed).encode() + records.tobytes()
