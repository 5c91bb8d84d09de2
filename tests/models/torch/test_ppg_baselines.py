import numpy as np
import onnxruntime
import pytest
import torch

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from afiblab.views.ppg_windows import PpgWindows
from models.baselines.resnext import ResNext
from models.baselines.simple_network import SimpleNetwork


def test_resnext_has_fifty_layers_and_eight_million_weights():
    with torch.device("meta"):
        network = ResNext()._build(800, 2)
    layers = [name for name, weights in network.named_parameters() if weights.ndim > 1]
    assert len([name for name in layers if "shortcut" not in name]) == 50
    assert sum(weights.numel() for weights in network.parameters()) == pytest.approx(8.03e6, rel=0.002)


def test_resnext_refuses_a_width_that_its_groups_cannot_share():
    with pytest.raises(AfiblabError, match="multiple of 4 x groups"):
        ResNext(width=32)


@pytest.mark.parametrize(
    ("kind", "size"),
    [
        (SimpleNetwork, {"width": 16, "standardise": True, "optimiser": "muon"}),
        (ResNext, {"width": 16, "groups": 2, "blocks": (1, 1, 1)}),
    ],
)
def test_learns_af_from_sinus_rhythm_and_exports_it(kind, size, make_windows, tmp_path):
    windows = make_windows(PpgWindows(), "ppg", subjects=2)
    model = kind(epochs=1, steps_per_epoch=60, batch_size=8, learning_rate=0.01, schedule="one_cycle", **size)
    model.fit(windows, windows, FitContext(0, tmp_path))
    probabilities = model.predict(windows)["probabilities"]
    np.testing.assert_array_equal(probabilities.argmax(axis=1), windows.y)
    session = onnxruntime.InferenceSession(model.export().SerializeToString())
    np.testing.assert_allclose(session.run(None, {"x": windows.x()})[0], probabilities, atol=1e-5)
