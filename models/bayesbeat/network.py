"""BayesBeat's network, and the Monte Carlo draws that turn it into an answer and its uncertainty."""

import copy
import math
import warnings
from collections.abc import Sequence
from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional

from afiblab.errors import AfiblabError
from models.bayesbeat.layers import NOISE_OFFSET, BayesConv, Gaussians


class Stage(NamedTuple):
    kernel: int
    stride: int = 1
    pool: int = 1
    normalise: bool = True


STAGES = (
    Stage(10, pool=3, normalise=False),
    Stage(8, pool=3, normalise=False),
    Stage(5, pool=2),
    Stage(4, stride=3),
    Stage(4, stride=3),
    Stage(4),
    Stage(5, stride=3),
    Stage(4, stride=3),
    Stage(3),
)
EMBEDDING = 175
_FIRST_SUMMARY = 4  # the stage from which a kernel spans many pulses
_CACHED_WINDOWS = 32
_LOWEST_EXPONENT = -15.0  # softplus is 3e-7 here
_SHORTEST = math.prod(stage.pool for stage in STAGES)


def _softplus(sharpness: float) -> nn.Module:
    """With a floor: further down it gives subnormal floats, which slow a processor fivefold."""
    return nn.Sequential(nn.Hardtanh(_LOWEST_EXPONENT / sharpness, math.inf), nn.Softplus(sharpness))


class Block(nn.Module):
    def __init__(
        self, inputs: int, outputs: int, length: int, stage: Stage, initial_rho: float, sharpness: float
    ) -> None:
        super().__init__()
        steps = math.ceil(length / stage.stride)
        missing = max(0, (steps - 1) * stage.stride + stage.kernel - length)
        self.padding = (missing // 2, missing - missing // 2)
        self.convolution = BayesConv(inputs, outputs, stage.kernel, stage.stride, initial_rho)
        self.pool = nn.MaxPool2d((1, stage.pool)) if stage.pool > 1 else nn.Identity()
        self.activation = _softplus(sharpness)
        self.norm = nn.BatchNorm2d(outputs) if stage.normalise else nn.Identity()
        self.noise_shape = (1, 1, steps, outputs)
        self.length = steps // stage.pool
        # The convolution's own, even padding needs no copy. It may lose an output that pooling would drop.
        # On rows shorter than the kernel, oneDNN's bfloat16 gradients then come out as NaN.
        self.pads_evenly = (
            (missing % 2 == 0 or steps % stage.pool > 0) and stage.pool > 1 and length > stage.kernel
        )

    def forward(self, x: Tensor, noise: Tensor | None) -> Tensor:
        if noise is not None:
            noise = noise.reshape(self.noise_shape).permute(0, 3, 1, 2)
        if noise is None and self.pads_evenly:
            drawn = self.convolution(x, padding=self.padding[0])
        else:
            drawn = self.convolution(functional.pad(x, self.padding), noise)
        # Softplus only rises, so pooling first gives the same values for less work.
        return self.norm(self.activation(self.pool(drawn)))


class Network(nn.Module):
    def __init__(
        self,
        length: int,
        classes: int,
        channels: Sequence[int],
        initial_rho: float,
        sharpness: float,
        standardise: bool,
    ) -> None:
        super().__init__()
        if length < _SHORTEST:
            raise AfiblabError(f"BayesBeat needs windows of at least {_SHORTEST} samples, not {length}.")
        self.standardise = standardise
        self.blocks, inputs = nn.ModuleList(), 1
        for stage, outputs in zip(STAGES, channels, strict=True):
            self.blocks.append(Block(inputs, outputs, length, stage, initial_rho, sharpness))
            inputs, length = outputs, self.blocks[-1].length
        self.hidden = BayesConv(inputs, EMBEDDING, length, 1, initial_rho)
        self.activation = _softplus(sharpness)
        self.output = BayesConv(EMBEDDING, classes, 1, 1, initial_rho)
        self.noise_sizes = [*(math.prod(block.noise_shape) for block in self.blocks), EMBEDDING, classes]
        self.to(memory_format=torch.channels_last)

    def forward(self, x: Tensor, noise: Tensor | None = None) -> tuple[Tensor, Tensor]:
        """One draw of the logits and the embedding. `noise` has a value for each unit, for all windows."""
        if self.standardise:
            x = x - x.mean(dim=1, keepdim=True)
            x = x / (x.square().mean(dim=1, keepdim=True) + 1e-6).sqrt()
        parts = (
            [None] * len(self.noise_sizes) if noise is None else noise[:, None, None].split(self.noise_sizes)
        )
        x = x[:, None, None, :]
        first, second, *rest = self.blocks
        # No normalisation ties windows together yet, so a few at a time can stay in the processor's cache.
        groups = x.split(_CACHED_WINDOWS) if noise is None and x.is_cpu else [x]
        x = torch.cat([second(first(group, parts[0]), parts[1]) for group in groups])
        for block, part in zip(rest, parts[2:], strict=False):
            x = block(x, part)
        embedding = self.activation(self.hidden(x, parts[-2]))
        return self.output(embedding, parts[-1]).flatten(1), embedding.flatten(1)

    @torch.no_grad()
    def level_late_kernels(self) -> None:
        """Gives all taps of each late kernel one mean, so the network starts by averaging over time.

        With random taps it must first learn that an uneven beat means the same wherever it falls.
        """
        for block in self.blocks[_FIRST_SUMMARY:]:
            means = block.convolution.weight.mu
            means.copy_(means[..., :1].clone())

    def logits_at_mean(self, x: Tensor) -> Tensor:
        """With every weight at its posterior's mean: an ordinary network, at under half a draw's cost."""
        layers = [module for module in self.modules() if isinstance(module, BayesConv)]
        for layer in layers:
            layer.sampling = False
        logits = self(x)[0]
        for layer in layers:
            layer.sampling = True
        return logits

    def kl(self, prior_sd: float, reverse: bool) -> Tensor:
        posteriors = [module for module in self.modules() if isinstance(module, Gaussians)]
        return torch.stack([posterior.kl(prior_sd, reverse) for posterior in posteriors]).sum()


class MonteCarlo(nn.Module):
    """Averages draws whose noise is fixed, so a window's answer depends on nothing but the window.

    Each draw reads one table of normal noise from its own offset, which keeps the exported graph small.
    """

    def __init__(self, network: Network, draws: int) -> None:
        super().__init__()
        self.network, self.draws = network, draws
        self.offset, self.units = NOISE_OFFSET, sum(network.noise_sizes)
        table = torch.randn(self.units + draws * self.offset)
        self.register_buffer("table", table.to(network.output.bias.mu.device))

    def forward(self, x: Tensor) -> tuple[Tensor, Tensor, Tensor, Tensor]:
        """Mean probabilities; the aleatoric and epistemic variance of AF; the mean embedding."""
        drawn: list[Tensor] = []
        embeddings: list[Tensor] = []
        while len(drawn) < self.draws:  # the exporter would unroll a `for`
            start = len(drawn) * self.offset
            logits, embedding = self.network(x, self.table[start : start + self.units])
            drawn.append(logits.softmax(dim=1))
            embeddings.append(embedding)
        probabilities = torch.stack(drawn)
        af = probabilities[:, :, 1]
        aleatoric, epistemic = (af * (1 - af)).mean(dim=0), (af - af.mean(dim=0)).square().mean(dim=0)
        return probabilities.mean(dim=0), aleatoric, epistemic, torch.stack(embeddings).mean(dim=0)

    def looped(self, length: int) -> nn.Module:
        """A copy that exports as one network inside a loop, where tracing would give one for each draw."""
        looped = copy.deepcopy(self).cpu().eval()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # TorchScript is deprecated
            looped.network = torch.jit.trace(
                looped.network, (torch.zeros(2, length), looped.table[: self.units]), check_trace=False
            )
            return torch.jit.script(looped)
