"""Models' sizes and training budgets, for the templates in docs/tables/.

- `{@MODEL/values}` counts the floating-point values that a shipped model's ONNX graph stores.
- `{@MODEL/PARAMETER}` is from a shipped model's manifest.
- `{@STUDY/EXPERIMENT/PARAMETER}` is from a study's committed results, for an experiment or a pretraining,
  or from its preset. `{@STUDY/EXPERIMENT/folds/PARAMETER}` is the value that the folds' models had.

Parameters can be added and multiplied, as in `epochs*steps_per_epoch`.
"""

import math
import re
from contextlib import chdir
from functools import cache
from pathlib import Path
from typing import Any

import onnx

from afiblab.files import read_json
from afiblab.training.presets import load_preset

_ROOT = Path(__file__).parents[1]
_SHIPPED = _ROOT / "src/afiblab/detectors"


def filled(template: str) -> str:
    return re.sub(r"\{@([\w/*+-]+)\}", lambda found: _figure(found[1]), template)


def _figure(address: str) -> str:
    *owner, formula = address.split("/")
    known = _of_shipped(*owner) if len(owner) == 1 else _of_experiment(*owner)
    if isinstance(known.get(formula), list | str):
        return str(known[formula]).strip("[]")
    return f"{sum(math.prod(known[name] for name in term.split('*')) for term in formula.split('+')):,}"


@cache
def _of_shipped(name: str) -> dict[str, Any]:
    manifest = read_json(_SHIPPED / name / "manifest.json")
    stored = onnx.load(_SHIPPED / name / "model.onnx").graph.initializer
    values = sum(math.prod(one.dims) for one in stored if one.data_type == onnx.TensorProto.FLOAT)
    return {**manifest["model"]["params"], "values": values}


@cache
def published(study: str) -> dict[str, Any]:
    return read_json(_ROOT / "studies" / study / "results/study.json")


def _of_experiment(study: str, name: str, folds: str = "") -> dict[str, Any]:
    record = published(study)
    entry = {**record["parameters"]["pretraining"], **record["parameters"]["experiments"]}[name]
    with chdir(_ROOT):  # presets are the current lab's
        preset = load_preset(entry["preset"], entry["model"])[0] if "preset" in entry else {}
    params = {**preset, **entry["params"], **(entry["fold_params"] if folds else {})}
    return {"budget": entry.get("budget"), **params}
