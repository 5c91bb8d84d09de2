"""A finished experiment or pretraining is published in `finished/`, with its settings and data hashes."""

from pathlib import Path
from typing import Any

from afiblab.studies.published import Outputs, make_record, publish_experiment, publish_pretraining


def run(
    work: Outputs | Path,
    parameters: dict[str, Any],
    recordings: dict[str, Path],
    out: Path,
) -> None:
    record = make_record(parameters, recordings)
    if isinstance(work, Outputs):
        publish_experiment(work, record, out)
    else:
        publish_pretraining(work, record, out)
