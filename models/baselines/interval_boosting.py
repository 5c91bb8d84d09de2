"""Histogram gradient boosting on interval statistics."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from afiblab.errors import require_positive
from afiblab.model import FitContext, Model
from afiblab.windows import Windows

_CHECKS = 4  # times that a fit reports its loss, and so can be pruned


@dataclass
class IntervalBoosting(Model):
    framework = "sklearn"
    views = ("interval_features", "watch_features")

    trees: int = 160
    learning_rate: float = 0.08
    leaves: int = 15
    min_leaf_windows: int = 20
    feature_share: float = 0.3  # so that no one statistic decides, which carries over better to new people

    def __post_init__(self) -> None:
        require_positive(self, "trees", "learning_rate", "leaves", "min_leaf_windows", "feature_share")

    def fit(self, train: Windows, validation: Windows, context: FitContext) -> None:
        from sklearn.ensemble import HistGradientBoostingClassifier

        self._width, self._classes = train.shape[0], len(train.classes)
        self._estimator = HistGradientBoostingClassifier(
            learning_rate=self.learning_rate,
            max_leaf_nodes=max(2, self.leaves),
            min_samples_leaf=self.min_leaf_windows,
            max_features=min(1.0, self.feature_share),
            l2_regularization=1.0,
            early_stopping=False,  # its own validation rows would not be of other subjects
            warm_start=True,
            random_state=context.seed,
        )
        x, y = train.x(), train.y
        x[:, np.isnan(x).all(axis=0)] = 0  # a column with no value cannot be binned
        for check in range(_CHECKS):
            self._estimator.set_params(max_iter=-(-self.trees * (check + 1) // _CHECKS)).fit(x, y)
            right = self.predict(validation)["probabilities"][np.arange(len(validation)), validation.y]
            context.report(check, {"val_loss": float(-np.log(np.maximum(right, 1e-7)).mean())})

    def predict(self, windows: Windows) -> dict[str, np.ndarray]:
        from models.training.sklearn_export import class_probabilities

        return {"probabilities": class_probabilities(self._estimator, windows.x(), self._classes)}

    def export(self) -> Any:
        from models.training.sklearn_export import export_classifier

        return export_classifier(self._estimator, self._width, self._classes)

    @staticmethod
    def search_space(trial: Any) -> dict[str, Any]:
        return {
            "learning_rate": trial.suggest_float("learning_rate", 0.03, 0.2, log=True),
            "leaves": trial.suggest_int("leaves", 4, 31, log=True),
            "min_leaf_windows": trial.suggest_int("min_leaf_windows", 10, 100, log=True),
            "feature_share": trial.suggest_float("feature_share", 0.1, 0.6),
        }
