"""DeepBeat's own settings, beside those of its training."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from afiblab.errors import AfiblabError, require_positive
from models.deepbeat.recipe import PpgNetwork
from models.training.weights_file import StartsFromFile

ENCODER_FILTERS = (64, 45, 50)


def check_encoder_filters(filters: tuple[int, ...]) -> None:
    if min(filters) < 1:
        raise AfiblabError(f"encoder_filters must be three numbers above 0, not {list(filters)}.")


@dataclass(kw_only=True)
class Settings(PpgNetwork, StartsFromFile):
    """`weights` is one of the .h5 files that the authors published. With `epochs: 0` it is not trained on."""

    multitask: bool = True
    rhythm_weight: float = 5.0
    quality_weight: float = 0.2
    quality_examples: int = 1000  # windows that teach the quality model
    rhythm_output: Literal["softmax", "sigmoid"] = "softmax"
    initializer: Literal["he_normal", "glorot_uniform"] = "he_normal"
    averaging_start: bool = False  # the convolutions after the encoder start as averages over time
    dropout_scale: float = 1.0  # times each layer's published rate
    l2_scale: float = 1.0  # times each layer's published penalty
    encoder_filters: tuple[int, int, int] = ENCODER_FILTERS
    pretrained_sizes: bool = (
        False  # take `encoder_filters` from the pretraining, as one that is searched needs
    )
    width_scale: float = 1.0  # times the published filters of each convolution after the encoder
    dense_units: int = 175  # of each head

    def __post_init__(self) -> None:
        super().__post_init__()
        StartsFromFile.__post_init__(self)
        if self.weights:
            self.rhythm_output = "sigmoid"
        require_positive(
            self, "rhythm_weight", "quality_weight", "quality_examples", "width_scale", "dense_units"
        )
        check_encoder_filters(self.encoder_filters)
        if not 0 <= self.dropout_scale <= 1.4:
            raise AfiblabError(f"dropout_scale must be from 0 to 1.4, not {self.dropout_scale!r}.")
        if not 0 <= self.l2_scale < np.inf:
            raise AfiblabError(f"l2_scale must be 0 or more, not {self.l2_scale!r}.")
