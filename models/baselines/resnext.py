"""The 1-D ResNeXt-50 of Shen et al. 2019, a baseline of BayesBeat."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from afiblab.errors import AfiblabError, require_positive
from models.training.torch_classifier import PpgClassifier

if TYPE_CHECKING:
    import torch


@dataclass(kw_only=True)
class ResNext(PpgClassifier):
    """Its layer table is unknown. These widths give 8.0 million weights; BayesBeat reports over 7.5."""

    width: int = 128  # channels leaving the first stage; each later stage doubles them
    groups: int = 32
    blocks: tuple[int, ...] = (3, 4, 6, 3)  # in each stage

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(self, "width", "groups")
        if self.width % (4 * self.groups):
            raise AfiblabError(
                f"width must be a multiple of 4 x groups ({4 * self.groups}), not {self.width}."
            )
        if min(self.blocks, default=0) < 1:
            raise AfiblabError(f"blocks must give at least 1 for each stage, not {list(self.blocks)}.")

    def _build(self, length: int, classes: int) -> "torch.nn.Module":
        from models.baselines.torch_networks import resnext

        return resnext(self.width, self.groups, self.blocks, classes, self.standardise)
