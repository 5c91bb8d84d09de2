"""The study's page and figures."""

from collections.abc import Sequence
from pathlib import Path

from afiblab.studies.report_extras import Outputs, gather_extras, write_report


def run(
    results: list[Path],
    experiments: dict[str, Outputs],
    pretrainings: dict[str, Path],
    recordings: dict[str, Path],
    covariates: Path | None,
    out: Path,
    outdated: Sequence[str] = (),
) -> None:
    """`outdated` names the published results that today's code or data would not make again."""
    write_report(out, gather_extras(experiments, pretrainings, recordings, covariates), outdated)
