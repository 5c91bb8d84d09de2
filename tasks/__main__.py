"""Runs one stage: `python -m tasks STEP ARGUMENTS.json`, or `python -m tasks plan STUDY [GRAPH]`."""

import logging
import os
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path


def main(step: str, *words: str) -> int:
    from afiblab.environment import prepare_process

    prepare_process()

    from pydantic import validate_call

    from afiblab.errors import AfiblabError
    from afiblab.files import read_json
    from tasks.jobs import PROGRESS

    warnings = logging.StreamHandler(sys.stdout)
    warnings.setFormatter(logging.Formatter(f"{PROGRESS}warning: %(message)s"))
    logging.getLogger("afiblab").addHandler(warnings)

    run = import_module(f"tasks.{step}").run
    try:
        if step == "plan":
            run(*words)
        else:
            validate_call(run)(**read_json(Path(words[0]))["arguments"])
    except AfiblabError as error:
        for line in str(error).splitlines():
            print(f"afiblab error: {line}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    own_python = Path(".venv/bin/python")
    # `.venv/bin/dvc repro` starts whichever python is first on the PATH.
    if not find_spec("afiblab") and own_python.exists() and Path(sys.prefix) != Path(".venv").resolve():
        os.execv(own_python, [str(own_python), "-m", "tasks", *sys.argv[1:]])
    sys.exit(main(*sys.argv[1:]))
