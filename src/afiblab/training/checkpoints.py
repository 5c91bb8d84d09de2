"""How far a training loop has come, saved to disk so that a killed fit goes on from its last epoch."""

import json
import logging
import math
import os
import time
from collections.abc import Callable, Iterable, Sequence
from typing import Any
from zipfile import BadZipFile

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.files import replacing
from afiblab.model import DivergedError, EpochTiming, FitContext

FORMAT = 1
_INTERVAL_S = 30.0
_UNREAD_ON_A_GPU = 100  # losses: reading one waits for the device, but a diverged fit should stop soon

_log = logging.getLogger("afiblab")


class Progress:
    """Make it once `context.used` is filled in.

    `numbers` is whatever else changes as training goes on; it is saved and restored in place, and a tensor
    among them comes back as a float. `rng`, if given, must be all the state that the batches have.
    """

    def __init__(
        self, context: FitContext, numbers: dict[str, float], rng: np.random.Generator | None
    ) -> None:
        self._context, self._numbers, self._rng = context, numbers, rng
        self._path, self._interval_s = context.next_checkpoint(), _interval_s()
        self._saved_at = time.monotonic()
        self._curve: list[dict[str, float]] = []
        self._loop = context.timings[-1].loop + 1 if context.timings else 0

    @property
    def epoch(self) -> int:
        """The number of finished epochs, which is the next one's index."""
        return len(self._curve)

    @property
    def waited(self) -> int | None:
        """Epochs since the first with the lowest validation loss. None where there is no such loss."""
        losses = [measures["val_loss"] for measures in self._curve if "val_loss" in measures]
        return len(losses) - 1 - int(np.argmin(losses)) if losses else None

    def goes_on(self, epochs: int, patience: int | None) -> bool:
        return self.epoch < epochs and (patience is None or (self.waited or 0) < patience)

    def train_epoch(
        self, step: Callable[[int, Any], Any], batches: Iterable[Any], learning_rate: float
    ) -> list[tuple[float, int]]:
        """Each batch's loss and size. `step` takes a batch's place in the epoch, and the batch.

        It returns the loss as a tensor, which is left on a GPU until many have gathered.
        """
        most_unread = _UNREAD_ON_A_GPU if self._context.used["device"] == "cuda" else 1
        losses: list[float] = []
        unread, sizes, waiting_s = [], [], 0.0
        started = asked = time.time()
        for number, batch in enumerate(batches):
            waiting_s += time.time() - asked
            sizes.append(len(batch[0]))
            unread.append(step(number, batch))
            if len(unread) == most_unread:
                losses += [self.finite(loss, learning_rate) for loss in unread]
                unread.clear()
            asked = time.time()
        losses += [self.finite(loss, learning_rate) for loss in unread]
        self._context.timings.append(
            EpochTiming(self._loop, sum(sizes), started, time.time() - started, waiting_s)
        )
        return list(zip(losses, sizes, strict=True))

    def finite(self, loss: Any, learning_rate: float) -> float:
        if not math.isfinite(value := float(loss)):
            halved = "" if self._context.used["precision"] == "float32" else " set `precision: float32`,"
            raise DivergedError(
                f"the loss became {value} in epoch {self.epoch + 1}. Lower learning_rate "
                f"(now {learning_rate:g}),{halved} or look for values in the data that are not finite."
            )
        return value

    def report(self, measures: dict[str, float]) -> None:
        self._context.report(self.epoch, measures)
        self._curve.append(measures)

    def save(self, arrays: Callable[[], Sequence[np.ndarray]]) -> None:
        """Call at each epoch's end. It writes only now and then, so that a short fit pays nothing."""
        if self._path is None or time.monotonic() - self._saved_at < self._interval_s:
            return
        header = {
            "format": FORMAT,
            "used": self._context.used,
            "curve": self._curve,
            "numbers": self._numbers,
            "rng": self._rng and self._rng.bit_generator.state,
        }
        with replacing(self._path) as scratch, scratch.open("wb") as file:
            np.savez(file, *arrays(), header=json.dumps(header, default=float))
            file.flush()
            os.fsync(file.fileno())
        self._saved_at = time.monotonic()

    def resume(self, one_epoch: Callable[[], Iterable[Any]]) -> list[np.ndarray] | None:
        """The arrays last saved, if any. Their epochs are reported again, and the batches moved past them."""
        if self._path is None or not self._path.exists():
            return None
        try:
            with self._path.open("rb") as file:
                saved = dict(np.load(file, allow_pickle=False))
            header = json.loads(saved.pop("header").item())
        except (KeyError, ValueError, EOFError, BadZipFile):
            _log.warning(f"{self._path} is damaged, so its fit starts again.")
            return None
        if (header["format"], header["used"]) != (FORMAT, self._context.used):
            _log.warning(f"{self._path} is of another device, precision or release, so its fit starts again.")
            return None
        for measures in header["curve"]:
            self.report(measures)
            for _ in () if self._rng else one_epoch():
                pass
        if self._rng:
            self._rng.bit_generator.state = header["rng"]
        self._numbers.update(header["numbers"])
        return list(saved.values())


def _interval_s() -> float:
    given = os.environ.get("AFIBLAB_CHECKPOINT_S") or _INTERVAL_S
    try:
        if (seconds := float(given)) >= 0:
            return seconds
    except ValueError:
        pass
    raise AfiblabError(f"AFIBLAB_CHECKPOINT_S must be a number of seconds from 0 up, not {given!r}.")
