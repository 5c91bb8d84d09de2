"""Heuristic pretraining: the network learns how much heart rate varies, which needs no labels."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any
from zipfile import BadZipFile

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.files import read_json, write_json
from afiblab.model import FitContext, Pretraining
from afiblab.views.watch import GAP, HEART_RATE
from afiblab.windows import Windows
from models.cardiogram.recipe import PREDICTION_BATCH, Recipe

if TYPE_CHECKING:
    import optuna

FORMAT = 1
SPANS_S = (5, 30, 300, 1800)
_HEADER, _WEIGHTS = "body.json", "body.npz"
_MUST_MATCH = ("units", "lstm_layers", "rate_scale_bpm")
_SCALING_WINDOWS = 2000
_ROUNDING_S = 0.01  # event times are sums of float32 gaps


def successive_differences(x: np.ndarray) -> np.ndarray:
    """At each reading, the mean absolute change between readings over each trailing span of SPANS_S.

    Windows x events x spans, in beats a minute. A change belongs to the time of its later reading. Step
    counts, padding and a window's first reading get NaN.
    """
    readings = np.flatnonzero(x[..., HEART_RATE] > 0)
    window = readings // x.shape[1]
    follows = np.diff(window) == 0
    later = readings[1:][follows]
    totals = np.append(0, np.cumsum(np.abs(np.diff(x[..., HEART_RATE].take(readings)))[follows], dtype=float))
    # One clock for all windows, on which they lie further apart than any span reaches.
    clocks = np.cumsum(x[..., GAP], axis=1, dtype=float)
    times = clocks.take(later) + window[1:][follows] * (clocks.max(initial=0) + 2 * max(SPANS_S))
    means, places = (
        np.full((len(SPANS_S), clocks.size), np.nan, np.float32),
        np.arange(len(times), dtype=float),
    )
    for of_span, span_s in zip(means, SPANS_S if len(times) else (), strict=False):
        # As `searchsorted`, but `interp` starts each search where the last one ended.
        first = np.ceil(np.interp(times - (span_s - _ROUNDING_S), times, places))
        of_span[later] = (totals[1:] - totals.take(first.astype(int))) / (places - first + 1)
    return np.stack(list(means), axis=1).reshape(*x.shape[:2], len(SPANS_S))


@dataclass(kw_only=True)
class HeuristicPretraining(Recipe, Pretraining):
    framework = "keras"
    views = ("watch_sequences",)

    log_targets: bool = False  # learn ln(1 + change), so that a few wild readings do not rule the loss

    def fit(self, train: Windows | None, validation: Windows | None, context: FitContext) -> None:
        from models.cardiogram.network import heuristic_loss

        assert train is not None and validation is not None
        self._network = self._new_network(train, len(SPANS_S), context)
        rows = np.random.default_rng(context.seed).permutation(len(train))[:_SCALING_WINDOWS]
        sample = self._unscaled_targets(train.x(rows))
        self._mean, self._spread = np.nanmean(sample, (0, 1)), np.maximum(np.nanstd(sample, (0, 1)), 1e-3)
        self._train(
            self._network, heuristic_loss, lambda _: lambda _, x: self._targets(x), train, validation, context
        )

    def save(self, folder: Path) -> None:
        write_json(folder / _HEADER, {"format": FORMAT} | {name: getattr(self, name) for name in _MUST_MATCH})
        np.savez(folder / _WEIGHTS, *self._network.body.get_weights())

    def assess(self, held_out: Windows | None) -> dict[str, float]:
        """The share of each target's variance that the network explains."""
        from models.training import keras_loop

        if not held_out:
            return {}
        predicted = keras_loop.predict(
            lambda x, training: {"values": self._network(x)["values"]}, held_out.batches(PREDICTION_BATCH)
        )["values"]
        targets = np.concatenate([self._targets(x) for x in held_out.batches(PREDICTION_BATCH)])
        errors = np.nanmean((predicted - targets) ** 2, (0, 1), float)
        explained = 1 - errors / np.maximum(np.nanvar(targets, (0, 1), float), 1e-6)
        return {f"r2_{span}s": float(value) for span, value in zip(SPANS_S, explained, strict=True)}

    @staticmethod
    def search_space(trial: "optuna.Trial") -> dict[str, Any]:
        return {
            "units": trial.suggest_categorical("units", [32, 64, 128]),
            "lstm_layers": trial.suggest_int("lstm_layers", 1, 4),
            "rate_scale_bpm": trial.suggest_float("rate_scale_bpm", 3, 30, log=True),
            "learning_rate": trial.suggest_float("learning_rate", 5e-4, 1e-2, log=True),
        }

    def _unscaled_targets(self, x: np.ndarray) -> np.ndarray:
        changes = successive_differences(x)
        return np.log(1 + changes) if self.log_targets else changes

    def _targets(self, x: np.ndarray) -> np.ndarray:
        # Tiled along the events, since NumPy is slow to broadcast over so short a last axis.
        mean, spread = (np.tile(each, (x.shape[1], 1)) for each in (self._mean, self._spread))
        return (self._unscaled_targets(x) - mean) / spread


def read_sizes(folder: Path) -> dict[str, Any]:
    """The settings that a network must share with this pretraining."""
    with _reading(folder):
        header = read_json(folder / _HEADER)
        if header["format"] != FORMAT:
            raise AfiblabError(
                f"{folder}: format {header['format']} is unknown; this release reads {FORMAT}."
            )
        return {name: header[name] for name in _MUST_MATCH}


def read_body(folder: Path, recipe: Recipe) -> list[np.ndarray]:
    """The weights that `HeuristicPretraining.save` wrote, if they suit this network."""
    for name, size in read_sizes(folder).items():
        if size != getattr(recipe, name):
            raise AfiblabError(
                f"{folder}: pretrained with {name} {size}, but the model has {getattr(recipe, name)}. "
                "Give both the same value, or set `pretrained_sizes: true`."
            )
    with _reading(folder), (folder / _WEIGHTS).open("rb") as file:
        return list(np.load(file).values())


@contextmanager
def _reading(folder: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError, KeyError, TypeError, EOFError, BadZipFile) as error:
        raise AfiblabError(f"{folder}: not a network saved by cardiogram_heuristic ({error}).") from error
