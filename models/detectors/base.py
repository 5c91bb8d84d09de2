"""What all detectors share: they fit their networks one after another, and export them as one graph."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any, ClassVar, NamedTuple

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.model import FitContext, Model
from afiblab.windows import Windows
from models.detectors.batches import Batch, check_shares
from models.training.batches import Batches

_EPOCHS = 3  # of each network: the times that it reports its loss
_CHECKED_WINDOWS = 1024
PREDICTED_AT_ONCE = 64


class Lesson(NamedTuple):
    """How one network is trained. `checks` gives its validation batches."""

    network: Any
    loss: Callable[..., Any]
    batches: Batches | Iterator[Batch]
    checks: Callable[[], Iterable[Batch]]
    steps: int
    learning_rate: float
    weight_decay: float
    optimiser: Any


@dataclass
class Detector(Model):
    framework = "torch"
    starts_from_bundles = True
    outputs: ClassVar[tuple[str, ...]] = ("probabilities", "p_noise")

    shares: dict[str, float] = field(default_factory=dict)  # of all draws, for some of the data sets

    def __post_init__(self) -> None:
        check_shares(self.shares)

    @staticmethod
    def sizes_in(params: Mapping[str, Any]) -> dict[str, Any]:
        sizes = {
            key: params[key]
            for key in ("beat_networks", "width", "wave_width", "wave_share")
            if key in params
        }
        return sizes | ({"wave_steps": 0} if params.get("wave_steps") == 0 else {})

    @abstractmethod
    def _build(self, train: Windows) -> Any:
        """A network from the view's windows to the logits of `labels`."""

    @abstractmethod
    def _lessons(self, network: Any, train: Windows, checked: Windows, seed: int) -> Iterator[Lesson]: ...

    def fit(self, train: Windows, validation: Windows, context: FitContext) -> None:
        from models.detectors.weights import load_weights
        from models.training import torch_loop

        torch_loop.seed_torch(context.seed)
        network, epochs, report = self._build(train), count(), context.report
        if context.pretrained:
            load_weights(network, context.pretrained)

        def report_in_turn(_: int, measures: Mapping[str, float]) -> None:
            report(next(epochs), measures)

        rows = np.random.default_rng(context.seed).permutation(len(validation))[:_CHECKED_WINDOWS]
        lessons = self._lessons(network, train, validation.select(np.sort(rows)), context.seed)
        for number, lesson in enumerate(lessons):
            plan = torch_loop.Plan(
                epochs=_EPOCHS,
                steps_per_epoch=-(-lesson.steps // _EPOCHS),
                learning_rate=lesson.learning_rate,
                schedule="one_cycle",
                optimiser=lesson.optimiser,
                weight_decay=lesson.weight_decay,
                keep_best=False,
            )
            own = replace(context, seed=context.seed + number, report=report_in_turn)
            torch_loop.seed_torch(own.seed)
            torch_loop.train(lesson.network, lesson.loss, lesson.batches, lesson.checks, plan, own)
        device = next(lesson.network.parameters()).device  # a network that had no lesson goes there too
        self._network, self._shape = self._for_task(network, len(train.classes)).to(device), train.shape

    def _for_task(self, network: Any, classes: int) -> Any:
        """The trained network, made to give `outputs`."""
        from models.detectors.network import ForTask

        return ForTask(network, classes, self.outputs)

    def predict(self, windows: Windows) -> dict[str, np.ndarray]:
        from models.training import torch_loop

        return torch_loop.predict(self._network, windows.batches(PREDICTED_AT_ONCE), self.outputs)

    def export(self) -> Any:
        from models.detectors.weights import add_weights
        from models.training.torch_export import export_onnx

        return add_weights(export_onnx(self._network, self._shape, self.outputs), self._network.network)


def require_shares(model: Model, *names: str) -> None:
    for name in names:
        if not 0 <= getattr(model, name) < 1:
            raise AfiblabError(f"{name} must be from 0 to below 1, not {getattr(model, name)}.")


def in_order(windows: Windows, target: np.ndarray, inputs: Callable[[np.ndarray], Batch]) -> Iterator[Batch]:
    for at in range(0, len(windows), PREDICTED_AT_ONCE):
        rows = slice(at, at + PREDICTED_AT_ONCE)
        yield target[rows], *inputs(windows.x(rows))
