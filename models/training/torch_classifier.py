"""What PyTorch classifiers of PPG windows share. PyTorch itself is imported only once one is fitted."""

import math
from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, ClassVar, Literal

import numpy as np

from afiblab.errors import AfiblabError, require_positive
from afiblab.model import FitContext, Model
from afiblab.windows import Windows
from models.training.batches import in_groups
from models.training.ppg_batches import Augmentation, ppg_sampler

if TYPE_CHECKING:
    import onnx
    import torch

    from models.training.torch_loop import Loss


@dataclass(kw_only=True)
class PpgClassifier(Model):
    """The defaults are BayesBeat's schedule. A subclass gives the network, whose output is logits."""

    framework = "torch"
    views = ("ppg_windows",)
    outputs: ClassVar[tuple[str, ...]] = ("probabilities",)

    epochs: int = 50
    steps_per_epoch: int | None = None  # else as many as cover the training windows once
    batch_size: int = 512
    learning_rate: float = 1e-3
    schedule: Literal["constant", "one_cycle"] = "constant"
    optimiser: Literal["adam", "muon"] = "adam"  # Muon learns more from a short schedule
    keep_best: bool = True  # end with the epoch of the best validation loss, not the last
    patience: int | None = None
    standardise: bool = False  # bring each window to mean 0 and variance 1 inside the network
    balanced: bool = True  # draw every class equally often
    stretch: float = 0.0  # these five are `Augmentation`'s
    noise: float = 0.0
    artefact: float = 0.0
    retime: float = 0.0
    shorten: float = 0.0

    def __post_init__(self) -> None:
        require_positive(self, "steps_per_epoch", "learning_rate", "patience")
        if self.epochs or not self.files():  # weights from a file can be scored as they are
            require_positive(self, "epochs")
        if self.batch_size < 2:
            raise AfiblabError(f"batch_size must be at least 2, not {self.batch_size}.")
        self._augmentation = Augmentation(
            **{each.name: getattr(self, each.name) for each in fields(Augmentation)}
        )

    @abstractmethod
    def _build(self, length: int, classes: int) -> "torch.nn.Module": ...

    def _loss(self, network: "torch.nn.Module", steps_per_epoch: int, state: dict[str, float]) -> "Loss":
        """`state` starts empty, and is for what the loss carries from step to step."""
        from torch.nn.functional import cross_entropy

        return lambda x, y: cross_entropy(network(x), y)

    def _answering(self, network: "torch.nn.Module") -> "torch.nn.Module":
        """The trained network, made to give `outputs`."""
        from torch import nn

        return nn.Sequential(network, nn.Softmax(dim=1))

    def fit(self, train: Windows, validation: Windows, context: FitContext) -> None:
        from models.training import torch_loop

        torch_loop.seed_torch(context.seed)
        self._shape = train.shape
        network = self._build(train.shape[0], len(train.classes))
        if self.epochs:
            self._train(network, train, validation, context)
        self._network = self._answering(network)

    def _train(
        self, network: "torch.nn.Module", train: Windows, validation: Windows, context: FitContext
    ) -> None:
        from models.training import torch_loop

        plan = torch_loop.Plan(
            epochs=self.epochs,
            steps_per_epoch=self.steps_per_epoch or math.ceil(len(train) / self.batch_size),
            learning_rate=self.learning_rate,
            schedule=self.schedule,
            optimiser=self.optimiser,
            patience=self.patience,
            keep_best=self.keep_best,
            mixed_precision=True,
        )
        draws = plan.epochs * plan.steps_per_epoch * self.batch_size
        sample = ppg_sampler(train, self._augmentation, self.balanced, draws)
        batches = in_groups(lambda count, rng: sample(count, rng)[:2], self.batch_size, context.seed)
        state: dict[str, float] = {}
        loss = self._loss(network, plan.steps_per_epoch, state)
        torch_loop.train(
            network,
            loss,
            batches,
            lambda: _in_order(validation, _scored_at_once(network)),
            plan,
            context,
            loss_state=state,
        )

    def predict(self, windows: Windows) -> dict[str, np.ndarray]:
        from models.training.torch_loop import predict

        return predict(self._network, windows.batches(_scored_at_once(self._network)), self.outputs)

    def export(self) -> "onnx.ModelProto":
        from models.training.torch_export import export_onnx

        return export_onnx(self._network, self._shape, self.outputs)

    @staticmethod
    def search_space(trial: Any) -> dict[str, Any]:
        return {
            "learning_rate": trial.suggest_float("learning_rate", 3e-4, 1e-2, log=True),
            "stretch": trial.suggest_float("stretch", 0.0, 0.5),
        }


def _scored_at_once(network: "torch.nn.Module") -> int:
    """On a CPU, few enough windows for their activations to stay in its cache."""
    return 512 if next(network.parameters()).is_cuda else 16


def _in_order(windows: Windows, size: int) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    labels = windows.y
    for start in range(0, len(windows), size):
        rows = slice(start, start + size)
        yield windows.x(rows), labels[rows]
