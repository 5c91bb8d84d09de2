"""Answers for people's own files. docs/predict.md describes them."""

from collections.abc import Iterable
from os import PathLike
from typing import overload

from afiblab.prediction.answer import Episode, Prediction, Refusal
from afiblab.prediction.predictor import Predictor

__all__ = ["Episode", "Prediction", "Refusal", "predict"]

_Path = str | PathLike[str]


@overload
def predict(  # type: ignore[overload-overlap]
    files: _Path,
    signal: str | None = None,
    fs: float | None = None,
    channel: str | int | None = None,
    model: _Path | None = None,
) -> Prediction: ...


@overload
def predict(
    files: Iterable[_Path],
    signal: str | None = None,
    fs: float | None = None,
    channel: str | int | None = None,
    model: _Path | None = None,
) -> list[Prediction | Refusal]: ...


def predict(
    files: _Path | Iterable[_Path],
    signal: str | None = None,
    fs: float | None = None,
    channel: str | int | None = None,
    model: _Path | None = None,
) -> Prediction | list[Prediction | Refusal]:
    """Looks for AF. This is research software, and its answer is no diagnosis.

    One path gives one `Prediction`, or raises `AfiblabError`. A list of files and folders gives an answer
    for each recording in them, in order, with a `Refusal` for each that cannot be read.

    `signal` (ecg, ppg, rr or hr), `fs` (Hz) and `channel` (a name, or a number from 1) are needed only where
    the file does not tell them. `model` is a bundle's folder or an MLflow URI, in place of our detectors.
    """
    predictor = Predictor(signal, fs, channel, model)
    return predictor.one(files) if isinstance(files, str | PathLike) else list(predictor.each(files))
