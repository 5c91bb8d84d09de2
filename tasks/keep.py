"""A finished experiment or pretraining is copied to `finished/`, with a record of what made it."""

from pathlib import Path
from typing import Any

from afiblab.studies.published import Outputs, make_record, publish_experiment, publish_pretraining


def run(
    work: Outputs | Path,
    parameters: dict[str, Any],
    recordings: dict[str, Path],
    raw: dict[str, str],
    code: dict[str, str],
    out: Path,
) -> None:
    record = make_record(parameters, recordings, raw, code)
    if isinstance(work, Outputs):
        publish_experiment(work, record, out)
    else:
        publish_pretraining(work, record, out)
