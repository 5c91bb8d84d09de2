"""The runs in MLflow, which opened as their jobs began, get their scores, figures and final models."""

from pathlib import Path

from afiblab.files import write_json
from afiblab.services.study_log import log_study
from afiblab.studies.results import Outputs
from models import MODELS, PRETRAININGS


def run(
    results: list[Path],
    experiments: dict[str, Outputs],
    pretrainings: dict[str, Path],
    wrapper: Path,
    out: Path,
) -> None:
    write_json(out, log_study(results[0].parent, experiments, pretrainings, wrapper, MODELS | PRETRAININGS))
