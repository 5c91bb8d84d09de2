import keras
import numpy as np
import onnx
import onnxruntime
import pytest
import tensorflow as tf

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from models.training import keras_export, keras_loop, keras_optimisers
from tests.models.keras.plain import net

X = np.random.default_rng(0).normal(size=(32, 2)).astype(np.float32)
Y = X @ np.float32([[2], [-1]])


def squared_error(targets, outputs):
    return tf.reduce_mean((outputs["y"] - targets) ** 2)


def fit_line(tmp_path, targets=Y, validation_targets=Y, **schedule):
    reports = []
    context = FitContext(0, tmp_path, lambda epoch, measures: reports.append(measures))
    keras_loop.start(context)
    x = keras.Input((2,))
    network = keras.Model(x, {"y": keras.layers.Dense(1, kernel_initializer="zeros")(x)})
    held_out = [(X[:5], validation_targets[:5]), (X[5:], validation_targets[5:])]
    keras_loop.train(
        network, squared_error, lambda: [(X, targets)] * 50, lambda: held_out, context, **schedule
    )
    return network, reports


def test_the_loop_finds_a_known_line(tmp_path):
    network, reports = fit_line(tmp_path, epochs=4, steps_per_epoch=40, learning_rate=0.2, decay="cosine")
    assert network.get_weights()[0].ravel() == pytest.approx([2, -1], abs=0.01)
    assert len(reports) == 4


def test_early_stopping_restores_the_best_epoch(tmp_path):
    network, reports = fit_line(tmp_path, validation_targets=-Y, epochs=9, learning_rate=0.01, patience=2)
    assert len(reports) == 3
    predicted = keras_loop.predict(network, [X[:7], X[7:]])["y"]
    assert np.mean((predicted + Y) ** 2) == pytest.approx(reports[0]["val_loss"], rel=1e-5)


def test_a_plateau_lowers_the_learning_rate(tmp_path):
    schedule = {"epochs": 4, "decay": "plateau", "plateau_patience": 1, "plateau_factor": 0}
    _, reports = fit_line(tmp_path, validation_targets=-Y, **schedule)
    first, second, *rest = (report["val_loss"] for report in reports)
    assert first < second and rest == [second, second]


def test_a_nan_loss_is_refused(tmp_path):
    with pytest.raises(AfiblabError, match="nan in epoch 1"):
        fit_line(tmp_path, targets=Y * np.nan, epochs=1)


def test_adam_takes_the_steps_of_keras():
    ours, theirs = tf.Variable(X[0]), keras.Variable(X[0])
    update, reference = keras_optimisers.adam([ours]), keras.optimizers.Adam(0.1)
    for gradient in map(tf.constant, X[1:6]):
        update.apply([gradient], tf.constant(0.1))
        reference.apply([gradient], [theirs])
    np.testing.assert_allclose(ours, theirs.numpy(), atol=1e-5)


def test_muon_moves_a_kernel_about_equally_far_in_every_direction_of_its_gradient():
    gradient = np.random.default_rng(0).normal(size=(16, 3)) * [10, 1, 0.5]
    left, _, right = np.linalg.svd(gradient, full_matrices=False)
    kernel, bias = tf.Variable(tf.zeros((4, 4, 3))), tf.Variable(tf.zeros(3))
    gradients = [tf.constant(gradient.reshape(4, 4, 3), tf.float32), tf.constant([2.0, -3.0, 1.0])]
    keras_optimisers.muon([kernel, bias]).apply(gradients, tf.constant(1.0))
    moved = left.T @ -kernel.numpy().reshape(16, 3) @ right.T / (0.2 * np.sqrt(16))
    np.testing.assert_allclose(moved, np.eye(3), atol=0.35)
    np.testing.assert_allclose(bias, [-1, 1, -1], atol=1e-4)


def test_export_matches_the_network_and_repeats_its_bytes(tmp_path, capfd):
    def build():
        keras_loop.start(FitContext(0, tmp_path))
        x = keras.Input((12, 2))
        steps = keras.layers.Bidirectional(keras.layers.LSTM(3, return_sequences=True))(
            keras.layers.Conv1D(4, 3)(x)
        )
        return keras.Model(x, {"steps": steps, "last": steps[:, -1, 0]})

    network = build()
    model = keras_export.export(network, (12, 2))
    onnx.checker.check_model(model)
    x = np.random.default_rng(0).normal(size=(5, 12, 2)).astype(np.float32)
    session = onnxruntime.InferenceSession(model.SerializeToString())
    for name, expected in keras_loop.predict(network, [x]).items():
        np.testing.assert_allclose(session.run([name], {"x": x})[0], expected, atol=1e-5)
    assert keras_export.export(build(), (12, 2)).SerializeToString() == model.SerializeToString()
    assert capfd.readouterr() == ("", "")


def test_a_network_with_swapped_axes_is_always_exported_alike():
    x = keras.Input((1, 50))
    network = keras.Model(x, {"logits": net((50, 1))(keras.ops.transpose(x, (0, 2, 1)))})
    assert len({keras_export.export(network, (1, 50)).SerializeToString() for _ in range(30)}) == 1
