import csv
import subprocess
import sys
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
import wfdb

import afiblab
from afiblab.cli import main
from afiblab.errors import AfiblabError

KEYS = "file signal model verdict reason p_af duration_s analysed_s af_burden episodes"
KEYS += " heart_rate_bpm channels started findings remarks unconfirmed"


def test_a_refused_file_does_not_stop_the_others(run, save, paroxysm, tmp_path):
    good = save(paroxysm, header="rr")
    status, answers = run(good, tmp_path / "absent.csv", good)
    assert status == 2
    assert [list(answer) for answer in answers] == [KEYS.split(), ["file", "error"], KEYS.split()]
    assert answers[0] == afiblab.predict(good).as_json()
    (episode,) = answers[0]["episodes"]
    assert [episode["start_s"], episode["end_s"]] == pytest.approx([300, 600], abs=30)
    assert answers[0]["af_burden"] == pytest.approx(1 / 3, abs=0.05)
    with pytest.raises(AfiblabError, match=r"absent\.csv"):
        afiblab.predict(tmp_path / "absent.csv")


def test_plain_words(save, paroxysm, capsys):
    path = save(paroxysm, "odd\x1b[2J.csv", "rr")
    assert main(["predict", str(path), str(path)]) == 0
    text = capsys.readouterr().out
    assert text.count("Signs of atrial fibrillation") == text.count("in 1 episode") == 2
    assert text.count("no diagnosis") == 1
    assert "\x1b" not in text


def test_folders(run, save, paroxysm, simulated, tmp_path):
    for name in ("b.csv", "inner/a.TXT", ".hidden.csv", "notes.doc"):
        save(paroxysm, name, "rr")
    samples = simulated("ecg", "sinus", 30)[:, None]
    wfdb.wrsamp("a", 250, ["mV"], ["II"], samples, fmt=["16"], write_dir=str(tmp_path))
    (tmp_path / "fitbit").mkdir()
    for day in (13, 14):
        reading = f'[{{"dateTime": "03/{day}/24 22:00:00", "value": {{"bpm": 60}}}}]'
        (tmp_path / "fitbit" / f"heart_rate-2024-03-{day}.json").write_text(reading)
    (tmp_path / "empty").mkdir()
    (tmp_path / "loop").symlink_to(tmp_path)
    status, answers = run(tmp_path)
    assert (status, [Path(each["file"]).name for each in answers]) == (
        0,
        ["a.hea", "b.csv", "fitbit", "a.TXT"],
    )
    assert [answer.as_json() for answer in afiblab.predict(tmp_path)] == answers
    assert "holds no file" in run(tmp_path / "empty")[1][0]["error"]


def test_saved_episodes_and_report(run, save, paroxysm, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    name = "=<b>night.csv"
    save(paroxysm, name, "rr")
    outputs = ["--episodes", "out/af.csv", "--annotations", "out", "--report", "out/af.html"]
    _, (answer, _) = run(name, name, *outputs)
    span = list(answer["episodes"][0].values())

    row = next(csv.DictReader(Path("out/af.csv").read_text().splitlines()))
    assert (row["file"], [float(row["start_s"]), float(row["end_s"])]) == (f"./{name}", span)
    for stem in ("=<b>night", "=<b>night_2"):
        marks = wfdb.rdann(f"out/{stem}", "af")
        assert marks.aux_note == ["(N", "(AFIB", "(N"]
        assert marks.sample / marks.fs == pytest.approx([0, *span], abs=0.01)
    page = Path("out/af.html").read_text()
    assert "&lt;b&gt;night" in page
    assert "<b>" not in page
    assert 'class="episode"' in page
    assert "In an episode" in page


@pytest.mark.parametrize("flag", ["--episodes", "--report", "--annotations"])
def test_no_recording_is_overwritten(run, save, paroxysm, flag):
    path = save(paroxysm, header="rr")
    before = path.read_bytes()
    assert run(path, flag, path) == (2, [])
    assert path.read_bytes() == before


def test_the_plain_install_is_enough(save, simulated, tmp_path):
    unwanted = {"pydantic", "pyarrow", "matplotlib", "mlflow", "sklearn", "torch", "onnx", "pandas"}
    as_on_windows = "import sys; sys.modules |= dict.fromkeys(['fcntl', 'resource', 'pwd', 'grp', 'termios'])"
    code = (
        f"{as_on_windows}; import afiblab.cli; afiblab.cli.main(); assert not {unwanted} & set(sys.modules)"
    )
    timed = np.column_stack([np.arange(7500) / 250, simulated("ecg", "persistent_af", 30)])
    words = ["predict", save(timed, header="time (s),ecg"), "--report", tmp_path / "report.html"]
    done = subprocess.run([sys.executable, "-c", code, *words], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert "Signs of atrial fibrillation" in done.stdout


def test_memory_does_not_grow_with_the_recording(simulated, tmp_path, monkeypatch):
    monkeypatch.setenv("LOKY_MAX_CPU_COUNT", "1")  # each thread holds a chunk
    peaks = []
    for hours in (2, 6):
        counts = np.tile((1000 * simulated("ecg", "sinus", 150)).astype("<i2"), 24 * hours)
        counts.tofile(tmp_path / "long.dat")
        (tmp_path / "long.hea").write_text("long 1 250\nlong.dat 16 1000/mV 16 0 0 0 0 ECG\n")
        tracemalloc.start()
        assert afiblab.predict(tmp_path / "long").duration_s == 3600 * hours
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.5 * peaks[0]
