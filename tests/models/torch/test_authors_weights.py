"""The authors' file cannot be shipped, so this one has its layout, with random weights."""

from pathlib import Path

import numpy as np
import pytest
import torch
from torch.nn import functional

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from afiblab.views.ppg_windows import PpgWindows
from models.bayesbeat.model import BayesBeat

# Name, the shape of its weights, stride, pool, and the name of the normalisation after it.
CONVOLUTIONS = [
    ("convpool1", (64, 1, 10), 1, 3, None),
    ("convpool2", (45, 64, 8), 1, 3, None),
    ("convpool3", (50, 45, 5), 1, 2, "bn1"),
    ("clbd1", (64, 50, 4), 3, 1, "clbd1.2"),
    ("clbd2", (35, 64, 4), 3, 1, "clbd2.2"),
    ("clbd3", (64, 35, 4), 1, 1, "clbd3.2"),
    ("crbd1", (35, 64, 5), 3, 1, "crbd1.2"),
    ("crbd2", (25, 35, 4), 3, 1, "crbd2.2"),
    ("crbd3", (35, 25, 3), 1, 1, "crbd3.2"),
]
LINEAR = {"linear1.0": (175, 35), "rhythm_output.0": (2, 175)}
NORM = ("running_mean", "running_var", "weight", "bias")


@pytest.fixture
def state():
    torch.manual_seed(0)
    found = {}
    for name, shape in ({f"{name}.0.conv": shape for name, shape, *_ in CONVOLUTIONS} | LINEAR).items():
        for key, own in (("W", shape), ("bias", shape[:1])):
            found[f"{name}.{key}_mu"] = 2 * torch.randn(own) / np.prod(shape[1:]) ** 0.5
            found[f"{name}.{key}_rho"] = torch.randn(own) - 6
    for _, shape, _, _, norm in CONVOLUTIONS[2:]:
        found |= {f"{norm}.{key}": 0.5 + torch.rand(shape[0]) for key in NORM}
        found[f"{norm}.num_batches_tracked"] = torch.tensor(9)
    return found


@pytest.fixture
def path(tmp_path, state):
    torch.save({"state_dict": state}, tmp_path / "a.pt")
    return str(tmp_path / "a.pt")


def plain_logits(state, x):
    x = x[:, None]
    for name, shape, stride, pool, norm in CONVOLUTIONS:
        missing = shape[2] - (x.shape[2] % stride or stride)
        x = functional.pad(x, (missing // 2, missing - missing // 2))
        x = functional.conv1d(x, state[f"{name}.0.conv.W_mu"], state[f"{name}.0.conv.bias_mu"], stride)
        x = functional.max_pool1d(functional.softplus(x), pool)
        x = functional.batch_norm(x, *(state[f"{norm}.{key}"] for key in NORM)) if norm else x
    hidden, output = ((state[f"{name}.W_mu"], state[f"{name}.bias_mu"]) for name in LINEAR)
    return functional.linear(functional.softplus(functional.linear(x.flatten(1), *hidden)), *output)


@torch.no_grad()
def test_the_means_give_the_logits_of_plain_layers_and_the_spreads_are_kept(state, path):
    network, x = BayesBeat(weights=path)._build(800, 2).eval(), torch.rand(5, 800)
    torch.testing.assert_close(network.logits_at_mean(x), plain_logits(state, x), atol=1e-3, rtol=1e-3)
    ours = [values for name, values in network.state_dict().items() if name.endswith("rho")]
    theirs = [values for name, values in state.items() if name.endswith("rho")]
    assert all(torch.equal(own.flatten(), other.flatten()) for own, other in zip(ours, theirs, strict=True))


def test_with_no_epochs_the_weights_are_scored_as_they_are(state, path, make_windows):
    windows = make_windows(PpgWindows(), "ppg", subjects=2, minutes=1)
    model = BayesBeat(weights=path, epochs=0, draws=2)
    model.fit(windows, windows, FitContext(0, Path(path).parent))
    assert torch.equal(model._network.network.blocks[2].norm.running_mean, state["bn1.running_mean"])
    assert model.predict(windows)["epistemic"].shape == (len(windows),)


@pytest.mark.parametrize(
    ("params", "cause"), [({"channels": (8,) * 9}, "other sizes"), ({"sharpness": 10}, "sharpness: 1")]
)
def test_another_network_is_refused(path, params, cause):
    with pytest.raises(AfiblabError, match=cause):
        BayesBeat(weights=path, **params)._build(800, 2)


def test_a_file_that_holds_more_than_tensors_is_refused(state, path):
    torch.save({"state_dict": state, "object": Path()}, path)
    with pytest.raises(AfiblabError, match=r"is not the \.pt file"):
        BayesBeat(weights=path)._build(800, 2)
