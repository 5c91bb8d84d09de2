"""The plain network that BayesBeat's baselines put behind wavelet and DTCWT denoising."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from afiblab.errors import require_positive
from models.training.torch_classifier import PpgClassifier

if TYPE_CHECKING:
    import torch


@dataclass(kw_only=True)
class SimpleNetwork(PpgClassifier):
    """The paper gives no layers. This is a stack of strided convolutions, averaged over time."""

    width: int = 32  # channels of every layer
    layers: int = 5

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(self, "width", "layers")

    def _build(self, length: int, classes: int) -> "torch.nn.Module":
        from models.baselines.torch_networks import simple_network

        return simple_network(self.width, self.layers, classes, self.standardise)
