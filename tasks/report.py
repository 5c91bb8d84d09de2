"""The study's page and figures."""

from pathlib import Path

from afiblab.pipeline.outputs import Outputs
from afiblab.pipeline.report_extras import gather_extras
from afiblab.report import write_report


def run(
    results: list[Path],
    experiments: dict[str, Outputs],
    pretrainings: dict[str, Path],
    recordings: dict[str, Path],
    covariates: Path | None,
    out: Path,
) -> None:
    write_report(out, gather_extras(experiments, pretrainings, recordings, covariates))
