"""When each fit and trial ran, stored in the study's provenance, so that another lab's MLflow can show it.

Times are stored under the hash of the work, so they can never be shown for other work of the same name.
"""

from collections.abc import Mapping
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from afiblab.studies.provenance import add_provenance, read_provenance


class Times(NamedTuple):
    start_ms: int
    end_ms: int


def read_times(folder: Path, name: str) -> dict[str, Times]:
    """Of an experiment or a pretraining in the study's `folder`. Older results have none."""
    return {
        work: Times(*(round(1000 * datetime.fromisoformat(end).timestamp()) for end in interval.split("/")))
        for work, interval in read_provenance(folder, name).get("times", {}).items()
    }


def save_times(folder: Path, name: str, times: Mapping[str, Times]) -> None:
    """Each as an interval of ISO 8601."""
    if times and times != read_times(folder, name):
        add_provenance(folder, name, times={work: "/".join(map(_iso, ends)) for work, ends in times.items()})


def _iso(ms: int) -> str:
    return datetime.fromtimestamp(ms / 1000, UTC).isoformat(timespec="milliseconds")
