"""Trains any PyTorch module. PyTorch itself is imported only once one is fitted."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from afiblab.windows import Windows
from models.wrappers.network import NetworkWrapper, sample_of

if TYPE_CHECKING:
    import onnx
    import torch


@dataclass(kw_only=True)
class TorchModule(NetworkWrapper):
    """Layers are named as in `named_modules()`. `weights` is a state dict that `torch.save` wrote."""

    framework = "torch"

    weight_decay: float = 0.0  # decoupled, as in AdamW

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.weight_decay < 0:
            raise AfiblabError(f"weight_decay must be 0 or more, not {self.weight_decay!r}.")

    def fit(self, train: Windows, validation: Windows, context: FitContext) -> None:
        from torch import nn

        from models.training import torch_loop

        torch_loop.seed_torch(context.seed)
        sample = sample_of(train)
        classifier = self._classifier(sample)
        self._shape, self._network = train.shape, nn.Sequential(classifier, nn.Softmax(dim=1))
        self._check_export(sample)

        def loss(x: "torch.Tensor", y: "torch.Tensor", weights: "torch.Tensor") -> "torch.Tensor":
            return (weights * nn.functional.cross_entropy(classifier(x), y, reduction="none")).mean()

        plan = torch_loop.Plan(
            epochs=self.epochs,
            steps_per_epoch=self._steps(train),
            learning_rate=self.learning_rate,
            schedule=self.schedule,
            optimiser=self.optimiser,
            weight_decay=self.weight_decay,
            clip_norm=self.clip_norm,
            patience=self.patience,
            keep_best=self.keep_best,
            mixed_precision=True,
        )
        batches = self._batches(train, context.seed)
        torch_loop.train(classifier, loss, batches, self._validation(validation), plan, context)

    def predict(self, windows: Windows) -> dict[str, np.ndarray]:
        from models.training.torch_loop import predict

        return predict(self._network, windows.batches(self.batch_size), ["probabilities"])

    def export(self) -> "onnx.ModelProto":
        from models.training.torch_export import export_onnx

        return export_onnx(self._network, self._shape, ["probabilities"])

    def _classifier(self, sample: Windows) -> "torch.nn.Module":
        import torch

        from models.wrappers.torch_parts import Classifier, load_weights

        network = self._built(sample)
        if not isinstance(network, torch.nn.Module):
            raise AfiblabError(f"{self.build} must give a torch.nn.Module, not a {type(network).__name__}.")
        x = torch.as_tensor(sample.x())
        with self._explaining(f"cannot take a batch of shape {tuple(x.shape)}"), torch.no_grad():
            output: Any = network.eval()(x)  # which also gives lazy layers their sizes
        self._check_output(output.numpy() if torch.is_tensor(output) else output, len(x), len(sample.classes))
        layers = {name: layer for name, layer in network.named_modules() if name}
        if self.weights:
            load_weights(network, self._weights_file(), self._matching("reset", layers))
        frozen = [layers[name] for name in self._matching("freeze", layers)]
        classifier = Classifier(network, frozen, self.output == "probabilities", output.numel() == len(x))
        if not any(weight.requires_grad for weight in classifier.parameters()):
            raise AfiblabError(f"{self.build} has no weights left to train.")
        return classifier

    def _unexportable_layer(self, x: np.ndarray) -> str | None:
        from models.wrappers.torch_parts import unexportable_layer

        return unexportable_layer(self._network.get_submodule("0.network"), x)
