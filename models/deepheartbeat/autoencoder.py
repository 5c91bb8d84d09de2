"""The pretraining of the DHB, Pace and Shape autoencoders."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.model import FitContext, Pretraining
from afiblab.windows import Windows
from models.deepheartbeat.settings import AutoencoderSettings
from models.deepheartbeat.slices import slicing_of

if TYPE_CHECKING:
    import optuna

# Pace has no shift, so its slices start at an R peak. Shape has no frequency either, so each is one beat.
_SLICINGS = {"dhb": ("random", "aligned", "beat"), "pace": ("aligned", "beat"), "shape": ("beat",)}


@dataclass
class Autoencoder(AutoencoderSettings, Pretraining):
    framework = "torch"
    views = ("ecg_slices",)

    def fit(self, train: Windows | None, validation: Windows | None, context: FitContext) -> None:
        from models.deepheartbeat.reconstruction import fit_autoencoder

        if train is None or not len(train):
            raise AfiblabError("deepheartbeat_autoencoder needs data and the view ecg_slices.")
        slicing, allowed = slicing_of(train), _SLICINGS[self.variant]
        if slicing not in allowed:
            raise AfiblabError(
                f"the {self.variant} autoencoder cannot use slicing {slicing!r}. "
                f"Set the view's slicing to {' or '.join(allowed)}."
            )
        if slicing != "beat" and (self.measured_rate or self.shortcuts):
            raise AfiblabError(
                f"measured_rate and shortcuts need the view's slicing to be beat, not {slicing}."
            )
        self._network = fit_autoencoder(self, train, validation, context)

    def save(self, folder: Path) -> None:
        from models.deepheartbeat.network import save_network

        save_network(self._network, folder)

    def assess(self, held_out: Windows | None) -> dict[str, float]:
        from models.deepheartbeat.assessment import score_encoder

        return score_encoder(self._network, held_out) if held_out else {}

    def examples(self, held_out: Windows | None) -> dict[str, np.ndarray]:
        from models.deepheartbeat.assessment import figure_values

        return figure_values(self._network, held_out) if held_out else {}

    @staticmethod
    def search_space(trial: "optuna.Trial") -> dict[str, Any]:
        """`d` is left out, since a longer code always reconstructs better."""
        return {
            "hidden": trial.suggest_categorical("hidden", [32, 64, 128]),
            "samples_per_step": trial.suggest_categorical("samples_per_step", [6, 12, 24]),
            "harmonics": trial.suggest_int("harmonics", 16, 48, step=8),
            "learning_rate": trial.suggest_float("learning_rate", 1e-3, 1e-2, log=True),
            "shape_penalty": trial.suggest_float("shape_penalty", 0.01, 1.0, log=True),
        }
