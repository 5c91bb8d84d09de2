"""Where the forwarder leaves the MLflow page of each running stage, for Prefect to link to."""

import os
from pathlib import Path
from urllib.parse import urlsplit

from afiblab.engine.lab import JOBS
from afiblab.errors import without_password
from afiblab.services.servers import HOST, MLFLOW_PORT


def link_file(stage: str) -> Path:
    return JOBS / "forwarding/links" / stage


def read_link(stage: str) -> str | None:
    """None, until the stage's first job has reached MLflow."""
    if not link_file(stage).exists():
        return None
    return f"{pages_url() or f'http://{HOST}:{MLFLOW_PORT}'}/{link_file(stage).read_text()}"


def pages_url() -> str | None:
    """Of the server that MLFLOW_TRACKING_URI names, if it names one."""
    given = urlsplit(os.environ.get("MLFLOW_TRACKING_URI", ""))
    if not given.scheme.startswith("http"):
        return None
    return f"{given.scheme}://{without_password(given.netloc)}{given.path.rstrip('/')}"
