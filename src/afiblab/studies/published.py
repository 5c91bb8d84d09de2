"""Finished experiments in `finished/`: small enough for git, and enough for the report and MLflow."""

import shutil
from pathlib import Path
from typing import Any

from afiblab.engine.provenance import describe_machine
from afiblab.errors import AfiblabError
from afiblab.files import hash_path, read_json, replacing, write_json
from afiblab.studies.outputs import Outputs

__all__ = ["Outputs", "make_record", "publish_experiment", "publish_pretraining"]

FORMAT = 1
RECORD = "record.json"
_PIECES_OF_RECORDINGS = ("recorded", "reconstructed")  # among a pretraining's examples; git must not get them


def published_outputs(outputs: Outputs, folder: Path) -> Outputs:
    """Where `publish_experiment` puts these outputs."""
    return Outputs(
        windows=[folder / "windows" / own.name for own in outputs.windows],
        split=folder / "split.json",
        final=folder / "final",
        folds=outputs.folds and folder / "folds",
        search=outputs.search and folder / "search",
        stress=outputs.stress and folder / "stress.parquet",
        judged=outputs.judged and folder / "judged",
        record=folder / RECORD,
    )


def publish_experiment(outputs: Outputs, record: dict[str, Any], out: Path) -> None:
    """Of the weights, only the final ones. Each other manifest has the hash of its own."""
    with replacing(out) as scratch:
        kept = published_outputs(outputs, scratch)
        for own, copy in zip(outputs.windows, kept.windows, strict=True):
            _copy(own / "view.json", copy / "view.json")
        for part in ("split", "final", "folds", "search", "stress", "judged"):
            if own := getattr(outputs, part):
                _copy(own, getattr(kept, part))
        for graph in scratch.glob("*/*/bundle/model.onnx"):
            if graph.parent != kept.bundle():
                graph.unlink()
        for embedding in set(scratch.glob("*/*/embedding.parquet")) - {kept.shown_embedding()}:
            embedding.unlink()
        write_json(scratch / RECORD, record)


def publish_pretraining(folder: Path, record: dict[str, Any], out: Path) -> None:
    """With its weights, so that a fold can be checked without pretraining again."""
    with replacing(out) as scratch:
        _copy(folder, scratch)
        examples = read_json(path := scratch / "pretrained/examples.json")
        write_json(path, {name: own for name, own in examples.items() if name not in _PIECES_OF_RECORDINGS})
        write_json(scratch / RECORD, record)


def make_record(
    parameters: dict[str, Any], recordings: dict[str, Path], raw: dict[str, str], code: dict[str, str]
) -> dict[str, Any]:
    """`raw` has the folder of each set that has files."""
    return {
        "format": FORMAT,
        "parameters": parameters,
        "recordings": {name: hash_path(folder) for name, folder in recordings.items()},
        "raw": {name: _hash_by_dvc(Path(folder)) for name, folder in raw.items()},
        "code": code,
        "machine": describe_machine(),
    }


def read_record(path: Path) -> dict[str, Any]:
    try:
        record = read_json(path)
        if record["format"] > FORMAT:
            raise AfiblabError(f"{path}: format {record['format']} needs a newer afiblab.")
    except (ValueError, KeyError, TypeError) as error:
        raise AfiblabError(f"{path}: damaged. Restore it from git, or train its experiment again.") from error
    return record


def _hash_by_dvc(folder: Path) -> str | None:
    from ruamel.yaml import YAML

    pointer = folder.with_suffix(".dvc")
    return YAML(typ="safe").load(pointer)["outs"][0]["md5"] if pointer.exists() else None


def _copy(source: Path, target: Path) -> None:
    """Without the modes, since DVC may have made its files read-only."""
    if source.is_dir():
        shutil.copytree(source, target, copy_function=shutil.copyfile)
    else:
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)
