from dataclasses import replace

import numpy as np
import onnxruntime
import pytest
import torch

from afiblab.errors import AfiblabError
from afiblab.files import hash_path
from afiblab.model import FitContext
from afiblab.views.ecg_slices import HEADER, LENGTH, EcgSlices
from afiblab.windows import Stored
from models.deepheartbeat.autoencoder import Autoencoder
from models.deepheartbeat.lstm import PaddedBiLstm, needs_float32
from models.deepheartbeat.model import DeepHeartBeat
from models.deepheartbeat.network import Design, TrajectoryAutoencoder, load_network
from models.deepheartbeat.reconstruction import ReconstructionLoss
from models.deepheartbeat.unit_codes import UnitCodes, direction_and_discord
from models.training import torch_loop

SMALL = {
    "hidden": 12,
    "samples_per_step": 16,
    "harmonics": 16,
    "decoded_samples": 16,
    "epochs": 1,
    "batch_size": 32,
}


def network(variant="dhb", d=8, hidden=8, samples_per_step=1, harmonics=1):
    torch.manual_seed(0)
    design = Design(variant, "beat", d, hidden, samples_per_step, harmonics, scale_mv=0.5)
    return TrajectoryAutoencoder(design).requires_grad_(False)


def random_slices(*lengths):
    slices = torch.randn(len(lengths), HEADER + 40, generator=torch.Generator().manual_seed(1))
    slices[:, LENGTH] = torch.tensor(lengths)
    return slices


@pytest.fixture(scope="module")
def beats(make_windows):
    return make_windows(EcgSlices(slicing="beat", window="beats"), "ecg")


@pytest.fixture(scope="module")
def pace(beats, tmp_path_factory):
    folder = tmp_path_factory.mktemp("pace")
    autoencoder = Autoencoder(
        variant="pace",
        steps_per_epoch=400,
        learning_rate=0.01,
        schedule="one_cycle",
        clip_norm=1,
        guided_share=0.8,
        **SMALL,
    )
    autoencoder.fit(beats.unlabelled(), None, FitContext(0, folder))
    autoencoder.save(folder)
    return autoencoder, folder


@pytest.mark.parametrize(("d", "published"), [(8, 563_625), (16, 566_705), (32, 572_865), (64, 585_185)])
def test_weight_counts(d, published):
    # PyTorch gives each gate two biases that are only ever added: 4 LSTMs x 4 gates x 128 more.
    assert sum(weight.numel() for weight in network(d=d, hidden=128).parameters()) == published + 4 * 4 * 128


@pytest.mark.parametrize("harmonics", [1, 5])
@pytest.mark.parametrize(
    ("variant", "timing", "period"),
    [("dhb", [np.log(1.25), 0.3], 0.8), ("pace", [np.log(2)], 0.5), ("shape", [], 1)],
)
def test_trajectories_repeat_with_the_period_in_the_code(variant, timing, period, harmonics):
    net = network(variant, harmonics=harmonics)
    codes, times = torch.tensor([[*timing, *[0.2] * 6]]).float(), torch.linspace(0, 1, 50)[None]
    wave = net.decode(codes, times)
    assert net.encode(random_slices(9)).shape == codes.shape
    torch.testing.assert_close(net.decode(codes, times + 3 * period), wave, atol=1e-5, rtol=0)
    assert (net.decode(codes, times + period / 2) - wave).abs().max() > 1e-3


def test_the_shift_delays_the_wave():
    net, times, codes = network(), torch.linspace(0, 1, 50)[None], torch.zeros(2, 8) + 0.3
    codes[:, 1] = torch.tensor([0, 0.2])
    torch.testing.assert_close(net.decode(codes[1:], times + 0.2), net.decode(codes[:1], times))


def test_the_padded_lstm_equals_pytorchs_packed_one():
    torch.manual_seed(0)
    ours, reference = PaddedBiLstm(3, 5), torch.nn.LSTM(3, 5, bidirectional=True)
    backward = {f"{name}_reverse": value for name, value in ours.backward.state_dict().items()}
    reference.load_state_dict(ours.onward.state_dict() | backward)
    x, lengths = torch.randn(7, 3, 3), torch.tensor([7, 4, 1])
    packed, (final, _) = reference(torch.nn.utils.rnn.pack_padded_sequence(x, lengths))
    real = (torch.arange(7)[:, None] < lengths)[:, :, None]
    torch.testing.assert_close(ours(x, lengths) * real, torch.nn.utils.rnn.pad_packed_sequence(packed)[0])
    torch.testing.assert_close(ours.final(x, lengths), torch.cat(list(final), 1))


@pytest.mark.parametrize("variant", ["dhb", "shape"])
@pytest.mark.parametrize("samples_per_step", [1, 4])
def test_codes_and_errors_depend_on_neither_padding_nor_found_beats(variant, samples_per_step):
    net, slices = network(variant, samples_per_step=samples_per_step), random_slices(13, 40)
    alone = slices[:1, : HEADER + 13].clone()
    alone[:, LENGTH + 1 : HEADER] = 0
    codes = net.encode(slices)
    torch.testing.assert_close(net.encode(alone), codes[:1])
    expected = (net.reconstruct(alone, codes[:1]) - alone[:, HEADER:]).square().mean().sqrt()
    torch.testing.assert_close(net.rmse_mv(slices, codes)[0], expected)


def test_grouped_samples_keep_a_slices_exact_length():
    slices = random_slices(13, 14)
    slices[:, HEADER:] = 0
    shorter, longer = network(samples_per_step=8).encode(slices)
    assert (shorter - longer).abs().max() > 1e-6


def test_the_loss_is_the_published_one():
    net, slices = network(), random_slices(40, 40)
    for layer in (net.to_code, net.decoder[-1]):
        layer.weight.zero_()
    net.decoder[-1].bias.zero_()
    net.to_code.bias.copy_(torch.tensor([np.log(0.5), 9, *[2] * 6]))
    error, loss = slices[:, HEADER:].abs().mean().item() / 0.5, ReconstructionLoss(net, 0, None)
    penalties = 2**2 + (40 - 30)
    assert loss(slices).item() == pytest.approx(error + penalties)
    assert loss(slices).item() == pytest.approx(error / (0.99 + 0.01 * error) + penalties)


def test_it_learns_beats_and_their_rate_and_notices_noise(pace, beats):
    x = beats.x()
    real = np.arange(x.shape[2] - HEADER) < x[:, :, LENGTH, None]
    scores = pace[0].assess(beats)
    best_flat_line_uv = 1000 * x[:, :, HEADER:].std(axis=2, where=real).mean()
    assert 0.1 * best_flat_line_uv < scores["rmse_uv"] < 0.75 * best_flat_line_uv
    assert scores["heart_rate_mae_bpm"] < 5 and "noise_auroc" not in scores
    noisy = np.arange(len(x)) % 4 == 0
    x[noisy, :, HEADER:] += np.random.default_rng(0).normal(0, 0.5, real[noisy].shape)
    table = beats.table.assign(rhythm=np.where(noisy, "noise", "normal"), row=np.arange(len(x)))
    assert pace[0].assess(replace(beats, table=table, stores=[Stored(x, "noisy")]))["noise_auroc"] > 0.95
    waves = pace[0].examples(beats)
    np.testing.assert_array_equal(np.isnan(waves["recorded"]), np.isnan(waves["reconstructed"]))
    assert waves["error/rmse_uv"].mean() == pytest.approx(scores["rmse_uv"], rel=0.05)
    assert np.median(np.abs(waves["rate/bpm"] - waves["rate/beat_bpm"])) < 8


def test_pretraining_repeats_to_the_byte_and_loads_back(beats, tmp_path):
    for name in "ab":
        autoencoder = Autoencoder(steps_per_epoch=3, guided_share=0.5, **SMALL)
        autoencoder.fit(beats, beats.select(np.arange(2)), FitContext(3, tmp_path))
        autoencoder.save(tmp_path / name)
    assert hash_path(tmp_path / "a") == hash_path(tmp_path / "b")
    torch.testing.assert_close(load_network(tmp_path / "a").state_dict(), autoencoder._network.state_dict())


@pytest.mark.parametrize(
    "params",
    [
        {"aggregation": "mean", "with_duration": True, "with_error": True},
        {"aggregation": "lstm"},
        {"aggregation": "lstm", "lstm_output": "mean", "crop_slices": 12, "shape_noise": 0.5},
    ],
)
def test_the_head_learns_and_the_export_matches(pace, beats, tmp_path, params):
    x = beats.x()
    x[::2, 20:] = 0  # windows of unequal length
    windows = replace(beats, stores=[Stored(x, "uneven")], table=beats.table.assign(row=np.arange(len(x))))
    model = DeepHeartBeat(hidden=8, epochs=40, batch_size=24, learning_rate=0.01, **params)
    model.fit(windows, windows.select(np.arange(0)), FitContext(0, tmp_path, pretrained=pace[1]))
    outputs = model.predict(windows.unlabelled())
    assert (outputs["probabilities"].argmax(axis=1) == windows.y).mean() > 0.9
    assert len(list(tmp_path.glob("*.npy"))) == 1  # encoded once
    session = onnxruntime.InferenceSession(model.export().SerializeToString())
    for count in (1, 5):
        for name, values in zip(outputs, session.run(list(outputs), {"x": x[:count]}), strict=True):
            np.testing.assert_allclose(values, outputs[name][:count], atol=1e-4)


def test_without_keep_best_validation_neither_stops_nor_picks_the_weights(pace, beats, tmp_path):
    misleading = replace(beats, table=beats.table.assign(label=np.where(beats.y, "non_af", "af")))

    def probabilities(validation, keep_best):
        model = DeepHeartBeat(epochs=10, learning_rate=0.01, patience=1, keep_best=keep_best)
        model.fit(beats, validation, FitContext(0, tmp_path, pretrained=pace[1]))
        return model.predict(beats)["probabilities"]

    last = probabilities(beats, keep_best=False)
    np.testing.assert_array_equal(probabilities(misleading, keep_best=False), last)
    assert np.abs(probabilities(misleading, keep_best=True) - last).max() > 0.1


def test_four_classes_give_four_probabilities(pace, beats, tmp_path):
    table = beats.table.assign(label=np.where(beats.y, "af", "other"))
    windows = replace(beats, classes=("normal", "af", "other", "noise"), table=table)
    model = DeepHeartBeat(epochs=30, learning_rate=0.01)
    model.fit(windows, windows, FitContext(0, tmp_path, pretrained=pace[1]))
    probabilities = model.predict(windows)["probabilities"]
    assert probabilities.shape == (len(windows), 4) and set(probabilities.argmax(axis=1)) == {1, 2}


def test_mismatches_are_clear_errors(pace, beats, tmp_path):
    random = replace(beats, table=beats.table.assign(slicing="random"))
    with pytest.raises(AfiblabError, match="shape autoencoder cannot use slicing 'random'"):
        Autoencoder(variant="shape").fit(random, None, FitContext(0, tmp_path))
    with pytest.raises(AfiblabError, match=r"slicing 'random', but .* pretrained on slicing 'beat'"):
        DeepHeartBeat().fit(random, random, FitContext(0, tmp_path, pretrained=pace[1]))
    with pytest.raises(AfiblabError, match="does not hold a deepheartbeat_autoencoder"):
        DeepHeartBeat().fit(beats, beats, FitContext(0, tmp_path, pretrained=tmp_path))
    with pytest.raises(AfiblabError, match="needs `pretraining`"):
        DeepHeartBeat().fit(beats, beats, FitContext(0, tmp_path))


def test_shortcuts_reconstruct_better_in_half_the_steps_and_export(pace, beats, tmp_path):
    direct = {"measured_rate": True, "shortcuts": True, "shape_penalty": 0.1, "d": 16}
    autoencoder = replace(pace[0], steps_per_epoch=200, guided_share=0, **direct)
    autoencoder.fit(beats.unlabelled(), None, FitContext(0, tmp_path))
    assert autoencoder.assess(beats)["rmse_uv"] < 0.75 * pace[0].assess(beats)["rmse_uv"]
    autoencoder.save(tmp_path / "encoder")
    slices = torch.from_numpy(beats.x(slice(1))[0])
    rates = load_network(tmp_path / "encoder").encode(slices)[:, 0].exp()
    torch.testing.assert_close(rates, 75 / slices[:, LENGTH])

    x = beats.x()
    x[::2, 20:] = 0
    windows = replace(beats, stores=[Stored(x, "uneven")], table=beats.table.assign(row=np.arange(len(x))))
    model = DeepHeartBeat(unit_codes=True, polar_mean=True, with_change=True, epochs=3)
    model.fit(windows, windows, FitContext(0, tmp_path, pretrained=tmp_path / "encoder"))
    session = onnxruntime.InferenceSession(model.export().SerializeToString())
    exported = session.run(["embedding"], {"x": x[:5]})[0]
    np.testing.assert_allclose(exported, model.predict(windows)["embedding"][:5], atol=1e-3)


def test_a_polar_mean_shows_how_alike_the_beats_are_and_ignores_padding():
    alike, unlike = [[1.0, 0], [1, 0], [0, -1]], [[0.6, 0.8], [0.6, -0.8], [0, -1]]
    used = torch.tensor([1.0, 1, 0]).expand(2, 3)[:, :, None]
    direction, discord = direction_and_discord(torch.tensor([alike, unlike]), used)
    torch.testing.assert_close(direction, torch.tensor([1.0, 0]).expand(2, 3, 2))
    torch.testing.assert_close(discord[:, 0, 0].exp(), torch.tensor([0.001, 0.401]))
    with pytest.raises(AfiblabError, match="polar_mean needs `unit_codes: true`"):
        DeepHeartBeat(polar_mean=True)


def test_unit_codes_spread_evenly_whatever_the_scales_and_the_artefacts():
    generator = torch.Generator().manual_seed(0)
    codes = 5 + torch.randn(4000, 3, generator=generator) @ torch.tensor([[9, 9, 0], [0, 0.5, 0], [0, 1, 1]])
    codes[::50] += 1000 * torch.randn(80, 3, generator=generator)
    directions = UnitCodes(codes)(codes)
    torch.testing.assert_close(directions.norm(dim=1), torch.ones(4000))
    torch.testing.assert_close(3 * directions.T.cov(), torch.eye(3), atol=0.2, rtol=0)


@pytest.mark.parametrize(("dtype", "expected"), [(torch.bfloat16, True), (torch.float16, False)])
def test_a_gpus_lstm_leaves_autocast_where_no_loss_scaling_guards_it(monkeypatch, dtype, expected):
    assert not needs_float32("cuda")
    monkeypatch.setattr(torch, "is_autocast_enabled", lambda device: True)
    monkeypatch.setattr(torch, "get_autocast_dtype", lambda device: dtype)
    assert (needs_float32("cuda"), needs_float32("cpu")) == (expected, False)


def test_the_frozen_encoder_goes_to_the_jobs_device(pace, beats, tmp_path, monkeypatch):
    """The meta device stands in for a GPU. It holds no values, so the fit is ended at its first batch."""

    def name_devices(network, slices, with_error):
        raise LookupError(f"{network.device} and {slices.device}")

    monkeypatch.setattr(torch_loop, "choose_device", lambda name: torch.device("meta"))
    monkeypatch.setattr("models.deepheartbeat.encoding.encode_slices", name_devices)
    with pytest.raises(LookupError, match="meta and meta"):
        DeepHeartBeat().fit(beats, beats, FitContext(0, tmp_path, pretrained=pace[1], device="cuda"))
