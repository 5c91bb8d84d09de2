"""`afiblab.SubjectFolds`."""

from collections.abc import Iterator
from numbers import Integral
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from sklearn.model_selection import BaseCrossValidator

from afiblab.errors import AfiblabError
from afiblab.labels import CLASSES
from afiblab.splits import make_split


class SubjectFolds(BaseCrossValidator):
    """A scikit-learn splitter that keeps each subject in one fold, and balances AF between the folds.

    Its test folds are those of a study's first experiment on the same windows, with the same `folds` and
    `seed`. Its training side also holds the subjects that a study sets aside for validation.
    """

    __metadata_request__split = {"groups": True}  # noqa: RUF012

    def __init__(self, n_splits: int = 10, seed: int = 0) -> None:
        for name, value, least in (("n_splits", n_splits, 2), ("seed", seed, 0)):
            if not isinstance(value, Integral) or value < least:
                raise AfiblabError(f"{name} must be a whole number of {least} or more, not {value!r}.")
        self.n_splits, self.seed = n_splits, seed

    def split(
        self, X: Any, y: ArrayLike | None = None, groups: ArrayLike | None = None
    ) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """The training and the test rows of each fold. `y` is as in `load_windows`, with 1 for AF."""
        if y is None or groups is None:
            raise AfiblabError("SubjectFolds needs y, and each window's subject as groups.")
        labels, people = np.asarray(y), np.asarray(groups).astype(str)
        rows = X.shape[0] if hasattr(X, "shape") else len(labels if X is None else X)
        if not labels.shape == people.shape == (rows,):
            raise AfiblabError(
                f"X has {rows} rows, but y has shape {labels.shape} and groups {people.shape}."
            )
        if labels.dtype.kind not in "biuf" or not np.isin(labels, range(4)).all():
            raise AfiblabError("y must hold class numbers from 0 to 3, with 1 for AF.")
        names = np.array(CLASSES["four_class"])[labels.astype(int)]
        table = pd.DataFrame({"person": people, "label": names, "overlap": False})
        split = make_split(table, "subject", seed=self.seed, folds=self.n_splits)
        if len(split.folds) < self.n_splits:
            raise AfiblabError(f"these subjects fill only {len(split.folds)} of {self.n_splits} folds.")
        for fold in split.folds:
            is_tested = split.masks(table, fold)[2]
            yield np.flatnonzero(~is_tested), np.flatnonzero(is_tested)

    def get_n_splits(self, X: Any = None, y: Any = None, groups: Any = None) -> int:
        """The number of folds."""
        return self.n_splits
