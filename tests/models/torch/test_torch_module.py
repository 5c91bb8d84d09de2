import os

import pytest
import torch

from afiblab.errors import AfiblabError
from models.wrappers.torch_module import TorchModule
from tests.models.torch.plain import Net
from tests.models.waves import called_af, fitted, never, waves


def module(**params):
    defaults = {"epochs": 2, "steps_per_epoch": 20, "batch_size": 8, "learning_rate": 0.05}
    return TorchModule(build="tests.models.torch.plain:Net", **defaults | params)


@pytest.mark.filterwarnings("ignore:Implicit dimension")
@pytest.mark.parametrize(
    ("args", "output"),
    [
        ({}, "logits"),
        ({"outputs": 1}, "logits"),
        ({"last": "Softmax"}, "probabilities"),
        ({"outputs": 1, "last": "Sigmoid"}, "probabilities"),
    ],
)
def test_every_usual_kind_of_output_learns(args, output, tmp_path):
    assert called_af(fitted(module(args=args, output=output), tmp_path)) == (waves().y == 1).tolist()


@pytest.mark.filterwarnings("ignore:Implicit dimension")
@pytest.mark.parametrize(
    ("params", "message"),
    [
        ({"args": {"middle": "Spectrum"}}, r"(?s)cannot be exported.*fft_rfft.*layer middle \(Spectrum\)"),
        ({"args": {"middle": "Branching"}}, "answers differently once it is exported"),
        ({"args": {"outputs": 3}}, r"must give \(5, 2\).* not \(5, 3\)"),
        ({"args": {"last": "Softmax"}}, "Set `output: probabilities`"),
        ({"args": {"input_shape": [3]}}, r"cannot take a batch of shape \(5, 2, 32\)"),
        ({"args": {"widht": 3}}, "cannot be built: TypeError.*widht"),
        ({"freeze": ["stme"]}, "Did you mean 'stem'"),
        ({"freeze": ["*"]}, "no weights left"),
        ({"augmentation": {"nois": 0.1}}, "Did you mean 'noise'"),
    ],
)
def test_a_mistake_is_named_before_training(params, message, tmp_path):
    with pytest.raises(AfiblabError, match=message):
        fitted(module(**params), tmp_path, never)


def test_frozen_layers_keep_the_files_weights_and_statistics(tmp_path):
    before, path = Net((2, 32), outputs=7).state_dict(), tmp_path / "other_task.pt"
    torch.save({"state_dict": before, "epoch": 3}, path)
    with pytest.raises(AfiblabError, match=r"head.weight is \(7, 4\) in the file, and \(2, 4\)"):
        fitted(module(weights=str(path)), tmp_path, never)
    for freeze in (["stem"], []):
        model = fitted(module(weights=str(path), reset=["head"], freeze=freeze), tmp_path)
        after = model._network[0].network.state_dict()
        assert {torch.equal(after[key], before[key]) for key in after if "stem" in key} == {bool(freeze)}


def test_a_pickle_in_the_weights_is_not_run(tmp_path):
    class Payload:
        def __reduce__(self):
            return os.mkdir, (str(tmp_path / "ran"),)

    torch.save({"head.weight": Payload()}, tmp_path / "weights.pt")
    with pytest.raises(AfiblabError, match="not a file of plain tensors"):
        fitted(module(weights=str(tmp_path / "weights.pt")), tmp_path, never)
    assert not (tmp_path / "ran").exists()
