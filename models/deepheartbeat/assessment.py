"""How well a trained autoencoder does on held-out windows: its scores, and the values of its figures."""

import numpy as np
import torch
from sklearn.metrics import roc_auc_score

from afiblab.recording import AF
from afiblab.views.ecg_slices import FS, HEADER, LENGTH, RATE_HZ
from afiblab.windows import Windows
from models.deepheartbeat.encoding import CODE, RMSE_MV, encode_windows
from models.deepheartbeat.network import TrajectoryAutoencoder
from models.deepheartbeat.slices import spread_sample, trimmed

_MOST_DRAWN = 2000  # windows or slices in a figure


def score_encoder(network: TrajectoryAutoencoder, held_out: Windows) -> dict[str, float]:
    encoded, used = _encode(network, held_out)
    scores = {"rmse_uv": 1000 * float(encoded[:, :, RMSE_MV][used].mean())}
    is_noise = _is_noise(held_out)
    found_bpm = held_out.table["heart_rate_bpm"].to_numpy()
    comparable = np.isfinite(found_bpm) & ~is_noise
    if _learns_rate(network) and comparable.any():
        read_bpm = np.nanmedian(np.where(used, 60 * np.exp(encoded[:, :, CODE]), np.nan), axis=1)
        scores["heart_rate_mae_bpm"] = float(np.abs(read_bpm - found_bpm)[comparable].mean())
    if is_noise.any() and not is_noise.all():
        scores["noise_auroc"] = float(roc_auc_score(is_noise, encoded[:, :, RMSE_MV].mean(1, where=used)))
    return scores


def figure_values(network: TrajectoryAutoencoder, held_out: Windows) -> dict[str, np.ndarray]:
    """The paper's Figures 2 to 5: errors, reconstructions, heart rate over a record, and finding noise."""
    windows = spread_sample(held_out, _MOST_DRAWN)
    encoded, used = _encode(network, windows)
    errors_uv, is_noise = 1000 * encoded[:, :, RMSE_MV].astype(float), _is_noise(windows)
    values = {"error/rmse_uv": errors_uv[used][:: -(-used.sum() // _MOST_DRAWN)]}
    if is_noise.any() and not is_noise.all():
        values |= {"noise/rmse_uv": errors_uv.mean(1, where=used), "noise/is_noise": is_noise}
    if _learns_rate(network):
        row = int(np.argmax(windows.table["rhythm"] == AF))  # the first with AF, else the first
        values |= _rates(windows.select(np.array([row])), encoded[row][used[row]], network.design.slicing)
    rounded = {name: numbers.astype(float).round(2) for name, numbers in values.items()}
    return _reconstructions(network, held_out) | rounded


def _rates(window: Windows, encoded: np.ndarray, slicing: str) -> dict[str, np.ndarray]:
    """Each slice's rate, by its beats and by its code. Slices other than beats lie about evenly."""
    slices, duration_s = window.x()[0, : len(encoded)], (window.table["end_s"] - window.table["start_s"])[0]
    evenly = (np.arange(len(slices)) + 0.5) / len(slices) * duration_s
    time_s = np.cumsum(slices[:, LENGTH]) / FS if slicing == "beat" else evenly
    return {
        "rate/beat_time_s": time_s,
        "rate/beat_bpm": np.where(slices[:, RATE_HZ] > 0, 60 * slices[:, RATE_HZ], np.nan),
        "rate/time_s": time_s,
        "rate/bpm": 60 * np.exp(encoded[:, CODE]),
    }


def _reconstructions(network: TrajectoryAutoencoder, held_out: Windows) -> dict[str, np.ndarray]:
    """The middle slice of a few windows, and its reconstruction, in mV."""
    x = spread_sample(held_out, 4).x()
    slices = trimmed(x[np.arange(len(x)), (x[:, :, LENGTH] > 0).sum(axis=1) // 2])
    rows = torch.as_tensor(slices, device=network.device)
    rebuilt = network.reconstruct(rows, network.encode(rows)).cpu().numpy()
    positions = np.arange(rebuilt.shape[1])
    real = positions < slices[:, LENGTH, None]
    return {
        "time_s": positions / FS,
        "recorded": np.where(real, slices[:, HEADER:], np.nan),
        "reconstructed": np.where(real, rebuilt, np.nan),
    }


def _encode(network: TrajectoryAutoencoder, windows: Windows) -> tuple[np.ndarray, np.ndarray]:
    """The encoded slices, and which of their rows are used."""
    encoded = np.concatenate([encode_windows(network, x, with_error=True) for x in windows.batches(64)])
    return encoded, encoded[:, :, LENGTH] > 0


def _is_noise(windows: Windows) -> np.ndarray:
    return (windows.table["rhythm"] == "noise").to_numpy()


def _learns_rate(network: TrajectoryAutoencoder) -> bool:
    return network.timing > 0 and not network.design.measured_rate
