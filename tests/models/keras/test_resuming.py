import multiprocessing
from itertools import count

import keras
import numpy as np
import pytest
import tensorflow as tf
from keras import layers

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from models.training import keras_loop
from models.training.batches import Batches
from models.training.keras_precision import LossScale

X = np.random.default_rng(0).normal(size=(21, 6, 1)).astype(np.float32)
Y = X[:, 0] - X[:, 3]
STEPS, EPOCHS = 6, 6


def fit(folder, die_at=None, precision="float32", give_rng=True, numbered=None):
    """Gives what a fit leaves behind, the batches drawn, and the type of each call of the network."""
    curve, types, drawn, rng = [], [], count(), np.random.default_rng(0)
    context = FitContext(0, folder, lambda *row: curve.append(row), precision=precision, checkpoints=folder)
    keras_loop.start(context)
    noted = layers.Activation(lambda x: types.append(x.dtype) or x)
    body = [layers.Conv1D(4, 3), noted, layers.BatchNormalization(), layers.Dropout(0.2), layers.Flatten()]
    network = keras.Sequential([keras.Input((6, 1)), keras.Sequential(body), layers.Dense(1)])
    types.clear()

    def batches():
        while True:
            if next(drawn) == die_at:
                raise KeyboardInterrupt
            rows = rng.integers(len(X), size=8)
            yield X[rows], Y[rows]

    keras_loop.train(
        network,
        lambda targets, outputs: tf.reduce_mean((outputs - targets) ** 2),
        numbered or batches,
        lambda: [(X, -Y)],  # so an early epoch is the best, and the rate falls
        context,
        epochs=EPOCHS,
        steps_per_epoch=STEPS,
        learning_rate=0.05,
        optimiser="muon",
        decay="plateau",
        plateau_patience=2,
        patience=EPOCHS,
        rng=rng if give_rng else None,
    )
    network(X)
    return ([weight.tolist() for weight in network.get_weights()], curve), next(drawn), types


def test_a_killed_fit_ends_the_same_with_its_batches_set_or_drawn_again(tmp_path, monkeypatch):
    monkeypatch.setenv("AFIBLAB_CHECKPOINT_S", "0")
    undisturbed = fit(tmp_path / "a")[0]
    for give_rng, epochs_drawn in [(True, EPOCHS - 4), (False, EPOCHS)]:
        with pytest.raises(KeyboardInterrupt):
            fit(tmp_path / str(give_rng), die_at=4 * STEPS + 2, give_rng=give_rng)
        assert fit(tmp_path / str(give_rng), give_rng=give_rng)[:2] == (undisturbed, epochs_drawn * STEPS)


def test_any_number_of_loaders_and_a_resumed_fit_give_the_same_weights(tmp_path, monkeypatch):
    def batches(made):
        def make(number, rng):
            if number not in made:
                raise AfiblabError(f"batch {number}, in a loader: {bool(multiprocessing.parent_process())}.")
            rows = rng.integers(len(X), size=8)
            return X[rows], Y[rows]

        return Batches(make, seed=0)

    monkeypatch.setenv("AFIBLAB_CHECKPOINT_S", "0")
    alone = fit(tmp_path / "a", numbered=batches(range(EPOCHS * STEPS)))[0]
    monkeypatch.setenv("AFIBLAB_LOADERS", "1")
    with pytest.raises(AfiblabError, match=r"^batch 26, in a loader: True\.$"):
        fit(tmp_path / "b", numbered=batches(range(26)))
    monkeypatch.setenv("AFIBLAB_LOADERS", "2")
    assert fit(tmp_path / "b", numbered=batches(range(4 * STEPS, EPOCHS * STEPS)))[0] == alone
    assert not multiprocessing.active_children()


@pytest.mark.parametrize("precision", ["bfloat16", "float16"])
def test_half_precision_learns_and_leaves_a_float32_network(tmp_path, precision):
    (_, curve), _, types = fit(tmp_path, precision=precision)
    assert types[0] == precision and types[-1] == "float32"
    assert curve[-1][1]["loss"] < 0.5 * curve[0][1]["loss"]


def test_an_overflow_leaves_out_the_step_and_halves_the_loss_scale():
    scale, applied = LossScale(), []
    first = scale.factor.numpy()
    scale.descend([tf.constant(np.inf)], applied.extend)
    scale.descend([tf.constant(first)], applied.extend)
    assert applied == [2]
