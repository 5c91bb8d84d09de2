"""The study's page and figures."""

from pathlib import Path

from afiblab.studies.report_extras import Outputs, gather_extras, write_report


def run(
    results: list[Path],
    experiments: dict[str, Outputs],
    pretrainings: dict[str, Path],
    recordings: dict[str, Path],
    covariates: Path | None,
    out: Path,
) -> None:
    write_report(out, gather_extras(experiments, pretrainings, recordings, covariates))
