"""The ECG detector's networks. Some step from beat to beat, one reads the waveform, and they vote.

They err on different strips: one kind depends on the QRS finder, and the other times beats only roughly.
"""

import torch
from torch import Tensor, nn

from afiblab.signals.ecg_shapes import ATRIAL_WAVE, CHANNELS, SIGNED_ROWS, SUMMARY_ROWS, TEMPLATE_ROWS
from afiblab.signals.qrs import FS
from afiblab.views.ecg_beats import BEAT_ROWS, LENGTH_ROW, WAVE_ROWS
from models.detectors.ecg_batches import FRAME, WAVE_STEP
from models.detectors.labels import LOGITS
from models.detectors.network import RHYTHM_CHANNELS, rhythm_channels
from models.detectors.wave_network import WaveNetwork, as_image, as_steps

_DILATIONS = (1, 1, 2, 4)
_WAVE_WIDTHS = (0.3, 0.5, 0.6, 0.8, 1)  # of the last, for the first layer and each halving
_RATE_LIMITS = (50.0, 100.0)  # beyond these, CinC 2017 calls a sinus rhythm "other"
_RATE_MARKS = (45.0, 55.0, 65.0, 90.0, 115.0, 135.0)
_RATE_CHANNELS = 3 * len(_RATE_LIMITS) + len(_RATE_MARKS)


class Committee(nn.Module):
    """From the view's windows to a weighted mean of its members' logits."""

    def __init__(
        self, beat_networks: list["BeatReader"], wave_network: "WaveReader | None", share: float
    ) -> None:
        super().__init__()
        self.beat_networks, self.wave_network = nn.ModuleList(beat_networks), wave_network
        self.wave_share = share

    def forward(self, x: Tensor) -> Tensor:
        # Padding changes no result, so what all windows of the batch have of it is not computed.
        beats = x[:, BEAT_ROWS]
        beats = beats[:, : (beats[..., 0] > 0).sum(dim=1).max().clamp(min=4)]
        inputs = beat_inputs(x[:, :SUMMARY_ROWS], beats, beats[..., 0])
        logits = torch.stack([network(*inputs) for network in self.beat_networks]).mean(dim=0)
        if self.wave_network:
            seconds = x[:, LENGTH_ROW, :1]
            rows = ((seconds.max() * FS / WAVE_STEP).long() + 3) * (WAVE_STEP // CHANNELS)
            wave = x[:, WAVE_ROWS.start : WAVE_ROWS.start + rows].flatten(1)
            of_wave = self.wave_network(wave, seconds * FS, None, inputs[-1])
            logits = logits + self.wave_share * (seconds > 0) * (of_wave - logits)
        return logits


def vary_beats(summary: Tensor, beats: Tensor, has_waveform: Tensor) -> tuple[Tensor, Tensor]:
    """Copies that are varied towards other leads. It runs on the device: a loader could not keep up."""
    summary, beats, each = summary.clone(), beats.clone(), torch.empty_like(summary[:, :1, :1])
    # In other leads, P waves are of any size and need not point the way of the QRS complex.
    gain = torch.where(torch.rand_like(each) < 0.8, 1.0, -1.0) * (0.15 * torch.randn_like(each)).exp()
    summary[:, :SIGNED_ROWS] *= gain
    beats[..., ATRIAL_WAVE] *= gain
    summary += 0.15 * has_waveform[:, None, None] * torch.randn_like(summary)
    beats[..., 1:] += 0.12 * has_waveform[:, None, None] * torch.randn_like(beats[:, :1, 1:])
    beats[..., :1] *= (0.06 * torch.randn_like(each)).exp()
    return summary, beats


def beat_inputs(summary: Tensor, beats: Tensor, intervals: Tensor) -> tuple[Tensor, ...]:
    """What a `BeatReader` takes. It has no weights, so all of them share it."""
    present = (intervals > 0).float()
    steps = torch.cat([rhythm_channels(beats[..., 0], present), beats[..., 1:]], dim=2)
    return summary, steps, present[..., None], rate_inputs(intervals)


def rate_inputs(intervals: Tensor) -> Tensor:
    """The side of some rates on which a window lies. Alone, a network draws such lines too softly."""
    present, logs = (intervals > 0).float(), intervals.clamp(0.15, 4).log()
    alike = (1 - (logs[:, :, None] - logs[:, None]).abs() / 0.2).relu()
    weights = (alike @ present[..., None])[..., 0] ** 2 * present
    usual = (weights * logs).sum(dim=1, keepdim=True) / (weights.sum(dim=1, keepdim=True) + 1e-6)

    def sides(counted: Tensor, rates: tuple[float, ...], softness: float) -> Tensor:
        seconds = (counted * intervals).sum(dim=1, keepdim=True) + 1e-3
        rate = 60 * (counted.sum(dim=1, keepdim=True) + 1e-3) / seconds
        return torch.tanh((rate / _constant(rates, rate)).log() / softness)

    trusted = present * (5 * (0.4 - (logs - usual).abs())).clamp(0, 1)  # not split, missed or early
    sharp = [sides(counted, _RATE_LIMITS, 0.01) for counted in (present, trusted)]
    return torch.cat([*sharp, sides(trusted, _RATE_LIMITS, 0.04), sides(trusted, _RATE_MARKS, 0.08)], dim=1)


def _constant(values: tuple[float, ...], like: Tensor) -> Tensor:
    """A plain copy to a GPU would wait for all that it has yet to do."""
    return torch.tensor(values).to(like.device, non_blocking=True)


class BeatReader(nn.Module):
    def __init__(self, width: int, dropout: float) -> None:
        super().__init__()
        self.stem = nn.Linear(RHYTHM_CHANNELS + CHANNELS - 1, width)
        self.blocks = nn.ModuleList(
            nn.Conv2d(width, width, (1, 3), padding=(0, reach), dilation=(1, reach)) for reach in _DILATIONS
        )
        self.context, self.summary = nn.Linear(width, width), _AverageBeat(width)
        self.head = nn.Sequential(
            nn.Dropout(dropout),
            nn.Linear(3 * width + 1 + _RATE_CHANNELS, 2 * width),
            nn.ReLU(),
            nn.Linear(2 * width, LOGITS),
        )
        self.by_rate = nn.Linear(_RATE_CHANNELS, LOGITS)

    def forward(self, summary: Tensor, steps: Tensor, present: Tensor, rates: Tensor) -> Tensor:
        count = present.sum(dim=1).clamp(min=1)
        steps = self.stem(steps).relu() * present
        for number, block in enumerate(self.blocks):
            change = as_steps(block(as_image(steps)))
            if number == 2:  # from here on, a beat is compared with the rest of its window
                change = change + self.context(steps.sum(dim=1) / count)[:, None]
            steps = steps + change.relu() * present
        pooled = [steps.sum(dim=1) / count, steps.max(dim=1).values / 2, count.log() - 3]
        return self.head(torch.cat([*pooled, rates, self.summary(summary)], dim=1)) + self.by_rate(rates)


class _AverageBeat(nn.Module):
    """Convolutions read the average beat, wherever its P wave lies."""

    def __init__(self, width: int) -> None:
        super().__init__()
        self.fine, self.coarse = nn.Linear(8, 12), nn.Linear(6 * 12, 12)
        steps = (TEMPLATE_ROWS * CHANNELS - 8) // 2 + 1
        self.fine_taps = nn.Buffer(2 * torch.arange(steps)[:, None] + torch.arange(8), persistent=False)
        coarse_taps = 3 * torch.arange((steps - 6) // 3 + 1)[:, None] + torch.arange(6)
        self.coarse_taps = nn.Buffer(coarse_taps, persistent=False)
        self.join = nn.Linear(12 * len(self.coarse_taps) + (SUMMARY_ROWS - TEMPLATE_ROWS) * CHANNELS, width)

    def forward(self, rows: Tensor) -> Tensor:
        wave = self.fine(rows[:, :TEMPLATE_ROWS].flatten(1)[:, self.fine_taps]).relu()
        wave = wave.index_select(1, self.coarse_taps.flatten())
        wave = self.coarse(wave.reshape(-1, len(self.coarse_taps), self.coarse.in_features)).relu()
        return self.join(torch.cat([wave.flatten(1), rows[:, TEMPLATE_ROWS:].flatten(1)], dim=1)).relu()


class WaveReader(WaveNetwork):
    def __init__(self, width: int) -> None:
        widths = [8 * max(1, round(share * width / 8)) for share in _WAVE_WIDTHS]
        super().__init__(FRAME, widths, (1, 2), _RATE_CHANNELS)

    def forward(
        self, wave: Tensor, samples: Tensor, owned: Tensor | None = None, extras: Tensor | None = None
    ) -> Tensor:
        squeezed = 2 * wave / (wave.abs() + 0.1).sqrt()  # keeps P waves visible beside QRS complexes
        return super().forward(squeezed, samples, owned, extras)
