import zipfile

import pytest
from numpy.testing import assert_allclose

from afiblab.readers import limits, read_recording, xml_stream
from tests.readers.made_files import zipped

ECG_FORMS = {
    "english": (",", "Sample Rate,513.625 hertz", lambda x: f"{x:,.3f}".replace(",", "")),
    "german": (",", "Messrate,513,625\xa0Hertz", lambda x: f"{x:.3f}".replace(".", ",")),
    "swedish": (
        ",",
        'Frekvens,"513,625 hertz"',
        lambda x: f'"{x:_.3f}"'.translate(str.maketrans("_.-", "\xa0,−")),
    ),
    "spanish": (",", "Frecuencia de muestreo,513,625 hercios", lambda x: f"{x:.3f}".replace(".", ",")),
    "unknown word": (",", "Tajuus,513,625 xyz", lambda x: f"{x:.3f}".replace(".", ",")),
    "chinese": (",", "采样率,513.625赫兹", lambda x: f'"{x:,.3f}"'),
    "excel": (",", "Sample Rate,513.625 hertz,", lambda x: f"{x:g},,"),
    "excel split": (";", "Messrate;513;625 Hertz", lambda x: f"{x:.3f};".replace(".", ";")),
}


@pytest.mark.parametrize("form", ECG_FORMS)
def test_watch_ecg(write, wave, form):
    mark, rate, cell = ECG_FORMS[form]
    header = [f"a{mark}Jane Doe", f'b{mark}"01.01.1970"', f"c{mark}1.90", f'd{mark}"Watch6,1"', rate, ""]
    recording = read_recording(write([*header, f"e{mark}µV", mark, *(cell(x * 1000 + 0.25) for x in wave)]))
    assert (recording.kind, recording.fs) == ("ecg", 513.625)
    assert_allclose(recording.samples, wave + 0.00025, atol=1e-6)
    assert "Jane" not in repr(recording)


def record(kind, start, value, source="Watch", end=None, beats=()):
    dates = f'startDate="2024-03-13 {start}" endDate="2024-03-13 {end or start}"'
    inner = "".join(f'<InstantaneousBeatsPerMinute bpm="{bpm}" time="{time}"/>' for bpm, time in beats)
    attributes = f'type="HKQuantityTypeIdentifier{kind}" sourceName="Jane\x0b&#11;{source}" value="{value}"'
    return f"<Record {attributes} {dates}><List>{inner}</List></Record>\n"


def export(*records):
    return (
        '<?xml version="1.0"?>\n<!DOCTYPE Health [\n<!-- <a> -->\n<!ATTLIST a\n<!ELEMENT b EMPTY>\n>\n]>\n'
        '<HealthData locale="fi">\n<Me DateOfBirth="1970-01-01"/>\n'
        f'<WorkoutStatistics type="a" startDate="1" startDate="2"/>\n{"".join(records)}</HealthData>\n'
    )


LATE = [
    (60, "12:59:59.50\u202fAM"),
    (120, "1:00:00.00\u202fAM"),
    (60, "1:00:03.00\u202fAM"),
    (75, "1:00:03.80 AM"),
]
EARLY = [(60, "22.00.00,50"), (80, "22.00.01,25")]
RECORDS = [
    record("HeartRateVariabilitySDNN", "23:59:58 +0100", 9, beats=LATE),
    record("HeartRateVariabilitySDNN", "22:00:00 +0100", 9, beats=EARLY),
    record("HeartRateVariabilitySDNN", "22:00:00 +0100", 9, beats=EARLY),
    record("HeartRate", "10:01:00 +0100", 62),
    record("HeartRate", "10:00:30 +0100", 99, "Ring"),
    record("HeartRate", "09:00:00 +0000", 61),
    record("HeartRate", "10:01:00 +0100", 62),
    record("HeartRate", "10:10:00 +0100", 63.5, "Ring"),
    record("RestingHeartRate", "10:02:00 +0100", 50),
    record("StepCount", "10:01:00 +0100", 40, end="10:03:00 +0100"),
    record("StepCount", "10:01:00 +0100", 40, end="10:03:00 +0100"),
    record("StepCount", "10:02:00 +0100", 30, "Phone"),
]


@pytest.mark.parametrize("form", ["xml", "zip", "folder"])
def test_beat_lists(write, monkeypatch, form):
    monkeypatch.setattr(xml_stream, "HEAD_BYTES", 200)
    monkeypatch.setattr(xml_stream, "_BLOCK_CHARACTERS", 37)
    members = {"e/export_cda.xml": "<ClinicalDocument/>" * 999, "e/vienti.xml": export(*RECORDS)}
    xml = [write(content, name) for name, content in members.items()][-1]
    recording = read_recording(
        {"xml": xml, "zip": write(zipped(members), "e.zip"), "folder": xml.parent}[form]
    )
    assert (recording.kind, recording.spot_checks) == ("rr", True)
    assert recording.started == "2024-03-13T22:00:00.500+01:00"
    assert_allclose(recording.times, [0, 0.75, 7199, 7199.5, 7202.5, 7203.3], atol=1e-5)
    assert_allclose(recording.gaps, [[0.75, 7199], [7199.5, 7202.5]], atol=1e-5)


def test_heart_rate_and_steps_count_one_source_at_a_time(write):
    recording = read_recording(write(export(*RECORDS), encoding="utf-16"), signal="hr")
    assert (recording.times.tolist(), recording.samples.tolist()) == ([0, 60, 600], [61, 62, 63.5])
    assert recording.steps.tolist() == [[60, 20], [120, 30]]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (export(), "no heart rate"),
        (export(*RECORDS)[:-40], "cut short at line 22"),
        (export(record("HeartRate", "Jane", 60)), "record 1 has no valid date"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><HealthData>&b;</HealthData>', "entities"),
        (export("&b;"), "undefined entity"),
        (export("<a>" * 100), "nesting"),
        (export(*(f"<a{i}/>" for i in range(20_000))), "different XML names"),
        ("<ClinicalDocument>Jane</ClinicalDocument>", "HealthData"),
        (zipped({"a.xml": export(*RECORDS)})[:-30], "archive is damaged"),
        (zipped({"a.xml": export(" " * 2**23)}), "times its packed size"),
        (zipped({"a.xml": export()}, zipfile.ZIP_BZIP2), "unusual compression"),
        (zipped({"Jane.zip": zipped({"a.xml": export()})}), "no Apple Health export"),
        (zipped({"Jane.xml": export(), "b.xml": export()}), "2 separate"),
    ],
    ids=lambda value: str(value)[:20] if len(value) < 30 else "",
)
def test_refusals(write, refusal, content, words):
    assert words in refusal(write(content, "export"))


@pytest.mark.parametrize(
    "content", ["<!--" + "<a/>" * 2**19, '<a b="' + "c" * 2**21], ids=["comment", "value"]
)
def test_an_endless_tag_is_refused(write, refusal, monkeypatch, content):
    monkeypatch.setattr(limits, "XML_TAG_BYTES", 2**20)
    assert "bytes in a tag" in refusal(write(export(content)))
