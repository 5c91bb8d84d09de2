"""Training an autoencoder to reconstruct slices."""

from typing import Any

import numpy as np
import torch
from torch import Tensor

from afiblab.model import FitContext
from afiblab.views.ecg_slices import FIRST_BEAT_S, HEADER, LENGTH, RATE_HZ
from afiblab.windows import Windows
from models.deepheartbeat import slices as slicing
from models.deepheartbeat.network import Design, TrajectoryAutoencoder, real_samples
from models.deepheartbeat.settings import AutoencoderSettings
from models.training import torch_loop

_SLOWEST_BPM = 40
_GUIDE_WEIGHT = 3.0
_VALIDATION_WINDOWS = 256


class ReconstructionLoss:
    """The absolute error over its own running mean, plus penalties on the shape codes and on a slow rate."""

    def __init__(
        self,
        network: TrajectoryAutoencoder,
        guided_steps: int,
        decoded_samples: int | None,
        shape_penalty: float = 1.0,
    ) -> None:
        self.network, self.guided_steps, self.decoded_samples = network, guided_steps, decoded_samples
        self.shape_penalty = shape_penalty
        self.state: dict[str, Any] = {"running_error": 1.0, "step": 0}

    def __call__(self, slices: Tensor) -> Tensor:
        codes, timing = self.network.encode(slices), self.network.timing
        if not self.network.training:
            return self._error(slices, codes, None)
        penalty = self.shape_penalty * codes[:, timing:].square().mean()
        if timing and self.state["step"] < self.guided_steps:
            # The decoder is given the found timing, so that it learns sharp beats from the first step.
            taught = self._with_found_timing(slices, codes)
            penalty = penalty + _GUIDE_WEIGHT * (codes - taught).abs().sum(1).mean()
            codes = taught
        elif timing and not self.network.design.measured_rate:
            penalty = penalty + (_SLOWEST_BPM - 60 * codes[:, 0].exp()).relu().mean()
        error = self._error(slices, codes, self.decoded_samples)
        running = self.state["running_error"]  # it stays on the device, since reading it would wait
        if not isinstance(running, Tensor):
            running = error.new_full((), running)
        loss = error / running + penalty
        self.state["running_error"] = running.lerp(error.detach(), 0.01)
        self.state["step"] += 1
        return loss

    def _with_found_timing(self, slices: Tensor, codes: Tensor) -> Tensor:
        rate, timing = slices[:, RATE_HZ, None], self.network.timing
        found = torch.cat([rate.clamp(0.5, 5).log(), slices[:, FIRST_BEAT_S, None].clamp(max=2)], 1)
        return torch.cat([torch.where(rate > 0, found[:, :timing], codes[:, :timing]), codes[:, timing:]], 1)

    def _error(self, slices: Tensor, codes: Tensor, count: int | None) -> Tensor:
        """The mean absolute error in scaled units, over all samples or over `count` of each slice."""
        lengths, samples = slices[:, LENGTH, None], slices[:, HEADER:]
        if count is None or count >= samples.shape[1]:
            errors = (
                (self.network.reconstruct(slices, codes) - samples).abs() * real_samples(slices) / lengths
            )
        else:
            within = torch.rand(len(slices), count, device=slices.device)
            shares = (torch.arange(count, device=slices.device) + within) / count
            positions = torch.minimum(shares * lengths, lengths - 1).long()
            rebuilt = self.network.decode(codes, self.network.times(slices, positions))
            errors = (rebuilt - samples.gather(1, positions)).abs() / count
        return errors.sum(1).mean() / self.network.design.scale_mv


def fit_autoencoder(
    settings: AutoencoderSettings, train: Windows, validation: Windows | None, context: FitContext
) -> TrajectoryAutoencoder:
    torch_loop.seed_torch(context.seed)
    network = TrajectoryAutoencoder(
        Design(
            variant=settings.variant,
            slicing=slicing.slicing_of(train),
            d=settings.d,
            hidden=settings.hidden,
            samples_per_step=settings.samples_per_step,
            harmonics=settings.harmonics,
            measured_rate=settings.measured_rate,
            shortcuts=settings.shortcuts,
            scale_mv=slicing.mean_deviation_mv(train),
        )
    )
    plan = torch_loop.Plan(
        epochs=settings.epochs,
        steps_per_epoch=settings.steps_per_epoch,
        learning_rate=settings.learning_rate,
        schedule=settings.schedule,
        optimiser=settings.optimiser,
        clip_norm=settings.clip_norm,
        patience=settings.patience,
        mixed_precision=True,
    )
    guided_steps = round(settings.guided_share * settings.epochs * settings.steps_per_epoch)
    loss = ReconstructionLoss(network, guided_steps, settings.decoded_samples, settings.shape_penalty)
    batches = slicing.training_batches(train, settings.batch_size, context.seed)
    held = _validation_batches(validation)
    torch_loop.train(network, loss, batches, lambda: held, plan, context, loss_state=loss.state)
    return network.requires_grad_(False)


def _validation_batches(validation: Windows | None) -> list[tuple[np.ndarray]]:
    """The first ten slices of each of some windows."""
    if validation is None or not len(validation):
        return []
    slices = slicing.used_slices(slicing.spread_sample(validation, _VALIDATION_WINDOWS).x()[:, :10])
    return [(slicing.trimmed(slices[rows]),) for rows in slicing.by_length(slices, 128)]
