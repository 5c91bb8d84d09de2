"""The settings of DeepHeartBeat's two stages: the autoencoder, and the head that classifies its codes."""

from dataclasses import dataclass, field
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
    patience: int | None = 30  # None trains to the end
    # Departures that make a small budget go further. The defaults turn them off.
    samples_per_step: int = 1  # of the LSTM
    harmonics: int = 1  # multiples of the trajectory's angle that the decoder sees
    guided_share: float = 0.0  # of the first steps, in which found beats teach frequency and shift
    decoded_samples: int | None = None  # of each training slice, drawn at random
    schedule: Literal["constant", "one_cycle"] = "constant"
    optimiser: Literal["adam", "muon"] = field(default="adam", kw_only=True)
    clip_norm: float | None = None
    shape_penalty: float = 1.0  # the weight of the shape codes' mean square in the loss
    # These two need slices of one beat.
    measured_rate: bool = False  # Pace's frequency is one over the beat's length, and is not learnt
    shortcuts: bool = False  # linear paths beside the networks: from beat to shape code, and back

    def __post_init__(self) -> None:
        require_positive(
            self, "hidden", "epochs", "steps_per_epoch", "batch_size", "learning_rate", "patience"
        )
        require_positive(self, "samples_per_step", "harmonics", "decoded_samples", "clip_norm")
        if self.d < 3:
            raise AfiblabError(f"d must be at least 3, not {self.d}: the circle takes two dimensions.")
        if not 0 <= self.guided_share <= 1:
            raise AfiblabError(f"guided_share must be from 0 to 1, not {self.guided_share}.")
        if not self.shape_penalty >= 0:
            raise AfiblabError(f"shape_penalty must be at least 0, not {self.shape_penalty}.")
        if self.measured_rate and (self.variant != "pace" or self.guided_share):
            raise AfiblabError(
                "measured_rate needs the variant pace, and leaves guided_share nothing to teach."
            )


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
    optimiser: Literal["adam", "muon"] = field(default="adam", kw_only=True)
    dropout: float = 0.0
    weight_decay: float = 0.0
    shape_noise: float = 0.0  # added to a training window's shape codes, in standard deviations
    dense_units: int = 128  # of the first fully connected layer
    # A departure: shape codes are whitened and brought to one length, so that no artefact rules the mean.
    unit_codes: bool = False
    # Departures: more for the head to see of each slice than its code.
    with_duration: bool = False
    with_error: bool = False
    with_change: bool = False  # how much its duration differs from the last one's; for slices of one beat

    def __post_init__(self) -> None:
        require_positive(self, "hidden", "crop_slices", "epochs", "batch_size", "learning_rate", "patience")
        require_positive(self, "dense_units")
        if not 0 <= self.dropout < 1:
            raise AfiblabError(f"dropout must be at least 0 and below 1, not {self.dropout}.")
        for name in ("weight_decay", "shape_noise"):
            if not getattr(self, name) >= 0:
                raise AfiblabError(f"{name} must be at least 0, not {getattr(self, name)}.")
