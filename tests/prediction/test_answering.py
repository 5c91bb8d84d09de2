"""A stored recording's answer, and the rule in a bundle."""

import json
import pickle
from dataclasses import asdict, fields, replace

import numpy as np
import pytest

import afiblab
from afiblab.bundle import copy_with
from afiblab.engine.code_hashes import code_hashes
from afiblab.errors import AfiblabError
from afiblab.files import read_json, write_json
from afiblab.prediction import predictor
from afiblab.prediction import window_scores as reading
from afiblab.prediction.answering import decide, read_windows
from afiblab.prediction.detector import SHIPPED, Detector, shipped_detector
from afiblab.prediction.rule import Rule, build_rule, default_rule
from afiblab.prediction.samples import predict_samples
from afiblab.readers import read_recording


@pytest.mark.parametrize("kind", ["ecg", "ppg", "rr"])
def test_a_stored_recording_gets_the_answer_of_its_file(simulated, save, monkeypatch, kind):
    for module in (reading, predictor):
        monkeypatch.setattr(module, "CHUNK_S", 100.0)
    values = np.concatenate([simulated(kind, "sinus", 120), simulated(kind, "persistent_af", 120)])
    fs = None if kind == "rr" else 250
    values[24_990:25_500] = np.nan  # across the end of a chunk
    path = save(values, header=kind)
    stored = read_recording(path, kind, fs)
    if fs:
        stored = replace(stored, times=np.arange(0, 240.0))  # reference beats, which no file has
    of_file = afiblab.predict(path, kind, fs)
    answer = decide(pickle.loads(pickle.dumps(read_windows(stored, shipped_detector(kind)))))
    assert replace(answer, file=str(path)) == of_file
    assert of_file.verdict == "af"
    np.testing.assert_array_equal(answer.timeline, of_file.timeline)


def test_answering_depends_on_no_reader_and_no_drawing():
    modules = " ".join(code_hashes(["afiblab.prediction.answering"]))
    assert "afiblab.prediction.verdict" in modules
    assert not [word for word in ("readers", "registry", "drawings", "predictor", "cli") if word in modules]
    assert "prediction" not in " ".join(code_hashes(["afiblab.bundle"]))


def test_a_bundle_holds_its_rule(simulated, save, tmp_path):
    path, folder = save(simulated("rr", "persistent_af", 200), header="rr"), tmp_path / "bundle"
    copy_with(SHIPPED / "rr-1", folder, rule={"shortest_episode_s": 300})
    assert Detector(folder, "").rule == replace(default_rule("rr"), shortest_episode_s=300)
    assert afiblab.predict(path, model=folder).reason == "no readable part of it lasts 300 s"
    write_json(folder / "manifest.json", read_json(folder / "manifest.json") | {"format": 1})
    assert afiblab.predict(path, model=folder).verdict == "af"
    copy_with(folder, folder, rule={"treshold": 0.3})
    with pytest.raises(AfiblabError, match=r"bundle: unknown field .* Did you mean 'threshold'"):
        afiblab.predict(path, model=folder)


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"threshold": 1.5}, "rule.threshold must be a number from 0.0001 to 0.9999, not 1.5"),
        ({"doubt": float("nan")}, "rule.doubt must be a number"),
        ({"doubt": "1"}, "rule.doubt must be a number"),
        ({"of_checks": 6.5}, "whole number"),
        ({"of_checks": 3}, "irregular_checks is 5, and so above rule.of_checks"),
        ({"leads": "both"}, "Allowed: all, one"),
        ([], "must map"),
    ],
)
def test_a_rule_that_cannot_be(values, cause):
    with pytest.raises(AfiblabError, match=cause):
        build_rule("ecg", values)


def test_a_rule_is_flat_json():
    values = json.loads(json.dumps(asdict(default_rule("hr"))))
    assert Rule(**values) == default_rule("hr")
    assert all(isinstance(values[each.name], str | int | float) for each in fields(Rule))


def test_a_model_by_name(simulated, save, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = save(
        simulated("rr", "persistent_af", 60), "rr-1/file.csv", "rr"
    )  # a folder of that name hides no model
    assert [afiblab.predict(path, model=name).verdict for name in ("rr-1", "afiblab-rr-1")] == ["af", "af"]
    with pytest.raises(AfiblabError, match=r"rr-9: .* a name \(.*ecg-1, .*rr-1"):
        afiblab.predict(path, model="rr-9")


@pytest.mark.parametrize("kind", ["ecg", "rr"])
def test_samples_in_memory(simulated, save, kind):
    values, fs = simulated(kind, "persistent_af", 60), 250 if kind == "ecg" else None
    answer, of_file = predict_samples(values.tolist(), fs, kind), afiblab.predict(save(values), kind, fs)
    assert (answer.verdict, answer.p_af) == ("af", pytest.approx(of_file.p_af))
    for bad in ([], [[1, 2]], ["a"], 3):
        with pytest.raises(AfiblabError, match="one list of numbers"):
            predict_samples(bad, fs, kind)
    with pytest.raises(AfiblabError, match="sampling rate"):
        predict_samples(values, None, "hr")
