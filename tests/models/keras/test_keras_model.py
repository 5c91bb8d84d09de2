import numpy as np
import pytest

from afiblab.errors import AfiblabError
from models.wrappers.keras_model import KerasModel
from tests.models.keras.plain import net
from tests.models.waves import called_af, fitted, never, waves


def model(**params):
    defaults = {"epochs": 2, "steps_per_epoch": 100, "batch_size": 8, "learning_rate": 0.2}
    return KerasModel(build="tests.models.keras.plain:net", channels_last=True, **defaults | params)


def test_a_new_head_learns_on_frozen_weights_from_a_file(tmp_path):
    other, path = net((32, 2), outputs=7), str(tmp_path / "other.weights.h5")
    other.get_layer("stem").set_weights([np.full((5, 2, 4), 0.1), np.zeros(4)])
    other.save_weights(path)
    with pytest.raises(AfiblabError, match=r"has no \S*head/kernel of shape \(4, 2\)"):
        fitted(model(weights=path), tmp_path, never)
    settings = {"args": {"outputs": 1, "activation": "sigmoid"}, "output": "probabilities"}
    tuned = fitted(model(weights=path, reset=["head"], freeze=["stem"], **settings), tmp_path)
    assert called_af(tuned) == (waves().y == 1).tolist()
    assert (tuned._own.get_layer("stem").get_weights()[0] == np.float32(0.1)).all()


@pytest.mark.parametrize(
    ("args", "message"),
    [
        ({"odd": True}, r"(?s)cannot be exported.*Lgamma.*layer odd \(Lambda\)"),
        ({"activation": "softmax"}, "Set `output: probabilities`"),
        ({"outputs": 1, "activation": "sigmoid"}, "Set `output: probabilities`"),
        ({"input_shape": (32, 3)}, r"cannot take windows of shape \(32, 2\)"),
    ],
)
def test_a_mistake_is_named_before_training(args, message, tmp_path):
    with pytest.raises(AfiblabError, match=message):
        fitted(model(args=args), tmp_path, never)
