"""A trained model on disk: an ONNX graph and a JSON manifest. Loading one runs no code from it."""

import json
import re
from pathlib import Path
from typing import Any

import numpy as np

from afiblab.calibration import Calibration
from afiblab.errors import AfiblabError
from afiblab.files import hash_path, read_json, replacing

FORMAT = 3  # 1 had no `rule`; 2 had no rule of version 2, and no outputs for each beat
_GRAPH, _MANIFEST = "model.onnx", "manifest.json"
_BATCH = 64


def write_bundle(folder: Path, graph: bytes, manifest: dict[str, Any]) -> None:
    """`manifest` has model, view, input_shape, classes, threshold, calibration and lineage.

    It may have `rule`: those fields of the answer rule that differ from the defaults of the signal's kind.
    """
    with replacing(folder) as scratch:
        scratch.mkdir()
        (scratch / _GRAPH).write_bytes(graph)
        write_manifest(scratch, {"format": FORMAT, **manifest, "graph": hash_path(scratch / _GRAPH)})


def write_manifest(folder: Path, manifest: dict[str, Any]) -> None:
    """The hashed ids of a set's subjects, of which there may be thousands, stand on one line."""
    text = re.sub(r'(?<="[0-9a-f]{8}",)\n *(?="[0-9a-f]{8}")', "", json.dumps(manifest, indent=1))
    (folder / _MANIFEST).write_text(text + "\n", encoding="utf-8")


def copy_with(bundle_folder: Path | str, out: Path | str, **manifest_entries: Any) -> None:
    """Writes the same graph to `out`, which may be the same folder, with these entries set."""
    manifest, graph = _read(Path(bundle_folder))
    entries = manifest | manifest_entries
    write_bundle(Path(out), graph, {key: entries[key] for key in entries if key not in ("format", "graph")})


def read_manifest(folder: Path) -> dict[str, Any]:
    """Of a bundle that is whole and undamaged."""
    return _read(folder)[0]


def _read(folder: Path) -> tuple[dict[str, Any], bytes]:
    try:
        manifest = read_json(folder / _MANIFEST)
        if manifest["format"] > FORMAT:
            raise AfiblabError(f"{folder}: bundle format {manifest['format']} needs a newer afiblab.")
        if not (folder / _GRAPH).exists():
            raise AfiblabError(
                f"{folder}: this bundle has no {_GRAPH}. A study's finished/ has only the weights' hash. "
                "The whole bundle is in its work/, which `dvc pull` or `afiblab run` fills."
            )
        if hash_path(folder / _GRAPH) != manifest["graph"]:
            raise AfiblabError(f"{folder / _GRAPH}: damaged, as it does not match the manifest's hash.")
        if manifest["format"] == 1:
            manifest.pop("rule", None)
        Calibration(**manifest["calibration"])
        return manifest, (folder / _GRAPH).read_bytes()
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise AfiblabError(f"{folder}: not a readable bundle: {error!r}") from error


def output_columns(
    outputs: dict[str, np.ndarray], classes: list[str], calibration: Calibration
) -> dict[str, np.ndarray]:
    """A model's outputs as columns of a predictions table."""
    by_class = dict(zip(classes, outputs["probabilities"].astype(float).T, strict=True))
    columns = {"p_af": by_class["af"]}
    if len(classes) > 2:
        columns |= {f"p_{name}": values for name, values in by_class.items()}
    columns |= calibration.columns(columns["p_af"])
    return columns | {name: values.astype(float) for name, values in outputs.items() if values.ndim == 1}


class Bundle:
    def __init__(self, folder: Path | str) -> None:
        import onnxruntime

        self.folder = Path(folder)
        self.manifest, graph = _read(self.folder)
        self._calibration = Calibration(**self.manifest["calibration"])
        onnxruntime.disable_telemetry_events()  # its Windows builds have them on
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads, options.log_severity_level = 1, 3
        # From bytes, so that the graph cannot name other files to read.
        self._session = onnxruntime.InferenceSession(graph, options, ["CPUExecutionProvider"])

    def outputs(self, x: np.ndarray) -> dict[str, np.ndarray]:
        """The graph's own outputs for windows of the manifest's view."""
        x, shape = np.asarray(x, np.float32), self.manifest["input_shape"]
        if list(x.shape[1:]) != shape or not len(x):
            raise AfiblabError(f"{self.folder}: takes one or more windows of shape {shape}, not {x.shape}.")
        names = [output.name for output in self._session.get_outputs()]
        batches = [self._session.run(names, {"x": x[at : at + _BATCH]}) for at in range(0, len(x), _BATCH)]
        return {name: np.concatenate([batch[i] for batch in batches]) for i, name in enumerate(names)}

    def predict(self, x: np.ndarray) -> dict[str, np.ndarray]:
        """`p_af`, `p_calibrated`, the thresholds, and the model's other values, one for each window."""
        return output_columns(self.outputs(x), self.manifest["classes"], self._calibration)

    def predict_beats(self, x: np.ndarray) -> dict[str, np.ndarray]:
        """Of a sequence model: `p_af`, `p_calibrated` and its other values, each as windows x rows."""
        outputs = self.outputs(x)
        if "beat_p_af" not in outputs:
            raise AfiblabError(f"{self.folder}: its view scores every beat, so it needs an output beat_p_af.")
        own = {name[5:]: values for name, values in outputs.items() if name.startswith("beat_")}
        return own | {"p_calibrated": self._calibration.columns(own["p_af"])["p_calibrated"]}
