"""Artefacts of the recorder that once hid AF, and slips at the command line."""

import numpy as np
import pytest
import wfdb

import afiblab
from afiblab.errors import AfiblabError
from afiblab.prediction import Refusal
from afiblab.prediction.cleaning import cleaned, cleaned_leads
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording
from afiblab.signals.filters import resample


def recording(kind, samples, fs=250):
    return next(Waveform(kind, fs, [samples]).recordings("name", None))


@pytest.mark.parametrize("condition", ["sinus", "pvcs", "persistent_af"])
@pytest.mark.parametrize("kind", ["ecg", "ppg"])
def test_a_sound_recording_is_left_alone(simulated, kind, condition):
    sound = recording(kind, simulated(kind, condition, 30))
    assert cleaned(sound) is sound


def test_clipped_pulses_and_a_still_baseline_are_no_artefacts(simulated):
    pulses, spikes = simulated("ppg", "sinus", 30), 1.0 * (np.arange(7500) % 200 < 10)
    for sound in (recording("ppg", pulses.clip(max=np.percentile(pulses, 60))), recording("ecg", spikes)):
        assert cleaned(sound) is sound


@pytest.mark.parametrize("kind", ["ecg", "ppg"])
def test_fillers_and_rails_are_missing_samples(simulated, save, kind):
    samples = simulated(kind, "persistent_af", 60)
    samples[2000:2250] = samples[9000:9250] = samples.max() + 2 * np.ptp(samples)
    samples[1200::2500] = -32768
    repaired = cleaned(recording(kind, samples))
    assert repaired.gaps.tolist() == [[8, 9], [36, 37]]
    assert np.isnan(repaired.samples).sum() == 500 + 6
    assert afiblab.predict(save(samples), kind, 250).verdict == "af"


@pytest.mark.parametrize(("fs", "hz", "size"), [(100, 60, 0.3), (75, 50, 0.3), (250, 50.1, 30)])
def test_folded_or_tall_hum_is_removed(simulated, save, fs, hz, size):
    ecg = resample(simulated("ecg", "persistent_af", 30), 250, fs)
    hum = size * np.sin(2 * np.pi * hz * np.arange(len(ecg)) / fs)
    left = cleaned(recording("ecg", ecg + hum, fs)).samples - ecg
    assert left[fs:-fs].std() < 0.1 * hum.std()
    assert afiblab.predict(save(ecg + hum), "ecg", fs).verdict == "af"


@pytest.mark.parametrize("noise", [0, 0.001, 0.05])
@pytest.mark.parametrize("fs", [100, 250])
def test_hum_alone_stays_inconclusive(save, fs, noise):
    count = 30 * fs
    hum = np.sin(2 * np.pi * 60 * np.arange(count) / fs) + np.random.default_rng(0).normal(0, noise, count)
    assert afiblab.predict(save(hum), "ecg", fs).verdict == "inconclusive"


def test_a_folder_gives_a_record_of_segments_once(simulated, tmp_path):
    samples = simulated("ecg", "sinus", 30)[:, None]
    for name in ("night_1", "night_2", "other"):
        wfdb.wrsamp(name, 250, ["mV"], ["II"], samples, fmt=["16"], write_dir=str(tmp_path))
    (tmp_path / "night_0.hea").write_text("night_0 1 250 0\n~ 0 200/mV 16 0 0 0 0 II\n")
    (tmp_path / "night.hea").write_text("night/3 1 250 15000\nnight_0 0\nnight_1 7500\nnight_2 7500\n")
    assert [answer.duration_s for answer in afiblab.predict(tmp_path)] == [60, 30]


def test_names_that_are_no_files(run):
    assert "name is empty" in run("")[1][0]["error"]
    with pytest.raises(AfiblabError, match="cannot read it"):
        afiblab.predict("x" * 300)


def test_outputs_are_checked_before_the_work(run, save, simulated, tmp_path):
    path, out = save(simulated("rr", "sinus", 30), header="rr"), tmp_path / "out.html"
    for flag in ("--report", "--episodes", "--annotations"):
        assert run(path, flag, path / "deeper" / "out") == (2, [])
    assert run(path, "--report", out, "--episodes", out) == (2, [])


@pytest.mark.parametrize(("af_strips", "verdict"), [((), "no_af"), ((3,), "af")])
def test_strips_with_long_waits_between_them(save, simulated, af_strips, verdict):
    strips = [simulated("ecg", "persistent_af" if n in af_strips else "sinus", 30, n) for n in range(6)]
    times = np.concatenate([200 * n + np.arange(len(strip)) / 250 for n, strip in enumerate(strips)])
    answer = afiblab.predict(save(np.c_[times, np.concatenate(strips)], header="time (s),ecg"))
    assert answer.verdict == verdict
    assert np.ravel(answer.episodes) == pytest.approx([600, 630] if af_strips else [], abs=2)


@pytest.mark.parametrize("kind", ["ecg", "ppg"])
def test_a_waveform_is_not_believed_as_intervals(save, simulated, kind):
    wave = simulated(kind, "persistent_af", 30)
    with pytest.raises(AfiblabError, match="flow like a waveform"):
        afiblab.predict(save(1024 + 50 * wave / wave.std()), signal="rr")


def test_slow_deep_breathing_is_not_taken_for_a_waveform(save):
    intervals = 0.8 + 0.1 * np.sin(np.arange(600) * 2 * np.pi / 13)
    assert afiblab.predict(save(intervals), signal="rr").verdict == "no_af"


@pytest.mark.parametrize("name", ["a\0.csv", "~\0", "\ud800.csv", "~no such user/a"])
def test_an_impossible_name_is_refused(save, name):
    assert isinstance(afiblab.predict([name])[0], Refusal)
    for flags in ({"files": name}, {"files": save([1]), "model": name}):
        with pytest.raises(AfiblabError):
            afiblab.predict(**flags)


def test_leads_that_are_screened_together_are_cleaned_as_each_alone(simulated):
    good, at = simulated("ecg", "sinus", 10).astype(np.float32), np.arange(2500)
    spoilt = [
        good + 3 * np.sin(2 * np.pi * 50 * at / 250).astype(np.float32),
        np.where(at == 900, -32768, good),
        np.where((at > 900) & (at < 1100), 3, good),
    ]
    leads = [Recording("a", "a", "ecg", 10, x, 250) for x in (good, 0 * good, np.nan * good, *spoilt)]
    together = cleaned_leads(leads)
    assert [after is not before for before, after in zip(leads, together, strict=True)] == 3 * [False] + 3 * [
        True
    ]
    np.testing.assert_array_equal(
        [each.samples for each in together], [cleaned(each).samples for each in leads]
    )
