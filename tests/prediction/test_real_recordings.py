import csv

import numpy as np
import pytest

import afiblab


def test_every_example_gets_its_answer(shared, run, tmp_path):
    rows = list(csv.DictReader((shared / "inputs" / "expected.csv").read_text().splitlines()))
    assert len(rows) > 10
    for row in rows:
        report = tmp_path / "report.html"
        status, (answer,) = run(shared / "inputs" / row["file"], *row["flags"].split(), "--report", report)
        if row["expect"] == "error":
            assert status == 2
            assert "--fs" in answer["error"]
            continue
        assert (status, answer["verdict"]) == (0, row["expect"]), row["file"]
        assert bool(answer["reason"]) == (row["expect"] == "inconclusive")
        assert report.read_text().count("<svg") >= 2
        assert "Test Person" not in str(answer) + report.read_text()


def test_recorded_noise_is_inconclusive(real_data):
    """These are in the training set, so this shows only that the quality filter is in use."""
    for name in ("bw", "em", "ma"):
        assert afiblab.predict(real_data("nstdb") / name, "ecg", channel=1).verdict == "inconclusive", name


def test_ecg_from_a_device_that_no_detector_was_trained_on(real_data):
    folder = real_data("mimic_perform_af")
    for name, verdict in (("af_001", "af"), ("non_af_001", "no_af")):
        answer = afiblab.predict(next(folder.rglob(f"mimic_perform_{name}.hea")), "ecg")
        assert answer.verdict == verdict
        assert answer.analysed_s > 0.9 * answer.duration_s


@pytest.mark.parametrize("row", [1, 2])
def test_runners_are_not_called_af(real_data, save, row):
    from scipy.io import loadmat

    for path in sorted(real_data("spc2015").rglob("DATA_*[0-9].mat")):
        samples = np.asarray(loadmat(path)["sig"][row])
        assert afiblab.predict(save(samples), "ppg", 125).verdict != "af", path.name


def test_a_loose_strap_is_unread_and_not_af(real_data):
    """An alarm, not a result: the shipped weights have learnt from this day."""
    answer = afiblab.predict(next(real_data("mmash").rglob("user_15/RR.csv")))
    assert answer.verdict == "no_af"
    assert answer.analysed_s < answer.recorded_s - 3600
