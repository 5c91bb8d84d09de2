"""Published results in `finished/`: small enough for git, and enough for the scores, report and MLflow."""

import shutil
from pathlib import Path
from typing import Any

from afiblab.errors import AfiblabError
from afiblab.files import hash_path, read_json, replacing, write_json
from afiblab.studies.outputs import Outputs

__all__ = ["Outputs", "make_record", "publish_experiment", "publish_pretraining"]

FORMAT = 2  # 1 also held the code's hashes and the machine, which are now in the study's provenance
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
        weights=outputs.bundle().as_posix(),
    )


def publish_experiment(outputs: Outputs, record: dict[str, Any], out: Path) -> None:
    """Without weights, which stay in `work/` and in DVC's cache. Each manifest has the hash of its own."""
    with replacing(out) as scratch:
        published = published_outputs(outputs, scratch)
        for own, copy in zip(outputs.windows, published.windows, strict=True):
            _copy(own / "view.json", copy / "view.json")
        for part in ("split", "final", "folds", "search", "stress", "judged"):
            if own := getattr(outputs, part):
                _copy(own, getattr(published, part))
        for graph in scratch.glob("*/*/bundle/model.onnx"):
            graph.unlink()
        for embedding in set(scratch.glob("*/*/embedding.parquet")) - {published.shown_embedding()}:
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
    parameters: dict[str, Any], recordings: dict[str, Path], raw: object = None, code: object = None
) -> dict[str, Any]:
    """The settings and the data of a result. Released labs also pass `raw` and `code`, which are unused."""
    hashes = {name: hash_path(folder) for name, folder in recordings.items()}
    return {"format": FORMAT, "parameters": parameters, "recordings": hashes}


def read_record(path: Path) -> dict[str, Any]:
    try:
        record = read_json(path)
        if record["format"] > FORMAT:
            raise AfiblabError(f"{path}: format {record['format']} needs a newer afiblab.")
    except (ValueError, KeyError, TypeError) as error:
        raise AfiblabError(f"{path}: damaged. Restore it from git, or train its experiment again.") from error
    return record


def _copy(source: Path, target: Path) -> None:
    """Without the modes, since DVC may have made its files read-only."""
    if source.is_dir():
        shutil.copytree(source, target, copy_function=shutil.copyfile)
    else:
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)
