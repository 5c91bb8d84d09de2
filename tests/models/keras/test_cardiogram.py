from dataclasses import replace
from itertools import pairwise

import keras
import numpy as np
import onnxruntime
import pytest
import tensorflow as tf

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from afiblab.views.watch import GAP, WatchSequences
from models.cardiogram import lstm
from models.cardiogram.dropout import Dropout
from models.cardiogram.heuristic import HeuristicPretraining, read_body, successive_differences
from models.cardiogram.lstm import BidirectionalLstm
from models.cardiogram.model import Cardiogram, _step_labels
from models.cardiogram.network import Network, af_log_loss, af_loss, heuristic_loss, scale_events

SMALL = {
    "units": 16,
    "lstm_layers": 1,
    "rate_scale_bpm": 10,
    "dropout": 0,
    "epochs": 1,
    "steps_per_epoch": 150,
    "batch_size": 16,
    "learning_rate": 5e-3,
}


@pytest.fixture(scope="module")
def sides(make_windows):
    windows = make_windows(WatchSequences(minutes=3), "hr", subjects=40, minutes=30)
    held_out = windows.table["subject"] >= "sim0-030"
    return windows.select(~held_out), windows.select(held_out)


@pytest.fixture(scope="module")
def pretrained(sides, tmp_path_factory):
    folder = tmp_path_factory.mktemp("pretrained")
    pretraining = HeuristicPretraining(**SMALL, log_targets=True)
    pretraining.fit(sides[0].unlabelled(), sides[0].select([]).unlabelled(), FitContext(0, folder))
    pretraining.save(folder)
    return pretraining, folder


@pytest.fixture(scope="module")
def tuned(sides, pretrained):
    model = Cardiogram(**SMALL)
    model.fit(sides[0], sides[0].select([]), FitContext(0, pretrained[1], pretrained=pretrained[1]))
    return model


def test_the_default_network_has_the_counted_weights():
    assert Network(Cardiogram(), 120, 1).count_params() == 564_225


def in_keras_order(weights):
    input_gate, cell, forget_gate, output_gate = np.split(np.asarray(weights), 4, axis=-1)
    return np.concatenate([input_gate, forget_gate, cell, output_gate], axis=-1)


def test_the_fused_lstm_has_the_results_and_gradients_of_keras_own():
    x = tf.constant(np.random.default_rng(0).normal(size=(3, 7, 5)), tf.float32)
    ours = BidirectionalLstm(4)
    reference = keras.layers.Bidirectional(keras.layers.LSTM(4, return_sequences=True))
    for layer in (ours, reference):
        layer.build(x.shape)
    weights = [in_keras_order(values) for values in ours.get_weights()]
    np.testing.assert_array_equal(weights[2], reference.get_weights()[2])
    reference.set_weights(weights)

    def differentiate(layer):
        with tf.GradientTape() as tape:
            tape.watch(x)
            y = layer(x)
            loss = tf.reduce_sum(y**2)
        return [y, *tape.gradient(loss, [x, *layer.trainable_variables])]

    y, by_input, *by_weights = differentiate(ours)
    results = [y, by_input, *map(in_keras_order, by_weights)]
    for found, expected in zip(results, differentiate(reference), strict=True):
        np.testing.assert_allclose(found, expected, atol=1e-5)


def test_dropout_keeps_the_mean_and_draws_anew_in_training_only():
    layer, x = Dropout(0.2, seed=0), tf.ones((50, 40, 20))
    first, second = (layer(x, training=True).numpy() for _ in range(2))
    assert np.unique(first) == pytest.approx([0, 1.25], abs=1e-4)
    assert first.mean() == pytest.approx(1, abs=0.01)
    assert ((first == 0) & (second == 0)).mean() == pytest.approx(0.2**2, abs=0.005)
    assert ((first[..., ::2] == 0) & (first[..., 1::2] == 0)).mean() == pytest.approx(0.2**2, abs=0.005)
    np.testing.assert_array_equal(layer(x), x)


def test_events_are_scaled_and_absent_values_stay_zero():
    x = np.array([[[100, 0, 300], [0, 19, 5], [0, 0, 0]]], np.float32)
    expected = [[[1, 0, 0.1 * np.log(60)], [0, np.log(20) / 5, 0], [0, 0, 0]]]
    np.testing.assert_allclose(scale_events(x, 30), expected, atol=1e-6)


def test_pretraining_targets_equal_a_plain_count():
    rng = np.random.default_rng(0)
    gaps = rng.choice([1, 2, 5, 5, 5, 30, 300], 200)
    rates = rng.integers(50, 150, 200) * (rng.random(200) < 0.8)
    x = np.pad(np.stack([rates, 10 * (rates == 0), gaps], axis=1), ((0, 5), (0, 0)))
    readings = [(row, time) for row, time in enumerate(np.cumsum(gaps)) if rates[row]]
    changes = [(time, abs(rates[row] - rates[before])) for (before, _), (row, time) in pairwise(readings)]
    expected = np.full((205, 4), np.nan)
    for row, now in readings[1:]:
        for column, span in enumerate([5, 30, 5 * 60, 30 * 60]):
            expected[row, column] = np.mean([size for time, size in changes if now - span < time <= now])
    np.testing.assert_allclose(successive_differences(x[None].astype(np.float32))[0], expected, rtol=1e-6)


@pytest.mark.parametrize(
    ("loss", "targets", "value"),
    [
        (af_loss, np.int8([[1, -1, 0, -1]]), 1 + np.tanh(0.5) ** 2),
        (af_log_loss, np.int8([[1, -1, 0, -1]]), -np.log((1 - np.tanh(0.5) ** 2) / 4) / 2),
        (heuristic_loss, np.float32([[[1], [np.nan], [2], [np.nan]]]), (0.5**2 + 1.5**2) / 2),
    ],
)
def test_masked_steps_give_no_gradient(loss, targets, value):
    values = tf.Variable(tf.fill((1, 4, 1), 0.5))
    with tf.GradientTape() as tape:
        found = loss(targets, {"values": values})
    gradient = tf.convert_to_tensor(tape.gradient(found, values)).numpy().ravel()
    assert float(found) == pytest.approx(value)
    assert (gradient == 0).tolist() == [False, True, False, True]


def test_a_batch_without_labels_moves_no_weight(sides):
    network, x = Network(Cardiogram(**SMALL), sides[0].shape[0], 1), sides[0].x(slice(2))
    with tf.GradientTape() as tape:
        loss = af_loss(np.full(x.shape[:2], -1, np.int8), network(x, training=True))
    assert not any(np.any(gradient) for gradient in tape.gradient(loss, network.trainable_variables))


def test_steps_follow_a_task_that_counts_flutter_as_af(sides):
    sinus = sides[0].select(sides[0].table["subject"] == "sim0-001").select([0, 1])
    flutter = replace(sinus, table=sinus.table.assign(rhythm="flutter", label=["af", "non_af"]))
    assert [set(row) - {-1} for row in _step_labels(flutter)(np.arange(2), None)] == [{1}, {0}]


def test_pretraining_learns_the_heuristic(sides, pretrained):
    assert pretrained[0].assess(sides[1])["r2_300s"] > 0.5


def test_tuning_starts_from_the_pretrained_weights(sides, pretrained):
    pretraining, folder = pretrained
    model = Cardiogram(**SMALL | {"steps_per_epoch": 1, "learning_rate": 1e-9})
    model.fit(sides[0], sides[0].select([]), FitContext(1, folder, pretrained=folder))
    for found, saved in zip(*(m._network.body.get_weights() for m in (model, pretraining)), strict=True):
        np.testing.assert_allclose(found, saved, atol=1e-6)


def test_unsuitable_pretraining_is_named(pretrained, tmp_path):
    with pytest.raises(AfiblabError, match="units 16, but the model has 128"):
        read_body(pretrained[1], Cardiogram())
    pretrained[0].save(tmp_path)
    (tmp_path / "body.npz").write_bytes((tmp_path / "body.npz").read_bytes()[:500])
    with pytest.raises(AfiblabError, match="not a network saved by"):
        read_body(tmp_path, Cardiogram(**SMALL))


def test_a_windows_score_is_the_mean_of_its_steps_and_finds_af(sides, tuned):
    outputs, present = tuned.predict(sides[1]), sides[1].x()[..., GAP] > 0
    p_af = outputs["probabilities"][:, 1]
    np.testing.assert_allclose(p_af, outputs["step_p_af"].mean(axis=1, where=present), atol=1e-6)
    assert not present.all() and not outputs["step_p_af"][~present].any()
    assert np.mean((p_af > 0.5) == sides[1].y) > 0.75


def test_the_export_matches_the_model(sides, tuned):
    session = onnxruntime.InferenceSession(tuned.export().SerializeToString())
    expected = tuned.predict(sides[1])
    for name, found in zip(expected, session.run(list(expected), {"x": sides[1].x()}), strict=True):
        np.testing.assert_allclose(found, expected[name], atol=1e-5)


@pytest.mark.parametrize("bad", [{"units": 7}, {"dropout": 1}, {"epochs": 0}, {"rate_jitter": -0.1}])
def test_bad_parameters_are_named(bad):
    with pytest.raises(AfiblabError, match=next(iter(bad))):
        Cardiogram(**bad)


def test_a_gpu_trains_our_weights_through_the_keras_layer_that_calls_cudnn(monkeypatch):
    monkeypatch.setattr(lstm, "_has_gpu", lambda: True)
    x, layer = tf.constant(np.random.default_rng(0).normal(size=(3, 7, 5)), tf.float32), BidirectionalLstm(4)
    layer.build(x.shape)

    def differentiate(training):
        with tf.GradientTape() as tape:
            loss = tf.reduce_sum(layer(x, training=training) ** 2)
        return [loss, *tape.gradient(loss, layer.trainable_variables)]

    graph = tf.function(lambda: differentiate(True), autograph=False).get_concrete_function()
    assert len(layer.weights) == 6 and "BlockLSTM" not in {op.type for op in graph.graph.get_operations()}
    for stock, fused in zip(graph(), differentiate(False), strict=True):
        np.testing.assert_allclose(stock, fused, atol=1e-5)


def test_sizes_can_follow_the_pretraining_and_added_layers_export(sides, pretrained):
    model = Cardiogram(
        pretrained_sizes=True, added_layers=1, optimiser="muon", loss="log", epochs=1, steps_per_epoch=1
    )
    model.fit(sides[0], sides[0].select([]), FitContext(0, pretrained[1], pretrained=pretrained[1]))
    assert (
        model._network.count_params()
        == Network(Cardiogram(**SMALL | {"lstm_layers": 2}), 42, 1).count_params()
    )
    exported = onnxruntime.InferenceSession(model.export().SerializeToString()).run(
        ["probabilities"], {"x": sides[1].x()}
    )
    np.testing.assert_allclose(exported[0], model.predict(sides[1])["probabilities"], atol=1e-5)
