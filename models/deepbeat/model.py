"""DeepBeat: one network that classifies a PPG window's rhythm and its quality."""

from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from afiblab.windows import Windows
from models.deepbeat.denoiser import read_encoder
from models.deepbeat.quality import given_grades, spread_grades
from models.deepbeat.recipe import window_samples
from models.deepbeat.settings import Settings

if TYPE_CHECKING:
    import optuna


@dataclass(kw_only=True)
class DeepBeat(Settings):
    def fit(self, train: Windows, validation: Windows, context: FitContext) -> None:
        from models.deepbeat.authors_weights import load_authors_weights
        from models.deepbeat.network import build_classifier, classifier_loss, with_answers
        from models.training import keras_loop

        if self.weights and context.pretrained:
            raise AfiblabError("give `weights` or a pretraining, since one would overwrite the other.")
        keras_loop.start(context)
        weights = read_encoder(context.pretrained) if context.pretrained else []
        sized = self._sized_for(weights) if weights else self
        network = build_classifier(window_samples(train, fewest=18), len(train.classes), sized)
        if weights:
            network.get_layer("encoder").set_weights(weights)
        if self.weights:
            load_authors_weights(network, self._weights_file())
        if self.epochs:
            grades = self._grades(train, context.seed)
            self._train(network, partial(classifier_loss, self), train, grades, validation, context)
        self._answer_with(with_answers(network, self))

    @staticmethod
    def search_space(trial: "optuna.Trial") -> dict[str, Any]:
        return {
            "width_scale": trial.suggest_float("width_scale", 0.5, 2, step=0.25),
            "dense_units": trial.suggest_categorical("dense_units", [64, 175, 350]),
            "learning_rate": trial.suggest_float("learning_rate", 1e-3, 2e-2, log=True),
            "dropout_scale": trial.suggest_float("dropout_scale", 0, 0.6),
            "l2_scale": trial.suggest_float("l2_scale", 1e-3, 0.3, log=True),
            "quality_weight": trial.suggest_float("quality_weight", 0.1, 5, log=True),
            "augmentation.retime": trial.suggest_float("augmentation.retime", 0, 0.6),
            "augmentation.stretch": trial.suggest_float("augmentation.stretch", 0, 0.5),
        }

    def _grades(self, train: Windows, seed: int) -> np.ndarray:
        # A random stream of its own, so that single-task and multi-task fits draw the same batches.
        rng = np.random.default_rng([seed, 1])
        return spread_grades(train, self.quality_examples, rng) if self.multitask else given_grades(train)

    def _sized_for(self, encoder: list[np.ndarray]) -> Settings:
        first, second, third = (len(bias) for bias in encoder[1::2])
        sized = replace(self, encoder_filters=(first, second, third))
        if sized.encoder_filters != self.encoder_filters and not self.pretrained_sizes:
            raise AfiblabError(
                f"pretrained with encoder_filters {list(sized.encoder_filters)}, but the model has "
                f"{list(self.encoder_filters)}. Give both the same value, or set `pretrained_sizes: true`."
            )
        return sized
