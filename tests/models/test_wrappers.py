import numpy as np
import pytest
from sklearn.dummy import DummyClassifier
from sklearn.linear_model import LogisticRegression
from sklearn.neighbors import KNeighborsClassifier
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer, StandardScaler

from afiblab.errors import AfiblabError
from models.wrappers.augmentation import WaveAugmentation
from models.wrappers.sklearn_estimator import SklearnEstimator
from models.wrappers.torch_module import TorchModule
from tasks.stages import resolve_study, study_stages
from tests.models.waves import fitted, waves


def blind():
    return make_pipeline(StandardScaler(), LogisticRegression(C=1e-6, tol=1e-9))


def everyone(n):
    return KNeighborsClassifier(n)


def unexportable():
    return make_pipeline(FunctionTransformer(np.cbrt), DummyClassifier())


@pytest.mark.parametrize(
    ("build", "args", "balanced", "share"),
    [("blind", {}, True, 0.5), ("blind", {}, False, 0.2), ("everyone", {"n": 64}, True, 0.5)],
)
def test_an_estimators_classes_are_balanced(build, args, balanced, share, tmp_path):
    model = fitted(SklearnEstimator(build=f"{__name__}:{build}", args=args, balanced=balanced), tmp_path)
    assert model.predict(waves())["probabilities"][:, 1] == pytest.approx(share, abs=0.01)


def test_a_step_that_cannot_be_exported_is_named(tmp_path):
    with pytest.raises(AfiblabError, match=r"cannot be exported.*FunctionTransformer"):
        fitted(SklearnEstimator(build=f"{__name__}:unexportable"), tmp_path)


@pytest.mark.parametrize(("balanced", "share"), [(True, 0.5), (False, 0.2)])
def test_a_networks_classes_are_balanced(balanced, share):
    model = TorchModule(build="a:b", batch_size=2000, balanced=balanced)
    assert next(iter(model._batches(waves(), 0)))[1].mean() == pytest.approx(share, abs=0.04)
    _, y, weights = next(model._validation(waves())())
    assert (weights * y).mean() == pytest.approx(share)


@pytest.mark.parametrize("name", vars(WaveAugmentation()))
def test_an_augmentation_changes_windows_but_not_the_spacing_of_their_beats(name):
    x = np.tile(np.cos(np.arange(400, dtype=np.float32) * np.pi / 10), (16, 2, 1))
    changed = WaveAugmentation(**{name: 0.2}).apply(x.copy(), np.random.default_rng(0))
    assert changed.shape == x.shape and changed.dtype == np.float32 and not np.allclose(changed, x)
    for wave in changed.sum(axis=1)[:, 130:270]:
        assert np.ptp(np.diff(np.flatnonzero(np.diff(wave > 0)))[::2]) <= 3


def test_a_fit_is_stale_when_the_users_network_or_weights_change(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "params.yaml").write_text(
        "data: {ecg: {source: simulated, kind: ecg}}\nviews: {raw: {view: waveform}}\nexperiments:\n"
        "  mine: {data: [ecg], view: raw, model: torch_module, params: {build: 'mine:Net', weights: w.pt}}"
    )
    found = set()
    for code, weights in [("a = 1", "1"), ("a = 22", "1"), ("a = 22", "2"), ("a = 22", "2")]:
        (tmp_path / "mine.py").write_text(code)
        (tmp_path / "w.pt").write_text(weights)
        study = resolve_study("demo")
        recipe = next(stage for stage in study_stages(study) if stage.step == "fit").arguments["recipe"]
        found.add(repr(recipe))
    assert len(found) == 3 and "w.pt" in map(str, study.watched)
