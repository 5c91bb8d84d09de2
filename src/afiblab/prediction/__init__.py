"""Answers for people's own files. docs/predict.md describes them."""

from collections.abc import Iterable
from os import PathLike
from os.path import isdir

from afiblab.prediction.answer import Episode, Prediction, Refusal

__all__ = ["Episode", "Prediction", "Refusal", "predict"]


def predict(
    files: str | PathLike[str] | Iterable[str | PathLike[str]],
    signal: str | None = None,
    fs: float | None = None,
    channel: str | int | None = None,
    model: str | PathLike[str] | None = None,
) -> Prediction | list[Prediction | Refusal]:
    """Looks for AF. This is research software, and its answer is no diagnosis.

    One file gives one `Prediction`, or raises `AfiblabError`. A folder, or a list of files and folders, gives
    a list with an answer for each recording, in order: a `Refusal` for each that cannot be read.

    `signal` (ecg, ppg, rr or hr), `fs` (Hz) and `channel` (a name, or a number from 1) are needed only where
    the file does not tell them. `model` is a shipped model's name, a bundle's folder or an MLflow URI.
    """
    from afiblab.prediction.predictor import Predictor

    predictor = Predictor(signal, fs, channel, model)
    if not isinstance(files, str | PathLike):
        return list(predictor.each(list(files)))
    return list(predictor.each([files])) if isdir(files) else predictor.one(files)  # noqa: PTH112 (never raises)
