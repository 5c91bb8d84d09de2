"""A random forest on statistics of the PPG window: DeepBeat's baseline without deep learning."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from afiblab.errors import require_positive
from afiblab.model import FitContext, Model
from afiblab.windows import Windows

if TYPE_CHECKING:
    import onnx
    import optuna


@dataclass(kw_only=True)
class PpgForest(Model):
    framework = "sklearn"
    views = ("ppg_features",)

    trees: int = 100
    max_depth: int | None = None
    min_leaf_windows: int = 1

    def __post_init__(self) -> None:
        require_positive(self, "trees", "max_depth", "min_leaf_windows")

    def fit(self, train: Windows, validation: Windows, context: FitContext) -> None:
        from sklearn.ensemble import RandomForestClassifier

        self._classes = len(train.classes)
        self._forest = RandomForestClassifier(
            self.trees,
            max_depth=self.max_depth,
            min_samples_leaf=self.min_leaf_windows,
            random_state=context.seed % 2**32,
        ).fit(train.x(), train.y)

    def predict(self, windows: Windows) -> dict[str, np.ndarray]:
        from models.training.sklearn_export import class_probabilities

        return {"probabilities": class_probabilities(self._forest, windows.x(), self._classes)}

    def export(self) -> "onnx.ModelProto":
        from models.training.sklearn_export import export_classifier

        return export_classifier(self._forest, self._forest.n_features_in_, self._classes)

    @staticmethod
    def search_space(trial: "optuna.Trial") -> dict[str, Any]:
        return {
            "max_depth": trial.suggest_int("max_depth", 3, 24),
            "min_leaf_windows": trial.suggest_int("min_leaf_windows", 1, 100, log=True),
        }
