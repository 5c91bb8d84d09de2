"""The forwarder's process, which `forwarding` starts: `python -m afiblab.services.forwarder`."""

import time
import traceback
from contextlib import suppress

from filelock import FileLock, Timeout

from afiblab.engine.environment import prepare_process
from afiblab.engine.job_events import event_files
from afiblab.services.forwarding import RUNNING_LOCK, RUNS_OPEN, WRITER_LOCK, study_goes_on

_EVERY_S, _AFTER_ERROR_S = 2, 15


def _forward_while_needed() -> None:
    # Only now, so that a second forwarder ends at once.
    from afiblab.services.live_runs import LiveRuns
    from afiblab.services.tracking import mlflow_client

    live, goes_on = LiveRuns(), True
    while goes_on:
        goes_on, pause_s = study_goes_on(), _EVERY_S
        try:
            with FileLock(WRITER_LOCK):
                if event_files() or (RUNS_OPEN.exists() and not goes_on):
                    with mlflow_client() as client:
                        live.forward(client)
                        if not goes_on and not study_goes_on():  # another may have begun meanwhile
                            live.close_open_runs(client)
        except Exception:  # MLflow or the network may recover
            traceback.print_exc()
            live, pause_s = LiveRuns(), _AFTER_ERROR_S
        until = time.monotonic() + pause_s
        while time.monotonic() < until and study_goes_on():
            time.sleep(0.2)


if __name__ == "__main__":
    prepare_process()
    with suppress(Timeout), FileLock(RUNNING_LOCK, timeout=1):
        _forward_while_needed()
        print(f"Logging took {time.process_time():.1f} CPU seconds.")
