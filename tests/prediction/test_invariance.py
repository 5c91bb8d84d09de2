"""What must not change the verdict on a clear recording."""

import numpy as np
import pytest
import wfdb
from hypothesis import given
from hypothesis import strategies as st

import afiblab
from afiblab.prediction.predictor import predict_chunks
from afiblab.readers import Chunk
from afiblab.readers.waveform import Waveform
from afiblab.signals.filters import resample

VERDICTS = {"sinus": "no_af", "pvcs": "no_af", "persistent_af": "af"}
kinds, conditions = st.sampled_from(["ecg", "ppg"]), st.sampled_from(sorted(VERDICTS))


def answer_for(kind, samples, fs=250, chunk_s=None):
    chunks, start_s = [], 0.0
    for recording in Waveform(kind, fs, [np.asarray(samples)]).recordings("name", chunk_s):
        chunks.append(Chunk(start_s, recording))
        start_s += recording.duration_s
    return predict_chunks("name", chunks)


@given(kinds, conditions, st.sampled_from([1, -1]), st.floats(-6, 6), st.floats(-500, 500))
def test_sign_gain_and_offset(simulated, kind, condition, sign, log_gain, offset):
    samples = simulated(kind, condition, 30)
    answer = answer_for(kind, sign * 10**log_gain * (samples + offset))
    assert answer.verdict == VERDICTS[condition]
    assert answer.p_af == pytest.approx(answer_for(kind, samples).p_af, abs=0.01)


@given(kinds, conditions, st.floats(0, 1))
def test_sampling_rate(simulated, kind, condition, share):
    lowest = 64 if kind == "ecg" else 25
    fs = lowest * (2000 / lowest) ** share
    assert (
        answer_for(kind, resample(simulated(kind, condition, 30), 250, fs), fs).verdict == VERDICTS[condition]
    )


@given(kinds, conditions, st.sampled_from([50, 60]), st.floats(0, 1))
def test_mains_hum(simulated, kind, condition, hz, size):
    samples = simulated(kind, condition, 30)
    hum = size * np.sin(2 * np.pi * hz * np.arange(len(samples)) / 250)
    assert answer_for(kind, samples + hum).verdict == VERDICTS[condition]


@given(kinds, st.floats(70, 500))
def test_chunk_boundaries(simulated, kind, chunk_s):
    sinus, af = simulated(kind, "sinus", 150), simulated(kind, "persistent_af", 200)
    answer = answer_for(kind, np.concatenate([sinus, af, sinus]), chunk_s=chunk_s)
    assert answer.verdict == "af"
    assert np.ravel(answer.episodes) == pytest.approx([150, 350], abs=35)
    assert answer.analysed_s > 0.9 * answer.duration_s


@given(kinds, conditions, st.floats(0, 55), st.floats(0.2, 5), st.sampled_from([np.nan, 0, 5]))
def test_a_missing_flat_or_clipped_stretch(simulated, kind, condition, start_s, seconds, value):
    samples = simulated(kind, condition, 60)
    samples[round(250 * start_s) : round(250 * (start_s + seconds))] = value
    assert answer_for(kind, samples).verdict == VERDICTS[condition]


@pytest.mark.parametrize("condition", VERDICTS)
@pytest.mark.parametrize("kind", ["ecg", "ppg"])
def test_file_format(simulated, save, tmp_path, kind, condition):
    samples = simulated(kind, condition, 30)
    wfdb.wrsamp("record", 250, ["mV"], [kind], samples[:, None], fmt=["212"], write_dir=str(tmp_path))
    timed = np.column_stack([4 * np.arange(len(samples)), 1000 * samples])
    answers = [
        afiblab.predict(save(samples, "bare.txt"), kind, 250),
        afiblab.predict(save(timed, header=f"time (ms),{kind} (uV)")),
        afiblab.predict(tmp_path / "record"),
    ]
    assert {(answer.signal, answer.verdict) for answer in answers} == {(kind, VERDICTS[condition])}


def _beatless(name, count, rng):
    time_s = np.arange(count) / 250
    return {
        "white": rng.normal(size=count),
        "walk": rng.normal(size=count).cumsum(),
        "hum": np.sin(2 * np.pi * 60 * time_s) + 0.001 * rng.normal(size=count),
        "last digit": 512.0 + (rng.random(count) < 0.006),
        "ramp": time_s,
        "flat": np.full(count, 3.3),
        "missing": np.full(count, np.nan),
    }[name]


@pytest.mark.parametrize("name", ["white", "walk", "hum", "last digit", "ramp", "flat", "missing"])
@pytest.mark.parametrize("kind", ["ecg", "ppg"])
def test_what_has_no_heartbeat_is_inconclusive(kind, name):
    for seed, seconds in enumerate([1, 10, 10, 10, 30, 30, 300]):
        answer = answer_for(kind, _beatless(name, 250 * seconds, np.random.default_rng(seed)))
        assert (answer.verdict, answer.p_af, answer.episodes) == ("inconclusive", None, ()), seconds
