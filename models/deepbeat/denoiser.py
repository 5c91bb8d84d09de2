"""The convolutional denoising autoencoder, whose encoder starts DeepBeat's first three layers."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from afiblab.errors import AfiblabError, require_positive
from afiblab.files import read_json, write_json
from afiblab.model import FitContext, Pretraining
from afiblab.windows import Windows
from models.deepbeat.settings import ENCODER_FILTERS, check_encoder_filters
from models.deepbeat.simulated_ppg import FS, NOISE_FACTORS, SAMPLES, add_noise, simulate_windows
from models.training.batches import in_groups

if TYPE_CHECKING:
    import optuna

FORMAT = 1
_FILE = "encoder.json"
_HELD_OUT = 32  # windows for each noise factor
_VALIDATION, _TEST = 1, 2  # separate random streams


@dataclass(kw_only=True)
class Denoiser(Pretraining):
    framework = "keras"
    views = ()

    epochs: int = 200
    windows_per_epoch: int = 1_000_000  # simulated afresh, so that none is stored
    batch_size: int = 128
    learning_rate: float = 1e-3
    optimiser: Literal["adam", "muon"] = "adam"
    decay: Literal["constant", "plateau", "cosine"] = "plateau"
    plateau_patience: int = 25
    noise_factors: tuple[float, ...] = NOISE_FACTORS
    encoder_filters: tuple[int, int, int] = ENCODER_FILTERS

    def __post_init__(self) -> None:
        require_positive(
            self, "epochs", "windows_per_epoch", "batch_size", "learning_rate", "plateau_patience"
        )
        check_encoder_filters(self.encoder_filters)
        if not self.noise_factors or not all(0 <= factor < np.inf for factor in self.noise_factors):
            raise AfiblabError(
                f"noise_factors must be one or more numbers from 0 up, not {self.noise_factors}."
            )

    def fit(self, train: Windows | None, validation: Windows | None, context: FitContext) -> None:
        from models.deepbeat.network import build_autoencoder, denoising_loss
        from models.training import keras_loop

        keras_loop.start(context)
        self._seed = context.seed
        self._network = build_autoencoder(SAMPLES, self.encoder_filters)
        self._predict = keras_loop.predictor(self._network)
        held_out = self._held_out(_VALIDATION)

        def draw(count: int, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
            return _noisy_and_clean(rng.choice(self.noise_factors, count), rng)

        keras_loop.train(
            self._network,
            denoising_loss,
            in_groups(draw, self.batch_size, self._seed),
            lambda: held_out,
            context,
            epochs=self.epochs,
            steps_per_epoch=-(-self.windows_per_epoch // self.batch_size),
            learning_rate=self.learning_rate,
            optimiser=self.optimiser,
            decay=self.decay,
            plateau_patience=self.plateau_patience,
            batch_size=self.batch_size,
        )

    def save(self, folder: Path) -> None:
        weights = self._network.get_layer("encoder").get_weights()
        write_json(folder / _FILE, {"format": FORMAT, "weights": [array.tolist() for array in weights]})

    def assess(self, held_out: Windows | None) -> dict[str, float]:
        """Mean squared errors on new simulated windows, beside those of the noisy input and a flat line."""
        pairs = self._held_out(_TEST)
        noisy, clean = np.stack(pairs, axis=1)
        denoised = self._predict(noisy)["clean"].reshape(clean.shape)
        errors = ((denoised - clean) ** 2).mean(axis=(1, 2))
        return {
            "mse": float(errors.mean()),
            "mse_of_input": float(np.mean((noisy - clean) ** 2)),
            "mse_of_flat_line": float(clean.var()),
            **{f"mse_at_noise_{f:g}": float(e) for f, e in zip(self.noise_factors, errors, strict=True)},
        }

    def examples(self, held_out: Windows | None) -> dict[str, np.ndarray]:
        noisy, clean = _noisy_and_clean(np.array([0.25, 0.5, 1]), np.random.default_rng([self._seed, _TEST]))
        denoised = self._predict([noisy])["clean"]
        return {"time_s": np.arange(SAMPLES) / FS, "noisy": noisy, "clean": clean, "denoised": denoised}

    @staticmethod
    def search_space(trial: "optuna.Trial") -> dict[str, Any]:
        width = trial.suggest_float("encoder_width", 0.25, 1.25, step=0.25)
        return {
            "encoder_filters": [round(width * filters) for filters in ENCODER_FILTERS],
            "learning_rate": trial.suggest_float("learning_rate", 5e-4, 2e-2, log=True),
        }

    def _held_out(self, stream: int) -> list[tuple[np.ndarray, np.ndarray]]:
        rng = np.random.default_rng([self._seed, stream])
        return [_noisy_and_clean(np.full(_HELD_OUT, factor), rng) for factor in self.noise_factors]


def read_encoder(folder: Path) -> list[np.ndarray]:
    """The weights that `Denoiser.save` wrote."""
    path = folder / _FILE
    try:
        saved = read_json(path)
        if saved["format"] != FORMAT:
            raise AfiblabError(f"{path}: format {saved['format']} is unknown; this release reads {FORMAT}.")
        return [np.array(values, np.float32) for values in saved["weights"]]
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise AfiblabError(f"{path}: not an encoder saved by deepbeat_denoiser ({error}).") from error


def _noisy_and_clean(factors: np.ndarray, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    clean = simulate_windows(rng.random(len(factors)) < 0.5, rng)
    return add_noise(clean, factors, rng), clean
