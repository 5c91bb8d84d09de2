"""The pretraining of the DHB, Pace and Shape autoencoders."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.model import FitContext, Pretraining
from afiblab.views.ecg_slices import FS, HEADER, LENGTH
from afiblab.windows import Windows
from models.deepheartbeat.settings import AutoencoderSettings
from models.deepheartbeat.slices import slicing_of, spread_sample, trimmed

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
        self._network = fit_autoencoder(self, train, validation, context)

    def save(self, folder: Path) -> None:
        from models.deepheartbeat.network import save_network

        save_network(self._network, folder)

    def assess(self, held_out: Windows | None) -> dict[str, float]:
        from sklearn.metrics import roc_auc_score

        from models.deepheartbeat.encoding import CODE, RMSE_MV, encode_windows

        if held_out is None or not len(held_out):
            return {}
        encoded = np.concatenate(
            [encode_windows(self._network, x, with_error=True) for x in held_out.batches(64)]
        )
        used = encoded[:, :, LENGTH] > 0
        scores = {"rmse_uv": 1000 * float(encoded[:, :, RMSE_MV][used].mean())}
        is_noise = (held_out.table["rhythm"] == "noise").to_numpy()
        found_bpm = held_out.table["heart_rate_bpm"].to_numpy()
        comparable = np.isfinite(found_bpm) & ~is_noise
        if self.variant != "shape" and comparable.any():
            read_bpm = np.nanmedian(np.where(used, 60 * np.exp(encoded[:, :, CODE]), np.nan), axis=1)
            scores["heart_rate_mae_bpm"] = float(np.abs(read_bpm - found_bpm)[comparable].mean())
        if is_noise.any() and not is_noise.all():
            scores["noise_auroc"] = float(roc_auc_score(is_noise, encoded[:, :, RMSE_MV].mean(1, where=used)))
        return scores

    def examples(self, held_out: Windows | None) -> dict[str, np.ndarray]:
        """The middle slice of a few windows, and its reconstruction, in mV."""
        import torch

        if held_out is None or not len(held_out):
            return {}
        x = spread_sample(held_out, 4).x()
        slices = trimmed(x[np.arange(len(x)), (x[:, :, LENGTH] > 0).sum(axis=1) // 2])
        rows = torch.from_numpy(slices)
        rebuilt = self._network.reconstruct(rows, self._network.encode(rows)).numpy()
        positions = np.arange(rebuilt.shape[1])
        real = positions < slices[:, LENGTH, None]
        return {
            "time_s": positions / FS,
            "recorded": np.where(real, slices[:, HEADER:], np.nan),
            "reconstructed": np.where(real, rebuilt, np.nan),
        }
