"""From a window's codes to its class: aggregation, then a fully connected classifier."""

from collections.abc import Iterator

import numpy as np
import torch
from torch import Tensor, nn

from afiblab.model import FitContext
from afiblab.views.ecg_slices import FS, LENGTH
from afiblab.windows import Windows
from models.deepheartbeat.encoding import CODE, RMSE_MV, encode_slices
from models.deepheartbeat.lstm import PaddedBiLstm
from models.deepheartbeat.network import TrajectoryAutoencoder
from models.deepheartbeat.settings import HeadSettings
from models.deepheartbeat.slices import slice_counts, spread_sample
from models.deepheartbeat.unit_codes import UnitCodes, direction_and_discord
from models.training import torch_loop
from models.training.batches import Batches, Shuffled

OUTPUTS = ("probabilities", "embedding")
_SMALLEST_CHANGE = 0.02  # about one sample of a beat
_DRAWN_TOGETHER = 8  # batches


class Head(nn.Module):
    """Takes windows of encoded slices."""

    def __init__(
        self, settings: HeadSettings, classes: int, timing: int, sample: Tensor, polar_mean: bool = False
    ) -> None:
        """Codes start with `timing` values. The encoded training windows in `sample` set the scaling."""
        super().__init__()
        self.with_duration, self.with_error = settings.with_duration, settings.with_error
        self.with_change, self.polar_mean = settings.with_change, polar_mean
        self.lstm_output, self.shape_noise = settings.lstm_output, settings.shape_noise
        self.shape_codes = slice(timing, sample.shape[2] - CODE)
        shapes = sample[sample[:, :, LENGTH] > 0][:, CODE + timing :]
        self.unit_codes = UnitCodes(shapes) if settings.unit_codes else None
        if self.unit_codes and polar_mean:
            self.unit_codes.whiten_within(sample[:, :, CODE + timing :], _used(sample))
        features = self._features(sample)[sample[:, :, LENGTH] > 0]
        self.register_buffer("centre", features.mean(0))
        self.register_buffer("spread", features.std(0, correction=0) + 1e-3)
        self.lstm = (
            PaddedBiLstm(features.shape[1], settings.hidden) if settings.aggregation == "lstm" else None
        )
        self.layers = nn.Sequential(
            nn.Linear(2 * settings.hidden if self.lstm else features.shape[1], settings.dense_units),
            nn.ReLU(),
            nn.Dropout(settings.dropout),
            nn.Linear(settings.dense_units, 64),
            nn.ReLU(),
        )
        self.to_logits = nn.Linear(64, classes)

    def _features(self, encoded: Tensor) -> Tensor:
        first_shape = CODE + self.shape_codes.start
        shapes = encoded[:, :, first_shape:]
        parts = [encoded[:, :, CODE:first_shape], self.unit_codes(shapes) if self.unit_codes else shapes]
        if self.polar_mean:
            parts[1:] = direction_and_discord(parts[1], _used(encoded))
        log_duration = (encoded[:, :, LENGTH, None].clamp(min=1) / FS).log()
        if self.with_duration:
            parts.append(log_duration)
        if self.with_change:
            before = torch.cat([log_duration[:, :1], log_duration[:, :-1]], 1)
            parts.append(((log_duration - before).abs() + _SMALLEST_CHANGE).log())
        if self.with_error:
            parts.append((encoded[:, :, RMSE_MV, None] + 1e-3).log())
        return torch.cat(parts, 2)

    def embed(self, encoded: Tensor) -> Tensor:
        used = (encoded[:, :, LENGTH] > 0).float()
        features = (self._features(encoded) - self.centre) / self.spread
        if self.training and self.shape_noise:
            # One offset for the whole window: the head can no longer know a patient by the beats' shape.
            shapes = features[:, :, self.shape_codes]
            shapes += self.shape_noise * torch.randn_like(shapes[:, :1])
        counts = used.sum(1).clamp(min=1)
        if self.lstm and self.lstm_output == "final":
            return self.layers(self.lstm.final(features.transpose(0, 1), counts.long()))
        if self.lstm:
            features = self.lstm(features.transpose(0, 1), counts.long()).transpose(0, 1)
        return self.layers((features * used[:, :, None]).sum(1) / counts[:, None])

    def loss(self, encoded: Tensor, labels: Tensor) -> Tensor:
        return nn.functional.cross_entropy(self.to_logits(self.embed(encoded)), labels)

    def forward(self, encoded: Tensor) -> tuple[Tensor, Tensor]:
        embedding = self.embed(encoded)
        return self.to_logits(embedding).softmax(1), embedding


def _used(encoded: Tensor) -> Tensor:
    return (encoded[:, :, LENGTH, None] > 0).float()


class EncoderAndHead(nn.Module):
    """The whole way from the view's windows, for export."""

    def __init__(self, network: TrajectoryAutoencoder, head: Head) -> None:
        super().__init__()
        self.network, self.head = network, head

    def forward(self, x: Tensor) -> tuple[Tensor, Tensor]:
        slices = x.flatten(0, 1)
        lengths = slices[:, LENGTH, None]
        # An unused row is encoded as one sample, and then set to zero.
        slices = torch.cat([lengths.clamp(min=1), slices[:, LENGTH + 1 :]], 1)
        rows = encode_slices(self.network, slices, self.head.with_error)
        return self.head((rows * (lengths > 0)).reshape(-1, x.shape[1], CODE + self.network.code_size))


def fit_head(
    settings: HeadSettings,
    timing: int,
    train: Windows,
    validation: Windows,
    context: FitContext,
    polar_mean: bool = False,
) -> Head:
    """Both sides hold encoded windows."""
    torch_loop.seed_torch(context.seed)
    sample = torch.from_numpy(spread_sample(train, 2048).x())
    head = Head(settings, len(train.classes), timing, sample, polar_mean)
    plan = torch_loop.Plan(
        epochs=settings.epochs,
        steps_per_epoch=-(-len(train) // settings.batch_size),
        learning_rate=settings.learning_rate,
        schedule=settings.schedule,
        optimiser=settings.optimiser,
        weight_decay=settings.weight_decay,
        clip_norm=5.0,
        patience=settings.patience if settings.keep_best else None,
        keep_best=settings.keep_best,
    )
    labels = validation.y

    def held() -> Iterator[tuple[np.ndarray, np.ndarray]]:
        for start in range(0, len(validation), 2048):
            rows = slice(start, start + 2048)
            yield from _by_slice_count(validation.x(rows), labels[rows], 256)

    torch_loop.train(head, head.loss, _training_batches(train, settings, context.seed), held, plan, context)
    return head


def _training_batches(train: Windows, settings: HeadSettings, seed: int) -> Batches:
    order = Shuffled(len(train), _DRAWN_TOGETHER * settings.batch_size, seed)
    labels, counts = train.y, slice_counts(train)

    def make(number: int, random: np.random.Generator) -> list[tuple[np.ndarray, np.ndarray]]:
        drawn = order.rows(number).reshape(_DRAWN_TOGETHER, -1)
        longest = counts[drawn].max(axis=1)
        if not settings.crop_slices:
            return [
                (train.stored(rows, slice(n)), labels[rows]) for rows, n in zip(drawn, longest, strict=True)
            ]
        length, rows = min(longest.max(), settings.crop_slices), drawn.ravel()
        firsts = random.integers(np.maximum(counts[rows] - length, 0) + 1)
        x = train.stored(rows, firsts[:, None] + np.arange(length))
        return list(zip(x.reshape(*drawn.shape, length, -1), labels[drawn], strict=True))

    return Batches(make, seed, _DRAWN_TOGETHER)


def _by_slice_count(x: np.ndarray, labels: np.ndarray, size: int) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    counts = (x[:, :, LENGTH] > 0).sum(axis=1)
    order = np.argsort(counts, kind="stable")
    for start in range(0, len(x), size):
        rows = order[start : start + size]
        yield x[rows, : counts[rows].max()], labels[rows]
