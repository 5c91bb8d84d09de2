"""Runs one stage: `python -m tasks STEP ARGUMENTS.json`, or `python -m tasks plan STUDY`."""

import os
import sys
from importlib.util import find_spec
from pathlib import Path

if __name__ == "__main__":
    own_python = Path(".venv/bin/python")
    # `.venv/bin/dvc repro` starts whichever python is first on the PATH.
    if not find_spec("afiblab") and own_python.exists() and Path(sys.prefix) != Path(".venv").resolve():
        os.execv(own_python, [str(own_python), "-m", "tasks", *sys.argv[1:]])

    from afiblab.services.stage_process import run_step

    sys.exit(run_step(*sys.argv[1:]))
