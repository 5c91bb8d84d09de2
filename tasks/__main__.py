"""Runs one stage: `python -m tasks STEP ARGUMENTS.json`, `... plan STUDY [GRAPH]`, or `... job FILE`."""

import os
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path


def main(step: str, *words: str) -> int:
    from afiblab.environment import prepare_process

    prepare_process()

    from pydantic import validate_call

    from afiblab.errors import AfiblabError, TransientError, describe_os_error
    from afiblab.files import read_json
    from afiblab.processes import ERROR, show_warnings
    from tasks.imports import check_unchanged
    from tasks.jobs import planned_code

    show_warnings()
    run = import_module(f"tasks.{step}").run
    try:
        if step in ("plan", "job"):
            run(*words)
        else:
            stage = read_json(Path(words[0]))
            planned_code.update(stage["code"])
            check_unchanged(planned_code)
            validate_call(run)(**stage["arguments"])
    except (AfiblabError, OSError) as error:
        for line in (describe_os_error(error) if isinstance(error, OSError) else str(error)).splitlines():
            print(f"{ERROR}{line}", file=sys.stderr)
        return os.EX_TEMPFAIL if isinstance(error, TransientError) else 2
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    own_python = Path(".venv/bin/python")
    # `.venv/bin/dvc repro` starts whichever python is first on the PATH.
    if not find_spec("afiblab") and own_python.exists() and Path(sys.prefix) != Path(".venv").resolve():
        os.execv(own_python, [str(own_python), "-m", "tasks", *sys.argv[1:]])
    sys.exit(main(*sys.argv[1:]))
