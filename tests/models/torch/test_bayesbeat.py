from fractions import Fraction

import numpy as np
import onnxruntime
import pytest
import torch
from scipy import integrate, stats

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from afiblab.views.ppg_windows import PpgWindows
from models.bayesbeat.layers import BayesConv, Gaussians
from models.bayesbeat.model import BayesBeat, kl_share
from models.bayesbeat.network import MonteCarlo


@pytest.fixture(autouse=True)
def seeded():
    torch.manual_seed(0)


def test_has_the_published_weights_and_lengths():
    network = BayesBeat()._build(800, 2)
    assert sum(weights.numel() for weights in network.parameters()) == 180_704
    assert [block.length for block in network.blocks] == [266, 88, 44, 15, 5, 5, 2, 1, 1]


@pytest.mark.parametrize("reverse", [False, True])
def test_kl_equals_its_integral(reverse):
    posterior, expected = Gaussians((3,), initial_rho=-1), 0.0
    for mu, rho in zip(posterior.mu.tolist(), posterior.rho.tolist(), strict=True):
        pair = stats.norm(mu, np.log1p(np.exp(rho))), stats.norm(0, 0.5)
        first, second = pair[::-1] if reverse else pair
        w = np.linspace(-6, 6, 4001)
        expected += integrate.simpson(first.pdf(w) * (first.logpdf(w) - second.logpdf(w)), x=w)
    assert posterior.kl(0.5, reverse).item() == pytest.approx(expected, rel=1e-4)


@torch.no_grad()
def test_local_reparameterisation_has_the_moments_of_sampled_weights():
    draws, rng = 8000, np.random.default_rng(0)
    layer, x = BayesConv(3, 2, kernel=4, stride=2, initial_rho=-2), 2 * torch.randn(1, 3, 1, 10)
    for posterior in (layer.weight, layer.bias):
        posterior.rho += torch.randn_like(posterior.rho)
    weights, biases = (
        rng.normal(each.mu.numpy(), np.log1p(np.exp(each.rho.numpy())), (draws, *each.mu.shape))
        for each in (layer.weight, layer.bias)
    )
    patches = np.lib.stride_tricks.sliding_window_view(x[0, :, 0].numpy(), 4, axis=1)[:, ::2]
    sampled = np.einsum("doik,itk->dot", weights[:, :, :, 0], patches) + biases[:, :, None]
    local = layer(x.expand(draws, -1, -1, -1))[:, :, 0].numpy()
    assert (np.abs(local.mean(0) - sampled.mean(0)) < 0.06 * sampled.std(0)).all()
    np.testing.assert_allclose(local.std(0), sampled.std(0), rtol=0.04)


def test_a_fresh_draw_has_the_gradients_of_the_formula():
    layer, x = (
        BayesConv(3, 2, kernel=4, stride=2, initial_rho=-2),
        torch.randn(5, 3, 1, 10, requires_grad=True),
    )
    drawn = layer(x)
    with torch.no_grad():
        mean = layer(x, torch.zeros(()))
        noise = (drawn - mean) / (layer(x, torch.ones(())) - mean)
    gradients = [
        torch.autograd.grad(y.square().sum(), [x, *layer.parameters()]) for y in (drawn, layer(x, noise))
    ]
    torch.testing.assert_close(*gradients, atol=1e-4, rtol=1e-4)


def test_gradients_are_finite_in_bfloat16():
    network = BayesBeat()._build(800, 2)
    with torch.autocast("cpu", torch.bfloat16):
        network(torch.rand(4, 800))[0].float().square().sum().backward()
    assert all(weights.grad.isfinite().all() for weights in network.parameters())


@pytest.mark.parametrize("batches", [1, 7, 4373])
def test_the_schedule_equals_exact_fractions(batches):
    shares = [kl_share("halving", i, batches) for i in range(1, batches + 1)]
    exact = [float(Fraction(2 ** (batches - i), 2**batches - 1)) for i in range(1, batches + 1)]
    np.testing.assert_allclose(shares, exact, rtol=1e-12, atol=1e-300)
    assert sum(shares) == pytest.approx(1)
    assert kl_share("printed", batches, batches) == pytest.approx(exact[0])


def test_the_loss_adds_the_scheduled_kl_in_training_only():
    model = BayesBeat(alpha=0.01, prior_sd=0.5)
    network = model._build(100, 2)
    loss, x, y = (
        model._loss(network, steps_per_epoch=2, state={}),
        torch.rand(4, 100),
        torch.tensor([0, 1, 0, 1]),
    )
    for training, beta in [(True, 2 / 3), (True, 1 / 3), (False, 0), (True, 2 / 3)]:
        network.train(training)
        with torch.random.fork_rng():
            misfit = -network(x)[0].log_softmax(1)[range(4), y].sum()
        expected = (0.01 * beta * network.kl(0.5, reverse=False) + misfit) / 4
        assert loss(x, y).item() == pytest.approx(expected.item(), rel=1e-5)


def test_a_warm_start_trains_the_means_alone_and_then_the_spreads():
    model = BayesBeat(epochs=2, warm_start=0.5, alpha=0)
    network = model._build(100, 2)
    loss, x, y = (
        model._loss(network, steps_per_epoch=2, state={}),
        torch.rand(4, 100),
        torch.tensor([0, 1, 0, 1]),
    )
    for spreads_learn in (False, False, True):
        network.zero_grad()
        loss(x, y).backward()
        for name, weights in network.named_parameters():
            assert (weights.grad is not None) == (spreads_learn or not name.endswith("rho"))


@pytest.mark.parametrize("length", [99, 100])
@torch.no_grad()
def test_the_network_at_its_means_is_the_draw_without_noise(length):
    network, x = BayesBeat()._build(length, 2).eval(), torch.rand(35, length)
    torch.testing.assert_close(
        network.logits_at_mean(x), network(x, torch.zeros(sum(network.noise_sizes)))[0]
    )
    assert not torch.equal(network(x)[0], network(x)[0])


def test_a_level_start_evens_the_taps_of_the_last_five_convolutions():
    kernels = [block.convolution.weight.mu for block in BayesBeat(level_start=True)._build(800, 2).blocks]
    assert [bool((kernel == kernel[..., :1]).all()) for kernel in kernels] == [False] * 4 + [True] * 5


def test_the_activation_is_softplus_and_its_square_is_never_subnormal():
    x = torch.linspace(-20, 20, 401)
    values = BayesBeat(sharpness=10)._build(100, 2).activation(x)
    np.testing.assert_allclose(values, np.logaddexp(0, 10 * x.numpy()) / 10, rtol=1e-6, atol=1e-7)
    assert values.square().min() > torch.finfo().tiny


@torch.no_grad()
def test_fixed_noise_gives_the_uncertainty_of_fresh_draws():
    network, x = BayesBeat(initial_rho=-2.5, standardise=True)._build(60, 2).eval(), torch.rand(1, 60)
    probabilities, aleatoric, epistemic, _ = MonteCarlo(network, draws=300)(x)
    af = network(x.expand(2000, -1))[0].softmax(1)[:, 1]
    assert probabilities[0, 1].item() == pytest.approx(af.mean().item(), abs=0.05)
    assert aleatoric.item() == pytest.approx((af * (1 - af)).mean().item(), rel=0.12)
    assert epistemic.item() == pytest.approx(af.var().item(), rel=0.25)
    assert (aleatoric + epistemic).item() == pytest.approx(probabilities.prod().item(), rel=1e-4)


def test_the_graph_is_small_and_answers_each_window_as_predict_does(make_windows, tmp_path):
    windows = make_windows(PpgWindows(), "ppg", subjects=2, minutes=1)
    model = BayesBeat(epochs=1, steps_per_epoch=3, batch_size=4, standardise=True, sharpness=2)
    model.fit(windows, windows, FitContext(0, tmp_path))
    expected, graph = model.predict(windows), model.export()
    assert graph.ByteSize() < 1_300_000
    assert expected["embedding"].shape == (4, 175) and (expected["epistemic"] > 1e-4).all()
    session = onnxruntime.InferenceSession(graph.SerializeToString())
    for rows in ([0, 1, 2, 3], [2], [3, 2, 2]):
        answers = session.run(list(expected), {"x": windows.x(np.array(rows))})
        for answer, values in zip(answers, expected.values(), strict=True):
            np.testing.assert_allclose(answer, values[rows], rtol=1e-4, atol=1e-5)


@pytest.mark.parametrize(
    "bad",
    [
        {"draws": 0},
        {"alpha": -1},
        {"batch_size": 1},
        {"initial_rho": -99},
        {"warm_start": 1},
        {"channels": (8, 8)},
    ],
)
def test_refuses_bad_settings(bad):
    with pytest.raises(AfiblabError, match=next(iter(bad))):
        BayesBeat(**bad)


def test_a_tiny_variance_keeps_its_gradients_finite_in_float16():
    layer, x = BayesConv(1, 2, kernel=4, stride=1, initial_rho=-12), torch.zeros(3, 1, 1, 8)
    with torch.autocast("cpu", torch.float16):
        drawn = layer(x)
    drawn.float().sum().backward()
    assert all(weights.grad.isfinite().all() for weights in layer.parameters())
    assert drawn.float().std(dim=(0, 3)).flatten().tolist() == pytest.approx(
        layer.bias.sd().tolist(), rel=0.6
    )
