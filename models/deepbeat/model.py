"""DeepBeat: one network that judges a PPG window's rhythm and its quality."""

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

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
