"""Files of laboratories and sleep clinics give the very samples that were written into them."""

import gzip
import io
import json
import zipfile
from datetime import datetime, timedelta

import numpy as np
import pytest
from numpy.testing import assert_allclose

import afiblab
from afiblab.datasets.cohort import Cohort
from afiblab.errors import AfiblabError
from afiblab.readers import columns, limits, read_chunks, read_recording
from afiblab.readers.folders import recordings_in
from tests.readers import made_files as made
from tests.readers import made_lab_files as lab

FORMS = {
    "labchart.txt": lab.labchart,
    "labchart without time.txt": lambda ecg: lab.labchart(ecg, time=False),
    "labchart with commas.txt": lambda ecg: lab.labchart(ecg).replace(b".", b","),
    "labchart.mat": lambda ecg: made.matlab(lab.labchart_variables(ecg)),
    "labchart.xlsx": lambda ecg: lab.workbook(
        [line.split("\t") for line in lab.labchart(ecg, time=False).decode().splitlines()]
    ),
    "biopac.txt": lab.biopac_text,
    "biopac without time.txt": lambda ecg: lab.biopac_text(ecg, time=False),
    "biopac with commas.txt": lambda ecg: lab.biopac_text(ecg).replace(b"\t", b","),
    "biopac.mat": lambda ecg: made.matlab(lab.biopac_variables(ecg)),
    "biopac.npz": lambda ecg: made.saved(np.savez, **lab.biopac_variables(ecg)),
    "biopac.acq": lab.acq,
    "biopac.acq.gz": lambda ecg: gzip.compress(lab.acq(ecg)),
    "unisens.zip": lambda ecg: made.zipped(lab.unisens(ecg)),
    "unisens as text.zip": lambda ecg: made.zipped(lab.unisens(ecg, binary=False)),
    "book.xlsx": lab.ecg_workbook,
    "text named as a workbook.xls": lab.biopac_text,
    "shimmer.csv": lambda ecg: made.text(
        [
            '"sep=\t"',
            "Jane_PPG_Timestamp_Unix_CAL\tJane_PPG_Int_Exp\tJane_PPG_ECG_LL-RA_CAL\tJane_PPG_ECGtoHR_CAL\t",
            "ms\tno_units\tmV\tBPM\t",
            *(f"{1.7e12 + 5 * i:.14E}\t128.0\t{x}\t96.0\t" for i, x in enumerate(ecg)),
        ]
    ),
}


@pytest.mark.parametrize("name", FORMS)
def test_the_ecg_is_found_with_its_rate_and_unit(write, wave, name):
    recording = read_recording(write(FORMS[name](wave), name))
    assert (recording.kind, recording.fs, recording.millivolts) == ("ecg", lab.FS, True)
    assert_allclose(recording.samples, wave, atol=1e-6)
    assert not recording.other_channels
    assert "Jane" not in repr(recording)


@pytest.mark.parametrize(("subtype", "ending"), [("PCM_16", ""), ("PCM_24", ".gz"), ("FLOAT", "")])
def test_wav(write, wave, refusal, subtype, ending):
    content = lab.wav(np.c_[wave * 0, wave / 4], subtype)
    path = write(gzip.compress(content) if ending else content, f"a.wav{ending}")
    assert "--channel" in refusal(path, signal="ecg")
    recording = read_recording(path, "ecg", channel=2)
    assert recording.fs == lab.FS
    assert_allclose(recording.samples, wave / 4, atol=1e-4)
    assert (
        "shorter than its header" in read_recording(write(content[:-400], "b.wav"), "ecg", None, 2).remarks[0]
    )


@pytest.mark.parametrize("form", ["with time", "without time", "matlab"])
@pytest.mark.parametrize(("seconds_in", "pause_s"), [(60, 55), (5, 1)])
def test_a_restart_of_labchart_is_a_gap(write, wave, monkeypatch, form, seconds_in, pause_s):
    monkeypatch.setattr(columns, "BLOCK_CHARACTERS", 4999)
    if form == "matlab":
        content = made.matlab(lab.labchart_variables(wave, -wave, seconds_apart=seconds_in))
    else:
        content = lab.labchart(wave, form == "with time") + lab.labchart(
            -wave, form == "with time", seconds_in
        )
    recording = read_recording(write(content))
    assert recording.started == made.START
    assert_allclose(recording.gaps, [[5, 5 + pause_s]], atol=0.011)
    assert_allclose(recording.samples[-1000:], -wave, atol=1e-6)


def test_labchart_blocks_of_other_channels_are_refused(write, wave, refusal):
    assert "change at line 1011" in refusal(
        write(lab.labchart(wave) + lab.labchart(wave, titles="ECG\tBelt"))
    )


@pytest.mark.parametrize(("time", "titles"), [(False, "ECG"), (True, "ECG\tBelt\tNotes")])
def test_labchart_titles_that_do_not_fit_the_columns_are_refused(write, wave, refusal, time, titles):
    assert "ChannelTitle" in refusal(write(lab.labchart(wave, time, titles=titles)))


def test_most_of_a_file_is_no_footer(write, wave, refusal):
    assert "line 402 has text" in refusal(write(["ecg", *wave[:400], *(f"{x} mV" for x in wave)]), fs=100)


def test_kubios(write):
    intervals = np.random.default_rng(0).integers(400, 1200, 200) / 1000
    assert_allclose(np.diff(read_recording(write(lab.kubios(intervals))).times), intervals)


@pytest.mark.parametrize("stamped", [False, True])
def test_an_arduino_log_with_a_lead_off(write, stamped):
    cells = ["!" if 200 <= i < 300 else 500 + i % 9 for i in range(600)]
    lines = [f"10:00:{i / 100:06.3f} -> " * stamped + str(cell) for i, cell in enumerate(cells)]
    recording = read_recording(write(lines), "ecg", 100)
    assert (recording.duration_s, recording.gaps.tolist()) == (6, [[2, 3]])


@pytest.mark.parametrize("timed_row", [0, 49])
@pytest.mark.parametrize("as_date", [False, True])
def test_packets_with_one_time_each(write, wave, monkeypatch, timed_row, as_date):
    monkeypatch.setattr(columns, "BLOCK_CHARACTERS", 4999)

    def time(i):
        moment = datetime.fromisoformat(f"{made.START}+00:00") + timedelta(seconds=i / 100)
        return "" if i % 50 != timed_row else moment.isoformat() if as_date else moment.timestamp()

    rows = [f"{time(i)},{x}" for i, x in enumerate(wave) if not 600 <= i < 800]
    recording = read_recording(write("\n".join(["timestamp,ecg", *rows])))
    wave[600:800] = np.nan
    assert (recording.fs, recording.started) == (100, f"{made.START}+00:00")
    assert_allclose(recording.samples, wave, atol=1e-6)


@pytest.mark.parametrize("sidecar", ["sub-1/func/sub-1_task-rest_physio.json", "task-rest_physio.json"])
def test_bids(tmp_path, wave, refusal, sidecar):
    path = tmp_path / "sub-1/func/sub-1_task-rest_physio.tsv.gz"
    path.parent.mkdir(parents=True)
    path.write_bytes(gzip.compress(made.text(f"{i % 2}\t{x}" for i, x in enumerate(wave))))
    (tmp_path / sidecar).write_text(json.dumps({"Columns": ["trigger", "cardiac"], "SamplingFrequency": 50}))
    for name in ("dataset_description.json", "participants.tsv", "sub-1/func/sub-1_task-rest_bold.nii.gz"):
        (tmp_path / name).write_text("{}")
    assert list(recordings_in(tmp_path)) == list(recordings_in(path.parent)) == [path]
    assert "--signal" in refusal(path)
    recording = read_recording(path, "ppg")
    assert recording.fs == 50
    assert_allclose(recording.samples, wave, atol=1e-6)
    (tmp_path / sidecar).write_text('{"Columns": ["cardiac"], "SamplingFrequency": 50}')
    assert "has 2 columns" in refusal(path, signal="ppg")
    (tmp_path / sidecar).write_text('{"Columns": ' + "[" * 10_000)
    assert "must be JSON" in refusal(path, signal="ppg")


def test_a_unisens_folder_is_one_recording(write, wave, tmp_path, refusal):
    for name, content in lab.unisens(wave).items():
        write(content, f"session/{name}")
    (path,) = recordings_in(tmp_path)
    for recording in map(read_recording, (path, path.parent)):
        assert (recording.started, recording.traits, recording.duration_s) == (made.START, {"age": 42}, 5)
    assert read_recording(path, "hr").samples.tolist() == [70, 71]
    assert "unisens.xml" in refusal(path.with_name("ecg.bin"))
    path.with_name("ecg.bin").unlink()
    assert "not beside it" in refusal(path)


def test_a_workbook_with_dates_and_a_choice_of_sheets(write, wave):
    start = datetime.fromisoformat(made.START)
    rates = [("Time", "Pulse"), *((start + timedelta(seconds=5 * i), 60 + i) for i in range(30))]
    path = write(lab.workbook(rates, [("fs = 100",), ("ECG",), *zip(wave.tolist(), strict=True)]), "a.xlsx")
    assert read_recording(path).remarks == ("Of its 2 sheets, only number 2 was read.",)
    recording = read_recording(path, "hr")
    assert (recording.started, recording.duration_s, recording.samples[-1]) == (made.START, 145, 89)


def with_sheet(content):
    with zipfile.ZipFile(io.BytesIO(lab.workbook([(1,)]))) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as book:
        for name, part in (parts | {"xl/worksheets/sheet1.xml": content}).items():
            book.writestr(name, part)
    return file.getvalue()


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.xlsx", lambda: with_sheet("<a>" * 99 + "</a>" * 99), "64 levels of nesting"),
        ("a.xlsx", lambda: with_sheet(f"<a>{' ' * 2**23}</a>"), "200 times its packed size"),
        ("a.xlsx", lambda: with_sheet('<!DOCTYPE a [<!ENTITY b "c">]><a/>'), "defines entities"),
        ("a.xlsx", lambda: lab.workbook([range(1001)]), "1,000 columns"),
        ("a.xls", lambda: b"\xd0\xcf\x11\xe0" + bytes(500), "Save it as .xlsx"),
        ("unisens.xml", lambda: "<unisens>" + "<a>" * 99, "64 levels of nesting"),
        ("a.acq", lambda: lab.acq(np.zeros(9), stated=2**30), "bytes for this format"),
        ("a.acq", lambda: lab.acq(np.zeros(9), stated=2**20), "cut short"),
        (
            "a.mat",
            lambda: made.matlab(lab.labchart_variables(np.zeros(9)) | {"data": [1.0]}),
            "do not describe",
        ),
    ],
)
def test_limits_cover_these_formats(write, refusal, name, content, words):
    assert words in refusal(write(content(), name))


@pytest.mark.parametrize("name", ["a.wav", "a.acq", "a.mat", "a.zip", "a.npz", "a.edf"])
def test_too_long_a_waveform_is_refused_before_its_first_chunk(write, wave, monkeypatch, name):
    content = {
        "a.wav": lambda: lab.wav(wave / 4),
        "a.acq": lambda: lab.acq(wave),
        "a.mat": lambda: made.matlab(lab.labchart_variables(wave)),
        "a.zip": lambda: made.zipped(lab.unisens(wave)),
        "a.npz": lambda: made.saved(np.savez, ecg=wave, fs=lab.FS),
        "a.edf": lambda: lab.sleep_edf(5, {"ECG": wave}),
    }[name]()
    monkeypatch.setattr(limits, "WAVEFORM_DAYS", 4 / 86400)
    monkeypatch.setattr("afiblab.readers.waveform.Waveform._samples", None)
    with pytest.raises(AfiblabError, match="days of waveform"):
        next(read_chunks(write(content, name), "ecg", chunk_s=1))


def test_a_header_of_65_days_is_refused_without_its_samples(write, refusal):
    assert "60 days" in refusal(
        write([f"r 1 250 {65 * 86400 * 250}", "r.dat 16 200 16 0 0 0 0 ECG"], "r.hea")
    )


@pytest.mark.parametrize("name", ["a.npy", "a.mat", "a.dcm"])
def test_too_large_an_array_is_refused_unread(write, counts, refusal, monkeypatch, name):
    content = {
        "a.npy": made.saved(np.save, counts),
        "a.mat": made.matlab({"x": counts}),
        "a.dcm": made.dicom(counts),
    }
    monkeypatch.setattr(limits, "ARRAY_FILE_BYTES", 300)
    for module in ("arrays.numpy_files", "arrays.matlab", "hospital.dicom"):
        monkeypatch.setattr(f"afiblab.readers.{module}.whole_bytes", None)
    assert "300 bytes" in refusal(write(content[name], name))


def test_every_form_serves_a_cohort_and_score(write, wave, tmp_path):
    files = {name: make(np.tile(wave, 2)) for name, make in FORMS.items()} | {
        "a.wav": lab.wav(np.tile(wave, 2) / 4)
    }
    for name, content in files.items():
        write(content, f"cohort/{name}")
    write(
        ["file,subject,label,signal", *(f"{name},{i},af,ecg" for i, name in enumerate(files))],
        "cohort/cohort.csv",
    )
    assert [recording.duration_s for recording in Cohort().read(tmp_path / "cohort")] == [10] * len(files)
    answers = afiblab.score("cohort", data=tmp_path, model="ecg").answers
    assert sorted(answers["record"]) == sorted(files)
