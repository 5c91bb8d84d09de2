from pathlib import Path

import numpy as np
import pytest
import torch

from afiblab.bundle import Bundle, write_bundle
from afiblab.datasets.simulated import Simulated
from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from afiblab.prediction.detector import SHIPPED
from afiblab.views.ppg_waves import PpgWaves
from afiblab.views.watch_slots import IN_SLOT, WatchSlots
from afiblab.window_store import open_windows, write_windows
from models.detectors import quality
from models.detectors.labels import AF, FLUTTER, LOGITS, NOISE, NORMAL, OTHER, STRICT, target_of, task_outputs
from models.detectors.model import PpgDetector, WatchDetector


def prepared(folder, view, labels, **options):
    write_windows(folder / "windows", "made_up", Simulated(subjects=6, **options).read(Path()), view)
    return open_windows([folder / "windows"], labels)


def fitted(model, windows, folder, start=None):
    model.fit(windows, windows, FitContext(int(start is not None), folder, pretrained=start))
    return model


@pytest.fixture(scope="module")
def pulses(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ppg")
    windows = prepared(folder, PpgWaves(), "four_class", kind="ppg", minutes=1)
    model = fitted(PpgDetector(steps=6, wave_steps=6), windows, folder)
    manifest = {"model": {"name": "ppg_detector", "params": {}}, "view": {"name": "ppg_waves"}}
    manifest |= {"input_shape": list(windows.shape), "classes": list(windows.classes), "calibration": {}}
    write_bundle(folder / "bundle", model.export().SerializeToString(), manifest)
    return folder, windows, model


def test_the_graph_answers_as_the_model_does(pulses):
    folder, windows, model = pulses
    outputs = Bundle(folder / "bundle").outputs(windows.x())
    for name, values in model.predict(windows).items():
        np.testing.assert_allclose(outputs[name], values, atol=1e-4)


def test_a_fit_starts_from_a_bundles_weights_whatever_its_classes(pulses):
    folder, windows, model = pulses
    two_classes = open_windows([folder / "windows"], "af_vs_all")
    idle = PpgDetector(steps=1, wave_steps=1, learning_rate=1e-9)
    started = fitted(idle, two_classes, folder, folder / "bundle")
    for before, after in zip(model._network.parameters(), started._network.parameters(), strict=True):
        assert torch.allclose(before, after, atol=1e-6)
    assert started.predict(two_classes)["probabilities"].shape == (len(windows), 2)


def test_a_bundle_that_does_not_fit_is_refused(pulses):
    folder, windows, _ = pulses
    with pytest.raises(AfiblabError, match="same model and sizes"):
        fitted(PpgDetector(width=16), windows, folder, folder / "bundle")
    with pytest.raises(AfiblabError, match="no trainable weights"):
        fitted(PpgDetector(), windows, folder, SHIPPED / "ppg-1")


def test_flutter_counts_as_other_and_is_told_apart():
    outputs = task_outputs(20 * torch.eye(LOGITS)[[FLUTTER, AF]], 4)
    assert outputs["probabilities"].argmax(dim=1).tolist() == [OTHER, AF]
    assert outputs["p_flutter"].round().tolist() == [1, 0]


@pytest.mark.parametrize("label", [quality.label_pulses, quality.label_intervals])
def test_uneven_beats_are_noise_only_where_the_heart_is_steady(label):
    even, uneven = np.full(30, 0.8), np.resize([0.4, 0.9, 0.6, 1.2], 30)
    x = np.pad(np.stack([even, uneven, uneven]), ((0, 0), (0, 9)))[..., None]
    target = label(x, np.stack([target_of(NORMAL)] * 2 + [target_of(AF)]), np.array([True, True, False]))
    assert [np.flatnonzero(row).tolist() for row in target[:, STRICT]] == [[NORMAL], [NOISE], [AF]]


def test_a_watchs_slots_follow_one_another_and_see_around_them(tmp_path):
    windows = prepared(tmp_path, WatchSlots(), "af_vs_all", kind="rr", minutes=10)
    first = windows.select(windows.table["record"] == windows.table["record"][0])
    assert first.table["start_s"].tolist() == [0, 100, 200, 300, 400, 500]
    assert (first.x()[..., 0] > 0).sum(axis=1).tolist() == [60, 80, 100, 100, 80, 60]
    assert first.x()[..., IN_SLOT].argmax(axis=1).tolist() == [0, 20, 40, 40, 40, 40]
    model = fitted(WatchDetector(steps=12, batch_size=4), windows, tmp_path)
    assert np.isfinite(model.predict(first)["probabilities"]).all()
