"""The classic detectors: one statistic of the intervals, with its threshold learnt by logistic regression."""

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from afiblab.errors import require_positive
from afiblab.model import FitContext, Model
from afiblab.windows import Windows


@dataclass
class SingleFeature(Model):
    framework = "sklearn"
    views = ("interval_features", "watch_features")
    multiclass = False
    feature: ClassVar[str]

    af_weight: float = 1.0  # beyond balancing the classes; more lowers the threshold

    def __post_init__(self) -> None:
        require_positive(self, "af_weight")

    def fit(self, train: Windows, validation: Windows, context: FitContext) -> None:
        from sklearn.compose import make_column_transformer
        from sklearn.dummy import DummyClassifier
        from sklearn.impute import SimpleImputer
        from sklearn.linear_model import LogisticRegression
        from sklearn.pipeline import make_pipeline
        from sklearn.preprocessing import StandardScaler
        from sklearn.utils.class_weight import compute_sample_weight

        self._width, y = train.shape[0], train.y
        if len(np.unique(y)) == 1:
            self._estimator = DummyClassifier().fit(train.x(), y)
            return
        column = [train.feature_names.index(self.feature)]
        scaled = make_pipeline(SimpleImputer(strategy="median"), StandardScaler())
        self._estimator = make_pipeline(make_column_transformer((scaled, column)), LogisticRegression())
        weights = compute_sample_weight("balanced", y) * np.where(y == 1, self.af_weight, 1)
        self._estimator.fit(train.x(), y, logisticregression__sample_weight=weights)

    def predict(self, windows: Windows) -> dict[str, np.ndarray]:
        from models.training.sklearn_export import class_probabilities

        return {"probabilities": class_probabilities(self._estimator, windows.x(), 2)}

    def export(self) -> Any:
        from models.training.sklearn_export import export_classifier

        return export_classifier(self._estimator, self._width)

    @staticmethod
    def search_space(trial: Any) -> dict[str, Any]:
        return {"af_weight": trial.suggest_float("af_weight", 0.2, 5, log=True)}


class Rmssd(SingleFeature):
    """Root mean square of successive differences, over the mean interval."""

    feature = "rmssd"


class ShannonEntropy(SingleFeature):
    """Entropy of the intervals' histogram."""

    feature = "shannon_entropy"
