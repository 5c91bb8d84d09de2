"""Trains any scikit-learn classifier or pipeline that has `predict_proba`."""

import warnings
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from afiblab.windows import Windows
from models.wrappers.base import Wrapper, open_graph

if TYPE_CHECKING:
    import onnx

_TRIAL_WINDOWS = 100  # of each class


@dataclass(kw_only=True)
class SklearnEstimator(Wrapper):
    """Each window is flattened to one row, and all training windows are held in memory."""

    framework = "sklearn"

    def fit(self, train: Windows, validation: Windows, context: FitContext) -> None:
        self._shape, self._classes, labels = train.shape, len(train.classes), train.y
        rows = [np.flatnonzero(labels == label) for label in np.unique(labels)]
        sample = train.select(np.concatenate([own[:: -(-len(own) // _TRIAL_WINDOWS)] for own in rows]))
        self._check_export(sample, context.seed)
        self._estimator = self._seeded(train, context.seed)
        with self._explaining("cannot be fitted"):
            self._fit(train)

    def predict(self, windows: Windows) -> dict[str, np.ndarray]:
        from models.training.sklearn_export import class_probabilities

        with self._explaining("cannot predict"):
            return {"probabilities": class_probabilities(self._estimator, _rows(windows), self._classes)}

    def export(self) -> "onnx.ModelProto":
        from onnx import TensorProto, helper

        from models.training.sklearn_export import export_classifier

        model = export_classifier(self._estimator, int(np.prod(self._shape)), self._classes)
        if len(self._shape) > 1:
            for node in model.graph.node:
                node.input[:] = ["x_as_rows" if name == "x" else name for name in node.input]
            model.graph.node.insert(0, helper.make_node("Flatten", ["x"], ["x_as_rows"]))
            model.graph.input[0].CopyFrom(
                helper.make_tensor_value_info("x", TensorProto.FLOAT, [None, *self._shape])
            )
        return model

    @staticmethod
    def search_space(trial: Any) -> dict[str, Any]:
        """Nothing is known of the estimator, so a study gives the space, over `args`."""
        return {}

    def _seeded(self, train: Windows, seed: int) -> Any:
        estimator = self._built(train)
        if not (hasattr(estimator, "predict_proba") and hasattr(estimator, "get_params")):
            raise AfiblabError(f"{self.build} must give a scikit-learn classifier with predict_proba.")
        settings = estimator.get_params()
        unseeded = [key for key in settings if key.endswith("random_state") and settings[key] is None]
        return estimator.set_params(**dict.fromkeys(unseeded, seed % 2**32))

    def _fit(self, train: Windows) -> None:
        """Classes are balanced by weights. For a classifier that takes none, rarer windows are repeated."""
        from sklearn.pipeline import Pipeline
        from sklearn.utils.class_weight import compute_sample_weight
        from sklearn.utils.validation import has_fit_parameter

        x, y, last, prefix = _rows(train), train.y, self._estimator, ""
        while isinstance(last, Pipeline):
            prefix, last = f"{prefix}{last.steps[-1][0]}__", last.steps[-1][1]
        if not self.balanced or getattr(last, "class_weight", None):
            self._estimator.fit(x, y)
        elif has_fit_parameter(last, "sample_weight"):
            self._estimator.fit(x, y, **{f"{prefix}sample_weight": compute_sample_weight("balanced", y)})
        else:
            most = np.bincount(y).max()
            rows = np.concatenate([np.resize(np.flatnonzero(y == label), most) for label in np.unique(y)])
            self._estimator.fit(x[rows], y[rows])

    def _check_export(self, sample: Windows, seed: int) -> None:
        """Only a fitted estimator can be converted, so one is fitted on a few windows first."""
        self._estimator = self._seeded(sample, seed)
        try:
            with warnings.catch_warnings(action="ignore"):
                self._fit(sample)
        except ValueError:  # too few windows for it, or else the real fit is about to give the cause
            return
        with self._explaining("cannot be exported to ONNX, so it was not trained"):
            open_graph(self.export())


def _rows(windows: Windows) -> np.ndarray:
    return windows.x().reshape(len(windows), -1)
