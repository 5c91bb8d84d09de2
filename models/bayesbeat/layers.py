"""A convolution whose weights are independent Gaussians, and the KL term of Bayes by backprop."""

from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional

NOISE_OFFSET = 997  # a prime, so that noise moved by it lands on other channels
_SMALLEST_VARIANCE = 1e-16  # the square root has no slope at 0


def gaussian_kl(mean: Tensor, sd: Tensor, other_mean: Tensor, other_sd: Tensor) -> Tensor:
    """KL(first || other) in nats, summed over independent Gaussians."""
    ratio, distance = sd / other_sd, (mean - other_mean) / other_sd
    return (0.5 * (ratio.square() + distance.square() - 1) - ratio.log()).sum()


class Gaussians(nn.Module):
    """The posterior of an array of weights: means `mu`, and standard deviations softplus(`rho`)."""

    def __init__(self, shape: tuple[int, ...], initial_rho: float) -> None:
        super().__init__()
        self.mu = nn.Parameter(0.1 * torch.randn(shape))
        self.rho = nn.Parameter(initial_rho + 0.1 * torch.randn(shape))

    def sd(self) -> Tensor:
        return functional.softplus(self.rho)

    def kl(self, prior_sd: float, reverse: bool = False) -> Tensor:
        """From the posterior to a zero-mean prior; if `reverse`, from the prior to the posterior."""
        posterior, prior = (self.mu, self.sd()), (self.mu.new_zeros(()), self.mu.new_full((), prior_sd))
        return gaussian_kl(*prior, *posterior) if reverse else gaussian_kl(*posterior, *prior)


class BayesConv(nn.Module):
    """A 1-D convolution. With a kernel as long as its input, it is a linear layer.

    Tensors are windows x channels x 1 x time: only 2-D convolutions have the fast channels-last layout.
    """

    def __init__(self, inputs: int, outputs: int, kernel: int, stride: int, initial_rho: float) -> None:
        super().__init__()
        self.weight = Gaussians((outputs, inputs, 1, kernel), initial_rho)
        self.bias = Gaussians((outputs,), initial_rho)
        self.stride = stride
        self.sampling = True  # if not, every weight is its mean

    def forward(self, x: Tensor, noise: Tensor | None = None, padding: int = 0) -> Tensor:
        """Local reparameterisation: each output is Gaussian, so it is drawn in place of the weights.

        `noise` is standard normal and broadcasts over the output. Without it, fresh noise is drawn.
        """
        mean = functional.conv2d(x, self.weight.mu, self.bias.mu, self.stride, (0, padding))
        if not self.sampling:
            return mean
        if mean.dtype == torch.float16:  # it rounds small variances, and their floor, to 0
            with torch.autocast(x.device.type, enabled=False):
                mean, variance = mean.float(), self._variance(x.float(), padding)
        else:
            variance = self._variance(x, padding)
        return _Draw.apply(mean, variance) if noise is None else mean + variance.sqrt() * noise

    def _variance(self, x: Tensor, padding: int) -> Tensor:
        of_bias = self.bias.sd().square() + _SMALLEST_VARIANCE
        return functional.conv2d(x * x, self.weight.sd().square(), of_bias, self.stride, (0, padding))


class _Draw(torch.autograd.Function):
    """mean + sqrt(variance) x fresh noise, written over its inputs: moving them costs more than the sums."""

    @staticmethod
    def forward(context: Any, mean: Tensor, variance: Tensor) -> Tensor:
        sd, half_noise = variance.sqrt_(), _fresh_noise(mean, 0.5)
        context.save_for_backward(sd, half_noise)
        context.mark_dirty(mean)
        return mean.addcmul_(sd, half_noise, value=2)

    @staticmethod
    def backward(context: Any, gradient: Tensor) -> tuple[Tensor, Tensor]:
        sd, half_noise = context.saved_tensors
        return gradient, (gradient * half_noise).div_(sd)


def _fresh_noise(like: Tensor, sd: float) -> Tensor:
    """Each window reads one new row of noise from its own offset: a row each would outcost the layer."""
    windows, channels, _, steps = like.shape
    row = (sd * torch.randn(channels * steps + windows * NOISE_OFFSET, device=like.device)).to(like.dtype)
    return row.as_strided(like.shape, (NOISE_OFFSET, 1, channels * steps, channels))
