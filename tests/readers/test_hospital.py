import gzip
import struct
import tracemalloc
from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose

from afiblab.readers import limits, read_chunks, read_recording
from tests.readers import made_files as made

WRITERS = {
    "kardia": made.kardia,
    "ishne": made.ishne,
    "ishne that counts all leads": partial(made.ishne, stated=1000),
    "muse": made.muse,
    "aecg": made.aecg,
    "philips": made.philips,
    "philips, not packed": partial(made.philips, packed=False),
    "scp": made.scp,
    "scp, first differences": partial(made.scp, differences=1),
    "scp, not packed": partial(made.scp, code=None, differences=0),
    "scp, own tables": partial(made.scp, code=made._own_code),
    "scp, reference beat": partial(made.scp, reference=True),
    "dicom": made.dicom,
    "dicom, implicit": partial(made.dicom, syntax="1.2.840.10008.1.2"),
}
PACKINGS = {"plain": bytes, "gzip": gzip.compress, "zip": lambda data: made.zipped({"Jane Doe": data})}


@pytest.mark.parametrize("packing", PACKINGS)
@pytest.mark.parametrize("form", WRITERS)
def test_every_format_gives_the_same_leads(write, counts, form, packing):
    path = write(PACKINGS[packing](WRITERS[form](counts)), "file")
    recording = read_recording(path)
    assert (recording.kind, recording.fs, recording.channel, recording.millivolts) == ("ecg", 250, "II", True)
    assert (recording.started, recording.remarks, list(recording.other_channels)) == (made.START, (), ["I"])
    assert_allclose([recording.other_channels["I"], recording.samples], counts * 0.005, atol=1e-6)
    assert recording.traits == ({"device": "Kardia"} if form == "kardia" else {"sex": "female", "age": 53})
    assert "Jane" not in repr(recording) and "1970" not in repr(recording)
    alone = read_recording(path, channel="I")
    assert (alone.channel, alone.other_channels) == ("I", {})
    assert_allclose(alone.samples, counts[0] * 0.005, atol=1e-6)


def test_philips_limb_leads_and_calibration_pulse(write, counts):
    first, second = np.column_stack([counts // 4 * 4 + 8, [[0] * 20 + [200] * 50 + [0] * 20] * 2]).astype(
        "<i2"
    )
    residuals = np.zeros((4, len(first)), "<i2")
    recording = read_recording(
        write(made.philips(np.array([first, second, *residuals]), labels="I II III aVR aVL aVF"))
    )
    expected = {
        "III": second - first,
        "aVR": -(first + second) / 2,
        "aVL": first - second / 2,
        "aVF": second - first / 2,
    }
    for name, lead in expected.items():
        assert_allclose(recording.other_channels[name], lead[:500] * 0.005, atol=1e-6)
    assert "calibration" in recording.remarks[0]


def test_a_holter_streams_and_marks_lead_faults(write, counts):
    day = np.tile(counts, 40_000)
    day[1, 250:500] = -32768
    path = write(made.ishne(day))
    tracemalloc.start()
    chunks = [
        (chunk.recording.started, chunk.recording.gaps.tolist()) for chunk in read_chunks(path, chunk_s=600)
    ]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert chunks[:2] == [(made.START, [[1, 2]]), ("2024-03-13T09:10:00", [])]
    assert len(chunks) == 134
    assert peak < day.nbytes / 3


def changed(data, position):
    return data[:position] + bytes([data[position] ^ 1]) + data[position + 1 :]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lambda c: changed(made.kardia(c), 900), "checksum"),
        (lambda c: made.kardia(c)[:-9], "cut short"),
        (lambda c: made.ishne(c)[:-9], "holds 497 samples a lead, and states 500"),
        (lambda c: changed(made.scp(c), 900), "checksum"),
        (lambda c: made.scp(c, bimodal=1), "bimodal"),
        (
            lambda c: made.with_scp_checksum(
                made.scp(c).replace(struct.pack("<II", 1, 500), b"\1\0\0\0\0\0\0\1")
            ),
            "limit",
        ),
        (lambda c: made.muse(c).replace(b">Rhythm", b">Other"), "no Rhythm"),
        (lambda c: made.muse(c).replace(b">500<", b">501<"), "for 501 samples"),
        (lambda c: made.muse(c).replace(b">25<", b">Jane<"), "SampleBase"),
        (lambda c: made.muse(c).replace(b'"restecg.dtd"', b'"a" [<!ENTITY b "c">]'), "entities"),
        (lambda c: made.muse(c).replace(b"Jane", b"<a>" * 99), "nesting"),
        (lambda c: made.aecg(c).replace(b"<digits>", b"<digits>Jane"), "text where a number"),
        (
            lambda c: made.philips(c).replace("2000".encode("utf-16-le"), "1000".encode("utf-16-le")),
            "damaged",
        ),
        (lambda c: made.dicom(c[:0]), "no waveform"),
        (lambda c: made.dicom(c)[:-99], "damaged"),
        (lambda c: made.dicom(c, "1.2.840.10008.1.2.1.99"), "deflated"),
    ],
)
def test_refusals(write, refusal, counts, content, words):
    assert words in refusal(write(content(counts)))


@pytest.mark.parametrize(
    ("form", "limit"),
    [
        *((form, "SMALL_FILE_BYTES") for form in ("kardia", "muse", "aecg", "philips", "scp")),
        ("dicom", "ARRAY_FILE_BYTES"),
        ("ishne", "WAVEFORM_SAMPLES"),
        ("muse", "XML_TREE_PARTS"),
        ("philips", "PACKED_SAMPLES"),
    ],
)
def test_limits(write, refusal, counts, monkeypatch, form, limit):
    monkeypatch.setattr(limits, limit, 20)
    assert "limit of 20 " in refusal(write(WRITERS[form](counts)))
