"""DeepBeat: one network that judges a PPG window's rhythm and its quality."""

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from afiblab.errors import AfiblabError, require_positive
from afiblab.model import FitContext
from afiblab.windows import Windows
from models.deepbeat.denoiser import read_encoder
from models.deepbeat.quality import given_grades, spread_grades
from models.deepbeat.recipe import PpgNetwork, window_samples

if TYPE_CHECKING:
    import optuna


@dataclass(kw_only=True)
class DeepBeat(PpgNetwork):
    multitask: bool = True
    rhythm_weight: float = 5.0
    quality_weight: float = 0.2
    quality_examples: int = 1000  # windows that teach the quality model
    rhythm_output: Literal["softmax", "sigmoid"] = "softmax"
    initializer: Literal["he_normal", "glorot_uniform"] = "he_normal"
    averaging_start: bool = False  # the convolutions after the encoder start as averages over time
    dropout_scale: float = 1.0  # times each layer's published rate
    l2_scale: float = 1.0  # times each layer's published penalty

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(self, "rhythm_weight", "quality_weight", "quality_examples")
        if not 0 <= self.dropout_scale <= 1.4:
            raise AfiblabError(f"dropout_scale must be from 0 to 1.4, not {self.dropout_scale!r}.")
        if not 0 <= self.l2_scale < np.inf:
            raise AfiblabError(f"l2_scale must be 0 or more, not {self.l2_scale!r}.")

    def fit(self, train: Windows, validation: Windows, context: FitContext) -> None:
        from models.deepbeat.network import build_classifier, classifier_loss, with_answers
        from models.training import keras_loop

        keras_loop.start(context)
        network = build_classifier(window_samples(train, fewest=18), len(train.classes), self)
        if context.pretrained:
            network.get_layer("encoder").set_weights(read_encoder(context.pretrained))
        # A random stream of its own, so that single-task and multi-task fits draw the same batches.
        rng = np.random.default_rng([context.seed, 1])
        grades = spread_grades(train, self.quality_examples, rng) if self.multitask else given_grades(train)
        self._train(network, partial(classifier_loss, self), train, grades, validation, context)
        self._answer_with(with_answers(network, self))

    @staticmethod
    def search_space(trial: "optuna.Trial") -> dict[str, Any]:
        return {
            "learning_rate": trial.suggest_float("learning_rate", 3e-4, 1e-2, log=True),
            "dropout_scale": trial.suggest_float("dropout_scale", 0, 1),
            "l2_scale": trial.suggest_float("l2_scale", 1e-3, 1, log=True),
            "quality_weight": trial.suggest_float("quality_weight", 0.1, 5, log=True),
            "simulated_share": trial.suggest_float("simulated_share", 0, 0.75),
        }
