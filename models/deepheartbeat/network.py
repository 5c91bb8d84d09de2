"""The autoencoder: from a slice to a code, from the code to a cyclic trajectory, and from there back."""

import math
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from afiblab.errors import AfiblabError
from afiblab.files import read_json, write_json
from afiblab.views.ecg_slices import FS, HEADER, LENGTH
from models.deepheartbeat.lstm import PaddedBiLstm

FORMAT = 1
_TIMING_CODES = {"dhb": 2, "pace": 1, "shape": 0}  # log frequency, then shift
_PHASES = 64  # of a beat, at which the encoder's shortcut reads it


@dataclass(frozen=True)
class Design:
    """What rebuilds a saved network. `AutoencoderSettings` explains the fields."""

    variant: str
    slicing: str
    d: int
    hidden: int
    samples_per_step: int
    harmonics: int
    scale_mv: float
    measured_rate: bool = False
    shortcuts: bool = False


class TrajectoryAutoencoder(nn.Module):
    """Takes slices as the view's rows. A code is the timing values that the variant has, then the shape."""

    def __init__(self, design: Design) -> None:
        super().__init__()
        self.design, self.timing = design, _TIMING_CODES[design.variant]
        self.code_size = self.timing + design.d - 2
        embedded = 16 * min(design.samples_per_step, 3)
        self.embed = nn.Sequential(nn.Linear(design.samples_per_step, embedded), nn.ReLU())
        self.first = PaddedBiLstm(embedded + 1, design.hidden)
        self.second = PaddedBiLstm(2 * design.hidden, design.hidden)
        self.to_code = nn.Linear(2 * design.hidden, self.code_size)
        self.from_circle = nn.Linear(2 * design.harmonics, 128, bias=False)
        self.from_shape = nn.Linear(design.d - 2, 128)  # with from_circle, one layer over the trajectory
        self.decoder = nn.Sequential(nn.ReLU(), nn.Linear(128, 128), nn.ReLU(), nn.Linear(128, 1))
        if design.shortcuts:
            self.from_phases = nn.Linear(_PHASES, design.d - 2, bias=False)
            self.to_amplitudes = nn.Linear(design.d - 2, 2 * design.harmonics, bias=False)
            nn.init.zeros_(self.to_amplitudes.weight)

    @property
    def device(self) -> torch.device:
        return self.to_code.weight.device

    def times(self, slices: Tensor, positions: Tensor) -> Tensor:
        """These samples' times in each slice: seconds, or for the Shape variant the share of the beat."""
        lengths = slices[:, LENGTH, None]
        return positions / (lengths if self.design.variant == "shape" else torch.full_like(lengths, FS))

    def encode(self, slices: Tensor) -> Tensor:
        group = self.design.samples_per_step
        samples = slices[:, HEADER:] * real_samples(slices) / self.design.scale_mv
        samples = nn.functional.pad(samples, (0, group - 1)).T
        count = samples.shape[0] // group
        grouped = samples[: count * group].reshape(count, group, -1).transpose(1, 2)
        # A step has the time of its last real sample, so that the slice's length is not rounded to groups.
        lasts = torch.arange(count, device=slices.device) * group + group - 1
        times = self.times(slices, torch.minimum(lasts.float(), slices[:, LENGTH, None] - 1)).T[:, :, None]
        embedded = self.embed(grouped)
        steps = torch.ceil(slices[:, LENGTH] / group).long()
        states = self.first(torch.cat([embedded, times.to(embedded.dtype)], 2), steps)
        final = self.second.final(states, steps)
        with torch.autocast(slices.device.type, enabled=False):  # bfloat16 is too coarse for a frequency
            timing, shape = self.to_code(final.float()).split([self.timing, self.design.d - 2], 1)
            if self.design.measured_rate:
                timing = (FS / slices[:, LENGTH, None]).log()
            if self.design.shortcuts:
                shape = shape + self.from_phases(_at_phases(slices) / self.design.scale_mv)
            return torch.cat([timing, shape], 1)

    def cycles(self, codes: Tensor, times: Tensor) -> Tensor:
        """How many turns the trajectory has made at each time."""
        shifted = times - codes[:, 1:2] if self.timing == 2 else times
        return shifted * codes[:, :1].exp() if self.timing else shifted

    def decode(self, codes: Tensor, times: Tensor) -> Tensor:
        """The signal in mV at (slices, times)."""
        multiples = torch.arange(1, self.design.harmonics + 1, device=codes.device)
        angles = 2 * math.pi * self.cycles(codes, times)[:, :, None] * multiples
        circle = torch.cat([angles.cos(), angles.sin()], 2)
        shape = codes[:, self.timing :]
        wave = self.decoder(self.from_circle(circle) + self.from_shape(shape)[:, None])
        if self.design.shortcuts:
            wave = wave + circle @ self.to_amplitudes(shape)[:, :, None]
        return wave[:, :, 0].float() * self.design.scale_mv

    def reconstruct(self, slices: Tensor, codes: Tensor) -> Tensor:
        positions = torch.arange(slices.shape[1] - HEADER, device=slices.device)
        return self.decode(codes, self.times(slices, positions))

    def rmse_mv(self, slices: Tensor, codes: Tensor) -> Tensor:
        errors = (self.reconstruct(slices, codes) - slices[:, HEADER:]) * real_samples(slices)
        return (errors.square().sum(1) / slices[:, LENGTH]).sqrt()


def _at_phases(slices: Tensor) -> Tensor:
    """Each slice read at even steps from its first sample to its last, whatever its length."""
    positions = torch.arange(_PHASES, device=slices.device) / (_PHASES - 1) * (slices[:, LENGTH, None] - 1)
    before = positions.floor()
    left, right = (slices.gather(1, HEADER + at.long()) for at in (before, positions.ceil()))
    return left + (positions - before) * (right - left)


def real_samples(slices: Tensor) -> Tensor:
    """1 for samples, 0 for padding."""
    positions = torch.arange(slices.shape[1] - HEADER, device=slices.device)
    return (positions < slices[:, LENGTH, None]).float()


def save_network(network: TrajectoryAutoencoder, folder: Path) -> None:
    write_json(folder / "design.json", {"format": FORMAT, **asdict(network.design)})
    np.save(
        folder / "weights.npy", nn.utils.parameters_to_vector(network.parameters()).detach().cpu().numpy()
    )


def load_network(folder: Path) -> TrajectoryAutoencoder:
    try:
        saved = read_json(folder / "design.json")
        if saved.pop("format") != FORMAT:
            raise ValueError(f"its format is not {FORMAT}")
        network = TrajectoryAutoencoder(Design(**saved))
        weights = torch.from_numpy(np.load(folder / "weights.npy"))
        sizes = [parameter.numel() for parameter in network.parameters()]
        for parameter, values in zip(network.parameters(), weights.split(sizes), strict=True):
            parameter.detach().copy_(values.view_as(parameter))
    except (OSError, ValueError, KeyError, TypeError, RuntimeError, EOFError) as error:
        raise AfiblabError(f"{folder} does not hold a deepheartbeat_autoencoder: {error}") from error
    return network.eval().requires_grad_(False)
