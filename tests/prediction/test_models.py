"""`--model`: other families' bundles, damaged ones, and MLflow's URIs."""

import shutil
from pathlib import Path

import numpy as np
import pytest

import afiblab
from afiblab.bundle import Bundle
from afiblab.errors import AfiblabError
from afiblab.files import read_json
from afiblab.prediction.detector import SHIPPED
from afiblab.signals.intervals import FEATURE_NAMES
from afiblab.views.ecg_slices import EcgSlices

INTERVALS = ("interval_features", [len(FEATURE_NAMES)])


@pytest.mark.parametrize(
    ("kind", "view", "shape", "params"),
    [
        ("ppg", "ppg_windows", [800], {"stride_s": 5.0, "denoise": "wavelet"}),
        ("ecg", "ecg_slices", EcgSlices().shape, {"max_slices": None}),
        ("rr", "watch_sequences", [120, 3], {"steps": False}),
        ("ecg", *INTERVALS, {"beats": 30}),
    ],
)
def test_a_bundle_of_any_view(constant_bundle, simulated, save, kind, view, shape, params):
    bundle = constant_bundle(view, shape, **params)
    path = save(simulated(kind, "sinus", 700 if kind == "rr" else 60))
    answer = afiblab.predict(path, kind, None if kind == "rr" else 250, model=bundle)
    assert (answer.verdict, answer.model) == ("af", str(bundle))
    assert answer.timeline.p_af == pytest.approx(0.9)
    assert 0.7 * answer.duration_s < answer.analysed_s <= answer.duration_s


def test_noise_is_inconclusive_with_any_bundle(constant_bundle, save):
    noise = save(np.random.default_rng(0).normal(size=15000))
    answer = afiblab.predict(noise, "ppg", 250, model=constant_bundle("ppg_windows", [800]))
    assert answer.verdict == "inconclusive"


def test_the_channel_that_the_model_takes_is_chosen(constant_bundle, simulated, save):
    bundle = constant_bundle("ppg_windows", [800])
    both = np.column_stack([simulated(kind, "sinus", 60) for kind in ("ecg", "ppg")])
    assert afiblab.predict(save(both, header="ecg,ppg"), fs=250, model=bundle).signal == "ppg"
    for values, header in ((both[:, 0], "ecg"), (both, "ecg,other")):
        with pytest.raises(AfiblabError, match=r"it holds ecg, but .* takes ppg"):
            afiblab.predict(save(values, header=header), fs=250, model=bundle)


def test_a_bundle_cannot_name_code_to_run(constant_bundle, tmp_path, monkeypatch):
    (tmp_path / "planted.py").write_text("open(__file__ + '.ran', 'w').close()")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(AfiblabError, match="'planted:View', is a lab's own code"):
        afiblab.predict("any.csv", model=constant_bundle("planted:View", [1]))
    assert not (tmp_path / "planted.py.ran").exists()


@pytest.mark.parametrize(
    ("params", "cause"),
    [
        ({"beats": "30"}, "beats = '30'"),
        ({"beats": 10**9}, "beats = 1000000000"),
        ({"window": "hours"}, "window = 'hours'"),
        ({"colour": 1}, "unknown parameter 'colour'"),
        ({"beats": 2}, "at least 5"),
    ],
)
def test_a_view_that_cannot_be(constant_bundle, params, cause):
    with pytest.raises(AfiblabError, match=cause):
        afiblab.predict("any.csv", model=constant_bundle(*INTERVALS, **params))


def test_a_damaged_or_absent_bundle(constant_bundle, tmp_path):
    bundle = constant_bundle(*INTERVALS)
    (bundle / "model.onnx").write_bytes(b"cut")
    with pytest.raises(AfiblabError, match="damaged"):
        afiblab.predict("any.csv", model=bundle)
    with pytest.raises(AfiblabError, match="no bundle there"):
        afiblab.predict("any.csv", model=tmp_path / "absent")


def test_mlflow_uris(constant_bundle, simulated, save, tmp_path, monkeypatch):
    from afiblab.services.tracking import experiment_id, mlflow_client

    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("MLFLOW_TRACKING_URI", raising=False)
    path, bundle = save(simulated("rr", "sinus", 60), header="rr"), constant_bundle(*INTERVALS)
    with pytest.raises(AfiblabError, match="no MLflow store here"):
        afiblab.predict(path, model="models:/made/1")
    shutil.copytree(bundle, "model/artifacts/bundle")
    with mlflow_client() as client:
        run = client.create_run(experiment_id(client, "study")).info
        client.log_artifacts(run.run_id, str(bundle), "bundle")
        client.log_artifacts(run.run_id, "model", "model")
        client.create_registered_model("made")
        client.create_model_version("made", f"{run.artifact_uri}/model", run.run_id)
        client.set_registered_model_alias("made", "champion", "1")

    monkeypatch.chdir(bundle)  # anywhere in the lab
    for uri in (
        f"runs:/{run.run_id}/bundle",
        f"runs:/{run.run_id}/model",
        "models:/made/1",
        "models:/made@champion",
    ):
        answer = afiblab.predict(path, model=uri)
        assert (answer.model, answer.p_af) == (uri, pytest.approx(0.9))
    with pytest.raises(AfiblabError, match="models:/made/2"):
        afiblab.predict(path, model="models:/made/2")


@pytest.mark.parametrize(
    "names",
    [("ecg", "ppg", "rr", "hr", "hr_sparse"), ("deepbeat", "bayesbeat", "deepheartbeat", "cardiogram")],
)
def test_shipped_bundles_are_small_and_have_their_own_card(names):
    folders = [SHIPPED / name for name in names]
    assert sum(path.stat().st_size for folder in folders for path in folder.iterdir()) < 10_000_000
    for folder in folders:
        assert read_json(folder / "manifest.json")["graph"] in (folder / "README.md").read_text(), folder


@pytest.mark.parametrize(
    ("family", "kind"),
    [("deepbeat", "ppg"), ("bayesbeat", "ppg"), ("deepheartbeat", "ecg"), ("cardiogram", "rr")],
)
def test_a_shipped_family_is_its_studys_and_tells_af_from_sinus_rhythm(simulated, save, family, kind):
    kept = Path(__file__).parents[2] / "studies/families/finished" / family / "judged/final/bundle"
    assert Bundle(SHIPPED / family).manifest == read_json(kept / "manifest.json")  # with the weights' hash
    seconds, fs = (1900, None) if kind == "rr" else (60, 250)
    for condition, verdict in (("persistent_af", "af"), ("sinus", "no_af")):
        answer = afiblab.predict(save(simulated(kind, condition, seconds)), kind, fs, model=family)
        assert answer.verdict == verdict
