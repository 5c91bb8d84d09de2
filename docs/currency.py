"""The table of which published results are current, from the function that `afiblab status` asks."""

from contextlib import chdir
from pathlib import Path

from afiblab.engine.lab import DEMO, study_names
from afiblab.studies.status import study_status


def published_results() -> str:
    rows = ["| Study | Published results | Current | Reproducible at a known commit |", "|---|---|---|---|"]
    with chdir(Path(__file__).parents[1]):
        for study in study_names():
            if study != DEMO and Path("studies", study, "results/study.json").exists():
                results = [status for status in study_status(study).values() if status.exists]
                current = sum(status.is_current for status in results)
                known = sum(status.origin is not None for status in results)
                rows.append(f"| `{study}` | {len(results)} | {current} | {known} |")
    return "\n".join(rows)
