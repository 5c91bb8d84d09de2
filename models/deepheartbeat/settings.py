"""The settings of DeepHeartBeat's two stages: the autoencoder, and the head that classifies its codes."""

from dataclasses import dataclass
from typing import Literal

from afiblab.errors import AfiblabError, require_positive


@dataclass
class AutoencoderSettings:
    variant: Literal["dhb", "pace", "shape"] = "dhb"
    d: int = 8  # dimensions of the trajectory
    hidden: int = 128  # LSTM units each way
    epochs: int = 200
    steps_per_epoch: int = 1000
    batch_size: int = 64
    learning_rate: float = 5e-4
    patience: int = 30
    # Departures that make a small budget go further. The defaults turn them off.
    samples_per_step: int = 1  # of the LSTM
    harmonics: int = 1  # multiples of the trajectory's angle that the decoder sees
    guided_share: float = 0.0  # of the first steps, in which found beats teach frequency and shift
    decoded_samples: int | None = None  # of each training slice, drawn at random
    schedule: Literal["constant", "one_cycle"] = "constant"
    clip_norm: float | None = None

    def __post_init__(self) -> None:
        require_positive(
            self, "hidden", "epochs", "steps_per_epoch", "batch_size", "learning_rate", "patience"
        )
        require_positive(self, "samples_per_step", "harmonics", "decoded_samples", "clip_norm")
        if self.d < 3:
            raise AfiblabError(f"d must be at least 3, not {self.d}: the circle takes two dimensions.")
        if not 0 <= self.guided_share <= 1:
            raise AfiblabError(f"guided_share must be from 0 to 1, not {self.guided_share}.")


@dataclass
class HeadSettings:
    aggregation: Literal["mean", "lstm"] = "mean"
    hidden: int = 64  # LSTM units each way
    lstm_output: Literal["final", "mean"] = "final"  # its last states, or the mean of all
    crop_slices: int | None = None  # train on a random run of this many slices of each window
    epochs: int = 100
    batch_size: int = 64
    learning_rate: float = 1e-3
    patience: int = 10
    keep_best: bool = True  # false ends with the last weights, for when validation has too few subjects
    schedule: Literal["constant", "one_cycle"] = "constant"
    dropout: float = 0.0
    weight_decay: float = 0.0
    shape_noise: float = 0.0  # added to a training window's shape codes, in standard deviations
    # Departures: more for the head to see of each slice than its code.
    with_duration: bool = False
    with_error: bool = False

    def __post_init__(self) -> None:
        require_positive(self, "hidden", "crop_slices", "epochs", "batch_size", "learning_rate", "patience")
        if not 0 <= self.dropout < 1:
            raise AfiblabError(f"dropout must be at least 0 and below 1, not {self.dropout}.")
        for name in ("weight_decay", "shape_noise"):
            if not getattr(self, name) >= 0:
                raise AfiblabError(f"{name} must be at least 0, not {getattr(self, name)}.")
