"""Real recordings of kinds that are hard to get right. They are tests of behaviour, and never a score."""

import csv

import numpy as np
import pytest
import wfdb

import afiblab

KINDS = [
    "brief_episode.hea",
    "brief_episode_rr.csv",
    "minute_episode.hea",
    "minute_episode_rr.csv",
    "half_af.hea",
    "pulses_in_one_lead.hea",
    "af_then_loose_strap.csv",
    "wide_early_beats.hea",
]


@pytest.fixture(scope="module")
def expected(shared):
    rows = csv.DictReader((shared / "rhythms" / "expected.csv").read_text().splitlines())
    return {row["file"]: row for row in rows}


def test_every_kind_has_a_test(expected):
    assert sorted(expected) == sorted(KINDS)


@pytest.mark.parametrize("file", KINDS)
def test_a_hard_recording_gets_its_answer(shared, expected, file):
    answer, row = afiblab.predict(shared / "rhythms" / file), expected[file]
    assert answer.verdict == row["expect"]
    if row["af_start_s"]:
        (episode,) = answer.episodes
        assert episode == pytest.approx((float(row["af_start_s"]), float(row["af_end_s"])), abs=5)
    if row["heart_rate_bpm"]:
        assert answer.heart_rate_bpm == pytest.approx(float(row["heart_rate_bpm"]), rel=0.05)


@pytest.mark.parametrize(("hz", "width_s"), [(1, 0.2), (1.25, 0.1), (2, 0.25)])
def test_calibration_pulses_are_no_heart_and_do_not_vote(shared, hz, width_s):
    record = wfdb.rdrecord(shared / "rhythms" / "minute_episode")
    pulses = 1.0 * (np.arange(record.sig_len) / record.fs % (1 / hz) < width_s)
    assert afiblab.predict(pulses, "ecg", record.fs).verdict == "inconclusive"
    alone = afiblab.predict(record.p_signal[:, 0], "ecg", record.fs)
    beside = afiblab.predict(np.column_stack([pulses, record.p_signal[:, 0]]), "ecg", record.fs)
    assert len(alone.episodes) == 1
    np.testing.assert_allclose(beside.episodes, alone.episodes, atol=1)


def test_af_that_is_too_brief_to_call_is_not_cleared(shared):
    record = wfdb.rdrecord(shared / "rhythms" / "minute_episode")
    cut_out = slice(round(172 * record.fs), round(209.2 * record.fs))  # leaves 23 s of its AF
    answer = afiblab.predict(np.delete(record.p_signal, cut_out, axis=0), "ecg", record.fs)
    assert answer.verdict == "inconclusive"
    (time,) = answer.unconfirmed
    assert time == pytest.approx((149.4, 172), abs=5)
