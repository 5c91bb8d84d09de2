from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import torch
from torch import nn

import afiblab
from afiblab.bundle import Bundle
from afiblab.cli import main
from afiblab.datasets.simulated import Simulated
from tests.models.torch.plain import Net

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore:Implicit dimension")
X = np.random.default_rng(0).normal(size=(3, 2, 200)).astype(np.float32)
VIEW = ["--view", "waveform", "--option", "fs=50", "--option", "seconds=4", "--option", "leads=I,II"]


class ChannelsLast(Net):
    def forward(self, x):
        return super().forward(x.transpose(1, 2))


def imported(network, shape, folder, *flags, batch={0: "n"}):  # noqa: B006
    path = folder / "net.onnx"
    example = (torch.zeros(1, *shape),)
    torch.onnx.export(
        network.eval(), example, path, input_names=["x"], dynamic_axes={"x": batch}, dynamo=False
    )
    return main(["import", str(path), *VIEW, "--out", str(folder / "bundle"), *flags])


@pytest.mark.parametrize(
    ("cls", "args", "flags", "batch", "p_af"),
    [
        (Net, {}, [], {0: "n"}, lambda scores: scores.softmax(1)[:, 1]),
        (Net, {"outputs": 1}, [], {}, lambda scores: scores.sigmoid()[:, 0]),
        (ChannelsLast, {"outputs": 5, "last": "Sigmoid"}, ["--af-column", "3"], {0: "n"}, lambda p: p[:, 3]),
    ],
)
def test_the_bundle_gives_the_models_own_probability(cls, args, flags, batch, p_af, tmp_path):
    network, x = cls((2, 200), **args), X.swapaxes(1, 2) if cls is ChannelsLast else X
    assert imported(network, x.shape[1:], tmp_path, *flags, batch=batch) == 0
    expected = p_af(network(torch.as_tensor(x))).detach()
    np.testing.assert_allclose(Bundle(tmp_path / "bundle").predict(X)["p_af"], expected, atol=1e-5)


def test_predict_and_score_take_it_and_find_its_leads_by_name(tmp_path, real_data):
    torch.manual_seed(0)
    assert imported(Net((2, 200)), (2, 200), tmp_path) == 0
    ecg = next(Simulated(kind="ecg", minutes=0.5).read(Path())).samples
    table, model = pd.DataFrame({"I": 5 + ecg, "II": ecg}), tmp_path / "bundle"
    unnamed, swapped, wrong = (
        afiblab.predict(given, "ecg", 250, model=model).p_af
        for given in (table.to_numpy(), table[["II", "I"]], table[["II", "I"]].to_numpy())
    )
    assert unnamed == swapped != wrong
    with pytest.warns(UserWarning, match="does not say whom it was trained on"):
        assert len(afiblab.score("ptbxl", real_data("ptbxl"), model, folds=[1]).answers)


@pytest.mark.parametrize(
    ("network", "shape", "message"),
    [
        (Net((2, 200)), (2, 300), "takes windows of 2 × 300, but the view gives 2 × 200"),
        (Net((2, 200), outputs=4), (2, 200), "--af-column"),
        (nn.Sequential(Net((2, 200)), nn.Softmax(dim=0)), (2, 200), "depends on its batch"),
    ],
)
def test_a_model_that_does_not_fit_leaves_no_bundle(network, shape, message, tmp_path, capsys):
    assert imported(network, shape, tmp_path) == 2
    assert message in capsys.readouterr().err and not (tmp_path / "bundle").exists()


def test_a_scikit_learn_export_is_taken_and_nothing_is_overwritten(tmp_path, capsys):
    from skl2onnx import to_onnx
    from sklearn.linear_model import LogisticRegression

    estimator = LogisticRegression().fit(rows := X.reshape(3, -1), [0, 1, 1])
    (tmp_path / "model.onnx").write_bytes(to_onnx(estimator, rows).SerializeToString())
    words = ["import", str(tmp_path / "model.onnx"), "--view", "waveform", "--option", "seconds=4", "--out"]
    assert main([*words, str(tmp_path)]) == 2 and "already exists" in capsys.readouterr().err
    assert main([*words, str(tmp_path / "bundle")]) == 0
    found = Bundle(tmp_path / "bundle").predict(rows[:, None])["p_af"]
    np.testing.assert_allclose(found, estimator.predict_proba(rows)[:, 1], atol=1e-5)
    (tmp_path / "model.onnx").write_text("not a model")
    assert main([*words, str(tmp_path / "other")]) == 2 and "not a readable" in capsys.readouterr().err
