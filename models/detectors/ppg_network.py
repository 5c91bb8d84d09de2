"""The PPG detector's two networks. One depends on the pulse finder; the other sees pulses that it misses."""

from torch import Tensor, nn

from afiblab.signals.pulse_shapes import FS
from afiblab.views.ppg_waves import LENGTH_ROW, PULSE_ROWS, WAVE_ROWS
from models.detectors.ppg_batches import FRAME
from models.detectors.wave_network import WaveNetwork


class PulsesAndWave(nn.Module):
    def __init__(self, pulses: nn.Module, wave_share: float) -> None:
        super().__init__()
        self.pulses, self.wave, self.wave_share = (
            pulses,
            _PulseWave(FRAME, (24, 32, 48, 56), (1, 2, 3)),
            wave_share,
        )

    def forward(self, x: Tensor) -> Tensor:
        of_wave = self.wave(x[:, WAVE_ROWS].flatten(1), x[:, LENGTH_ROW, :1] * FS)
        return self.wave_share * of_wave + (1 - self.wave_share) * self.pulses(x[:, PULSE_ROWS])


class _PulseWave(WaveNetwork):
    def forward(
        self, wave: Tensor, samples: Tensor, owned: Tensor | None = None, extras: Tensor | None = None
    ) -> Tensor:
        squeezed = 2 * wave / (wave.abs() + 2).sqrt()  # a jolt must not drown the pulses
        return super().forward(squeezed, samples, owned, extras)
