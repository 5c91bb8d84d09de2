"""The heart rate detector. It learns from every slot of a window, and judges the middle one."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from afiblab.errors import require_positive
from afiblab.views.watch_grid import AROUND, CELLS
from afiblab.windows import Windows
from models.detectors import watch_batches
from models.detectors.base import PREDICTED_AT_ONCE, Batch, Detector, Lesson, require_shares
from models.detectors.batches import window_odds

_USUAL_UNEVENNESS = 0.04
_MOST_SIMULATED = 1500
_NEAR_CHANGE = 2  # slots


@dataclass
class WatchGridDetector(Detector):
    views = ("watch_grid",)
    outputs = ("probabilities",)

    steps: int = 3000
    batch_size: int = 32
    width: int = 48
    learning_rate: float = 3e-3
    weight_decay: float = 0.3
    dropout: float = 0.1
    change_weight: float = 3.0  # in the loss, of the minute on each side of a change of rhythm
    simulated: float = 0.15  # the share of windows with simulated ectopy or deep breathing
    spliced: float = 0.3  # the share of windows that take a few minutes of another

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(self, "steps", "batch_size", "width", "learning_rate", "change_weight")
        require_shares(self, "dropout", "simulated", "spliced")

    def _build(self, train: Windows) -> Any:
        from models.detectors.watch_network import WatchNetwork

        return WatchNetwork(self.width, self.dropout)

    def _lessons(self, network: Any, train: Windows, checked: Windows, seed: int) -> Iterator[Lesson]:
        from torch.nn.functional import binary_cross_entropy_with_logits

        def loss(is_af: Any, weights: Any, x: Any) -> Any:
            losses = binary_cross_entropy_with_logits(network.every_slot(x), is_af, weights, reduction="sum")
            return losses / weights.sum().clamp(min=1)

        def checks() -> Iterator[Batch]:
            for at in range(0, len(checked), PREDICTED_AT_ONCE):
                rows = slice(at, at + PREDICTED_AT_ONCE)
                yield self._weighted(checked.step_labels(rows), checked.x(rows))

        batches = self._batches(train, np.random.default_rng(seed))
        yield Lesson(
            network, loss, batches, checks, self.steps, self.learning_rate, self.weight_decay, "muon"
        )

    def _batches(self, train: Windows, rng: np.random.Generator) -> Iterator[Batch]:
        near = slice(AROUND - 4, AROUND + 5)
        uneven = np.concatenate([watch_batches.unevenness(_flat(x[:, near])) for x in train.batches(4096)])
        has_af = np.concatenate(
            [(train.step_labels(slice(at, at + 4096)) == 1).any(axis=1) for at in range(0, len(train), 4096)]
        )
        # Even rates teach little, and AF's look-alikes most.
        favour = np.where(train.table["rhythm"] == "af", 1, 0.5 + (uneven / _USUAL_UNEVENNESS).clip(max=3))
        odds = window_odds(train.table, self.shares, favour)
        simulated, edges = (
            _simulated(train, odds * (~has_af & (uneven < _USUAL_UNEVENNESS)), rng),
            odds.cumsum(),
        )
        while True:
            rows = edges.searchsorted(rng.random(self.batch_size) * edges[-1])
            rates, labels = _flat(train.x(rows)), train.step_labels(rows).repeat(CELLS, axis=1)
            if len(simulated):
                chosen = rng.random(len(rows)) < self.simulated
                rates[chosen], labels[chosen] = rng.choice(simulated, chosen.sum()), 0
            watch_batches.splice(rates, labels, self.spliced, rng)
            x = watch_batches.as_a_watch_reads(rates, rng).reshape(len(rows), -1, CELLS)
            yield self._weighted(labels[:, CELLS // 2 :: CELLS], x)

    def _weighted(self, labels: np.ndarray, x: np.ndarray) -> Batch:
        is_af = labels == 1
        padded = np.pad(is_af, [(0, 0), (_NEAR_CHANGE, _NEAR_CHANGE)], "edge")
        around = np.lib.stride_tricks.sliding_window_view(padded, 2 * _NEAR_CHANGE + 1, axis=1)
        weights = np.where(around.any(axis=2) & ~around.all(axis=2), self.change_weight, 1)
        return is_af.astype(np.float32), (weights * (labels >= 0) * x.any(axis=2)).astype(np.float32), x

    @staticmethod
    def search_space(trial: Any) -> dict[str, Any]:
        return {
            "learning_rate": trial.suggest_float("learning_rate", 1.5e-3, 6e-3, log=True),
            "weight_decay": trial.suggest_float("weight_decay", 0.1, 0.6, log=True),
            "simulated": trial.suggest_float("simulated", 0.05, 0.3),
            "spliced": trial.suggest_float("spliced", 0.05, 0.6),
        }


def _flat(x: np.ndarray) -> np.ndarray:
    return x.reshape(len(x), -1)


def _simulated(train: Windows, odds: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    if not odds.any():
        return np.empty(0)
    rows = rng.choice(len(odds), min(_MOST_SIMULATED, len(odds)), p=odds / odds.sum())
    return watch_batches.uneven_without_af(_flat(train.x(np.sort(rows))), rng)
