"""The sizes and the schedule that Cardiogram's pretraining and its supervised tuning have in common."""

from dataclasses import dataclass
from typing import Literal

from afiblab.errors import AfiblabError, require_positive


@dataclass(kw_only=True)
class Settings:
    units: int = 128
    lstm_layers: int = 4
    rate_scale_bpm: float = 30.0  # the change in heart rate that the network sees as 1
    dropout: float = 0.2
    epochs: int = 50
    steps_per_epoch: int | None = None  # by default, one pass over the training windows
    batch_size: int = 32
    learning_rate: float = 1e-3
    decay: Literal["constant", "plateau", "cosine"] = "constant"
    patience: int | None = 10
    rate_jitter: float = 0.0  # a training window's heart rates are up to 1 + this times higher or lower
    optimiser: Literal["adam", "muon"] = "adam"  # Muon learns more from a short schedule

    def __post_init__(self) -> None:
        require_positive(self, "units", "lstm_layers", "rate_scale_bpm", "epochs", "steps_per_epoch")
        require_positive(self, "batch_size", "learning_rate", "patience")
        if self.units % 2:
            raise AfiblabError(f"units must be even, to be shared by two directions, not {self.units}.")
        for name in ("dropout", "rate_jitter"):
            if not 0 <= getattr(self, name) < 1:
                raise AfiblabError(f"{name} must be at least 0 and below 1, not {getattr(self, name)!r}.")
