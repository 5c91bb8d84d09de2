"""Makes a bundle of an ONNX model that was trained elsewhere, once it has answered simulated recordings."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, get_origin, get_type_hints

import numpy as np
import onnx
from pydantic import TypeAdapter

from afiblab.bundle import Bundle, copy_with, write_bundle
from afiblab.calibration import Calibration
from afiblab.datasets.simulated import Simulated
from afiblab.errors import AfiblabError, within
from afiblab.labels import CLASSES
from afiblab.prediction.answering import decide, read_windows
from afiblab.prediction.bundle_view import view_class
from afiblab.prediction.detector import Detector
from afiblab.recording import Recording
from afiblab.settings import build
from afiblab.training.onnx_wrapping import Wrapping
from afiblab.views import View

_SAMPLE_MINUTES = (2, 40, 600)  # the first that fills a window is used
_SAMPLE_WINDOWS = 8  # of each rhythm
_TOLERANCE = 1e-3


def import_model(
    path: Path,
    view_name: str,
    options: Mapping[str, str],
    out: Path,
    output: str | None = None,
    activation: str | None = None,
    af_column: int | None = None,
) -> list[str]:
    """Writes the bundle. Gives lines that say how the model was understood, and what it answered."""
    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise AfiblabError(f"--out {out} already exists and is not an empty folder.")
    view = _view(view_name, options)
    recordings, x = _sample(view)
    manifest = {
        "model": {"name": "imported", "params": {}},
        "view": {"name": view_name, "params": TypeAdapter(type(view)).dump_python(view, mode="json")},
        "input_shape": list(x.shape[1:]),
        "classes": list(CLASSES["af_vs_all"]),
        "threshold": 0.5,
        "calibration": asdict(Calibration()),
        "lineage": {},
    }
    with within(str(path)), TemporaryDirectory() as scratch:
        folder = Path(scratch, "bundle")
        with _failing_as("not a readable ONNX model"):
            wrapping = Wrapping(onnx.load(path, "protobuf"), x.shape[1:], output)
        with _failing_as(f"it fails on windows of shape {x.shape[1:]}"):
            write_bundle(folder, wrapping.scores().SerializeToString(), manifest)
            scores = _checked_scores(Bundle(folder), x)
        column = _af_column(af_column, scores.shape[1])
        activation = _activation(activation, scores, wrapping.last_operator)
        graph = wrapping.probabilities(activation, column, scores.shape[1])
        write_bundle(folder, graph.SerializeToString(), manifest)
        detector = Detector(folder, path.name)
        of_af, of_sinus = (decide(read_windows(each, detector)) for each in recordings)
        p_af = Bundle(folder).predict(x)["p_af"].reshape(2, -1).mean(axis=1)
        copy_with(folder, out)
    taken = "as a probability" if activation == "none" else f"after a {activation}"
    return [
        f"Input: windows of {' × '.join(map(str, wrapping.layout()[1]))}, from the view {view_name}.",
        f"Output: AF is column {column} of {scores.shape[1]}, counted from 0, {taken}.",
        f"Simulated AF: mean probability {p_af[0]:.2f}, answer {of_af.verdict}.",
        f"Simulated sinus rhythm: mean probability {p_af[1]:.2f}, answer {of_sinus.verdict}.",
        *["Warning: AF does not score higher. Check --af-column and the view."] * bool(p_af[0] <= p_af[1]),
    ]


def _view(name: str, options: Mapping[str, str]) -> View:
    cls = view_class(name)
    lists = [key for key, kind in get_type_hints(cls).items() if get_origin(kind) in (tuple, list)]
    values: dict[str, Any] = {
        key: [item.strip() for item in text.strip("[]").split(",")] if key in lists else text
        for key, text in options.items()
    }
    with within("--option"):
        return build(cls, values)


def _sample(view: View) -> tuple[list[Recording], np.ndarray]:
    """A recording of AF and one of sinus rhythm, and equally many windows of each. All leads are alike."""
    first, *others = getattr(view, "leads", ()) or [None]
    for minutes in _SAMPLE_MINUTES:
        recordings = [
            replace(each, channel=first, other_channels=dict.fromkeys(others, np.asarray(each.samples)))
            for each in Simulated(kind=view.kinds[0], subjects=2, minutes=minutes).read(Path())
        ]
        windows = [view.cut(each).x for each in recordings]
        if count := min(_SAMPLE_WINDOWS, *map(len, windows)):
            return recordings, np.concatenate([x[:count] for x in windows])
    raise AfiblabError(f"the view gives no window of {_SAMPLE_MINUTES[-1]} minutes of simulated signal.")


def _checked_scores(bundle: Bundle, x: np.ndarray) -> np.ndarray:
    together, alone = (bundle.outputs(some)["scores"] for some in (x, x[-1:]))
    if len(together) != len(x):
        raise AfiblabError(f"it gives {len(together)} rows for {len(x)} windows, and not one for each.")
    if not np.isfinite(together).all():
        raise AfiblabError("on a simulated recording, it gives values that are not numbers.")
    if not np.allclose(together[-1:], alone, rtol=_TOLERANCE, atol=_TOLERANCE):
        raise AfiblabError("a window's score depends on its batch. Export it in evaluation mode.")
    return together


def _af_column(given: int | None, columns: int) -> int:
    if given is None and columns > 2:
        raise AfiblabError(f"it gives {columns} scores for a window. Say which is AF's with --af-column.")
    if given is not None and not 0 <= given < columns:
        raise AfiblabError(f"--af-column must be from 0 to {columns - 1}, not {given}.")
    return columns - 1 if given is None else given


def _activation(given: str | None, scores: np.ndarray, last_operator: str) -> str:
    in_range = scores.min() >= -_TOLERANCE and scores.max() <= 1 + _TOLERANCE
    if given == "none" and not in_range:
        raise AfiblabError("--activation none needs probabilities, and its scores are not from 0 to 1.")
    if given == "softmax" and scores.shape[1] == 1:
        raise AfiblabError("a softmax of its single score would always be 1. Use --activation sigmoid.")
    sums_to_one = np.allclose(scores.sum(axis=1), 1, atol=_TOLERANCE)
    if in_range and (sums_to_one or last_operator in ("Sigmoid", "Softmax")):
        return given or "none"
    return given or ("sigmoid" if scores.shape[1] == 1 else "softmax")


@contextmanager
def _failing_as(failure: str) -> Iterator[None]:
    try:
        yield
    except AfiblabError:
        raise
    except Exception as error:  # the errors of ONNX and its runtime share no base class but this
        raise AfiblabError(f"{failure}: {' '.join(str(error).split())[:300]}") from error
