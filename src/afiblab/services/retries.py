"""Options for a Prefect task that is to be tried again after a fault that may pass."""

from typing import Any

from afiblab.errors import TransientError

RETRIES: dict[str, Any] = {
    "retries": 3,
    "retry_delay_seconds": [5, 30, 120],
    "retry_condition_fn": lambda _task, _run, state: isinstance(state.data, TransientError),
}
