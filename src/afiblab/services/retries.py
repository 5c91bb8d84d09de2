"""Options for a Prefect task that is to be tried again after a transient error."""

from typing import Any

from afiblab.errors import TransientError

RETRY_AFTER_S = (5, 30, 120)
RETRIES: dict[str, Any] = {
    "retries": len(RETRY_AFTER_S),
    "retry_delay_seconds": list(RETRY_AFTER_S),
    "retry_condition_fn": lambda _task, _run, state: isinstance(state.data, TransientError),
}
