"""The process of one stage, or with `python -m afiblab.engine.stage_process FILE`, of one job from Dask."""

import os
import pickle
import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path

from afiblab.engine.code_hashes import check_unchanged
from afiblab.engine.environment import prepare_process
from afiblab.engine.job_use import note_stage_finished
from afiblab.engine.jobs import planned_code, planned_stage
from afiblab.engine.processes import ERROR, show_warnings
from afiblab.errors import AfiblabError, TransientError, describe_os_error
from afiblab.files import read_json


def run_step(step: str, *words: str) -> int:
    """Calls the lab's `tasks.<step>.run`, and gives the exit status."""
    if step == "plan":
        return _with_messages(lambda: import_module("tasks.plan").run(*words))
    return _with_messages(lambda: _run_stage(step, Path(words[0])))


def _run_stage(step: str, planned: Path) -> None:
    from pydantic import validate_call

    stage = read_json(planned)
    prepare_process(stage.get("portable", False))
    planned_stage.update(stage if "study" in stage else {})
    planned_code.update(stage["code"])
    check_unchanged(planned_code)
    validate_call(import_module(f"tasks.{step}").run)(**stage["arguments"])
    note_stage_finished()


def _with_messages(work: Callable[[], None]) -> int:
    prepare_process()
    show_warnings()
    try:
        work()
    except (AfiblabError, OSError) as error:
        for line in (describe_os_error(error) if isinstance(error, OSError) else str(error)).splitlines():
            print(f"{ERROR}{line}", file=sys.stderr)
        return os.EX_TEMPFAIL if isinstance(error, TransientError) else 2
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    prepare_process(sys.argv[2:] == ["portable"])  # before the unpickling imports NumPy
    sys.exit(_with_messages(lambda: pickle.loads(Path(sys.argv[1]).read_bytes()).run()))
