"""A finished experiment or pretraining is copied to `finished/`, with a record of what made it."""

from pathlib import Path
from typing import Any

from afiblab.pipeline.kept import keep_experiment, keep_pretraining, make_record
from afiblab.pipeline.outputs import Outputs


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
        keep_experiment(work, record, out)
    else:
        keep_pretraining(work, record, out)
