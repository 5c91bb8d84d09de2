import keras
import numpy as np
import onnxruntime
import pytest
import tensorflow as tf
from keras import layers
from sklearn.metrics import roc_auc_score

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from afiblab.views.ppg_windows import PpgWindows
from models.baselines.vgg16 import Vgg16
from models.deepbeat.denoiser import Denoiser, read_encoder
from models.deepbeat.model import DeepBeat
from models.deepbeat.network import (
    build_autoencoder,
    build_classifier,
    build_encoder,
    classifier_loss,
    with_answers,
)
from models.deepbeat.simulated_ppg import add_noise, simulate_windows
from models.training import keras_loop
from models.training.keras_precision import computing_in

QUICK = {"epochs": 1, "optimiser": "muon", "decay": "cosine", "learning_rate": 5e-3}


def count(weights):
    return sum(int(np.prod(weight.shape)) for weight in weights)


@pytest.fixture(scope="module")
def windows(make_windows):
    return make_windows(PpgWindows(stride_s=5), "ppg", subjects=4, minutes=2)


@pytest.fixture(scope="module")
def denoiser(tmp_path_factory):
    folder = tmp_path_factory.mktemp("denoiser")
    denoiser = Denoiser(**QUICK, windows_per_epoch=640, batch_size=8, noise_factors=(0.5,))
    denoiser.fit(None, None, FitContext(0, folder))
    denoiser.save(folder)
    return denoiser, folder


@pytest.fixture(scope="module")
def fitted(windows, tmp_path_factory):
    model = DeepBeat(
        **QUICK,
        steps_per_epoch=100,
        batch_size=32,
        bn_momentum=0.7,
        averaging_start=True,
        dropout_scale=0,
        l2_scale=0,
        quality_weight=5,
        simulated_share=0.9,
        noisy_share=0.2,
    )
    model.fit(windows, windows.select(np.arange(4)), FitContext(0, tmp_path_factory.mktemp("fit")))
    return model


@pytest.mark.parametrize(
    ("multitask", "trainable", "in_all"), [(True, 110_963, 111_629), (False, 90_660, 91_276)]
)
def test_the_network_has_the_released_models_weights(multitask, trainable, in_all):
    network = build_classifier(800, 2, DeepBeat(multitask=multitask))
    assert (count(network.trainable_weights), count(network.weights)) == (trainable, in_all)
    assert count(network.get_layer("encoder").weights) == 35_089
    assert ("quality" in network.output) == multitask


@pytest.mark.parametrize(
    ("output", "rhythm_loss"), [("softmax", np.log(4 / 3)), ("sigmoid", np.log(8 / 3) / 2)]
)
def test_the_loss_weighs_its_tasks_as_published_and_skips_unknown_grades(output, rhythm_loss):
    logits = {
        "rhythm": tf.constant([[0, np.log(3)]] * 2, tf.float32),
        "quality": tf.Variable(tf.zeros((2, 3))),
    }
    with tf.GradientTape() as tape:
        loss = classifier_loss(DeepBeat(rhythm_output=output), (np.array([1, 1]), np.array([2, -1])), logits)
    assert float(loss) == pytest.approx(5 * rhythm_loss + 0.2 * np.log(3) / 2)
    known, unknown = tape.gradient(loss, logits["quality"]).numpy()
    assert known[2] < 0 and not unknown.any()


@pytest.mark.parametrize("training", [True, False])
@pytest.mark.parametrize("samples", [800, 54, 18])
def test_the_denoiser_has_the_results_and_gradients_of_stock_layers(samples, training):
    rng, ours = np.random.default_rng(0), build_autoencoder(samples)
    exact = {"dtype": "float64"}  # in float32, oneDNN's gradients are off by up to 0.5%
    stock = keras.Sequential([keras.Input((samples,), **exact), layers.Reshape((-1, 1), **exact)])
    stock.add(layers.Rescaling(4, -2, **exact))
    sizes = [(64, 10, 3), (45, 8, 3), (50, 5, 2)]
    for way, resize in ((sizes, layers.MaxPooling1D), (sizes[::-1], layers.UpSampling1D)):
        for filters, kernel, pool in way:
            stock.add(layers.Conv1D(filters, kernel, padding="same", activation="relu", **exact))
            stock.add(resize(pool, **exact))
    stock.add(layers.ZeroPadding1D((0, samples % 18), **exact))
    stock.add(layers.Conv1D(1, 5, padding="same", **exact))
    weights = [rng.normal(0, 0.1, weight.shape) for weight in ours.weights]
    x, results = rng.random((2, samples), np.float32), []
    x[0, : samples // 2] = 1  # a clipped sensor, where pooling meets ties
    for network, answer in ((ours, lambda y: y["clean"]), (stock, lambda y: y[:, :, 0] / 4 + 0.5)):
        network.set_weights(weights)
        with tf.GradientTape() as tape:
            y = answer(network(x, training=training))
            loss = tf.reduce_mean(y**2)
        results.append([y, *(tape.gradient(loss, network.trainable_variables) if training else ())])
    for found, expected in zip(*results, strict=True):
        np.testing.assert_allclose(found, expected, atol=1e-4 * np.abs(expected).max())


def test_gradients_are_finite_with_the_encoder_in_bfloat16():
    network = build_classifier(800, 2, DeepBeat(multitask=False))
    x = np.random.default_rng(0).random((4, 800), np.float32)
    with computing_in("bfloat16", network), tf.GradientTape() as tape:
        assert network.get_layer("encoder")(x).dtype == "bfloat16"
        loss = tf.reduce_sum(network(x, training=True)["rhythm"] ** 2)
    assert np.isfinite(tf.linalg.global_norm(tape.gradient(loss, network.trainable_variables)))


def test_two_sigmoids_become_shares_of_their_sum():
    x = keras.Input((2,))
    network = keras.Model(x, {"rhythm": x * 1, "embedding": x * 2})
    answers = with_answers(network, DeepBeat(multitask=False, rhythm_output="sigmoid"))
    np.testing.assert_allclose(answers(np.float32([[0, np.log(3)]]))["probabilities"], [[0.4, 0.6]], 1e-5)


def test_the_denoiser_beats_its_input_and_a_flat_line(denoiser):
    scores = denoiser[0].assess(None)
    assert scores["mse"] < min(scores["mse_of_input"], scores["mse_of_flat_line"])
    assert denoiser[0].examples(None)["denoised"].shape == (3, 800)


def test_pretraining_sets_the_encoder_and_nothing_else(denoiser, windows, monkeypatch):
    started = []
    monkeypatch.setattr(keras_loop, "train", lambda network, *_, **__: started.append(network.get_weights()))
    trained, folder = denoiser
    for pretrained in (folder, None):
        DeepBeat(multitask=False).fit(windows, windows, FitContext(0, folder, pretrained=pretrained))
    encoder = trained._network.get_layer("encoder").get_weights()
    assert len(encoder) == len(build_encoder(800, "he_normal").weights)
    assert all(map(np.array_equal, started[0], encoder))
    changed = [not np.array_equal(*pair) for pair in zip(*started, strict=True)]
    assert all(changed[: len(encoder)]) and not any(changed[len(encoder) :])


@pytest.mark.parametrize("content", [None, "[1, 2", "[]", '{"format": 2, "weights": []}'])
def test_a_bad_encoder_file_is_named(tmp_path, content):
    if content:
        (tmp_path / "encoder.json").write_text(content)
    with pytest.raises(AfiblabError, match=r"encoder\.json"):
        read_encoder(tmp_path)


def test_both_heads_learn(fitted):
    rng = np.random.default_rng(1)
    is_af = np.arange(128) % 2 == 1
    clean = fitted._predict([simulate_windows(is_af, rng)])
    noise = fitted._predict([add_noise(simulate_windows(is_af, rng), np.full(128, 2.0), rng)])
    assert roc_auc_score(is_af, clean["probabilities"][:, 1]) > 0.8
    assert np.median(noise["p_poor"]) > 0.5 > np.median(clean["p_poor"])


def test_the_export_gives_every_output(fitted, windows):
    session = onnxruntime.InferenceSession(fitted.export().SerializeToString())
    outputs = fitted.predict(windows.unlabelled())
    assert set(outputs) == {"probabilities", "embedding", "p_poor", "p_acceptable", "p_excellent"}
    for name, expected in outputs.items():
        np.testing.assert_allclose(session.run([name], {"x": windows.x()})[0], expected, atol=1e-4)


@pytest.mark.parametrize(("pooling", "inputs"), [("flatten", 25 * 16), ("average", 16)])
def test_vgg16_has_thirteen_convolutions_and_three_dense_layers(pooling, inputs):
    network = Vgg16(width=2, dense_units=4, pooling=pooling).build(800, 2)
    kernels = [layer.kernel.shape for layer in network.layers if hasattr(layer, "kernel")]
    assert [shape[-1] for shape in kernels[:13]] == [2, 2, 4, 4, 8, 8, 8, *[16] * 6]
    assert kernels[13:] == [(inputs, 4), (4, 4), (4, 2)]


def test_the_encoders_sizes_must_match_the_pretraining_or_follow_it(denoiser, windows, tmp_path):
    short = {
        "epochs": 1,
        "steps_per_epoch": 1,
        "batch_size": 4,
        "multitask": False,
        "encoder_filters": (4, 4, 4),
    }
    context = FitContext(0, tmp_path, pretrained=denoiser[1])
    with pytest.raises(AfiblabError, match=r"encoder_filters \[64, 45, 50\], but the model has \[4, 4, 4\]"):
        DeepBeat(**short).fit(windows, windows, context)
    model = DeepBeat(**short, pretrained_sizes=True, width_scale=0.5, dense_units=8)
    model.fit(windows, windows.select([]), context)
    assert model._answers.get_layer("encoder").count_params() == 35_089
    assert model.predict(windows.select([0]))["embedding"].shape == (1, 8)
