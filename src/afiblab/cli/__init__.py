"""The command line. Each command is a module with `add_arguments` and `run`, loaded only when it is used."""

import argparse
import sys
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType

from afiblab.engine.environment import turn_off_telemetry
from afiblab.engine.platforms import explain_no_posix, explain_no_training
from afiblab.errors import AfiblabError, describe_os_error
from afiblab.version import __version__

_COMMANDS = {
    "predict": "look for AF in your own recordings",
    "score": "score a trained model on labelled recordings",
    "import": "make a bundle of an ONNX model that was trained elsewhere",
    "init": "make a new lab",
    "run": "run a study in this lab",
    "upgrade": "bring this lab's copied files up to this version of afiblab",
    "status": "say which results are current, and what has changed for the others",
    "verify": "train a committed study again, and compare the results",
    "ship": "replace shipped detectors with the study's models that beat them",
    "schedule": "retrain on a schedule, and promote or roll back champions",
    "data": "list data sets, and fetch, check or pin them",
    "compare": "test whether experiments differ by more than luck",
    "ui": "open this lab's MLflow and Prefect pages",
    "check-gpu": "train each family for a few steps on the GPU and on the processor, and compare",
    "disk": "show what this lab's disk holds, and free what no study needs",
}
_NEED_POSIX = {"run", "status", "verify", "ship", "schedule", "ui", "check-gpu", "disk"}
_TRAINING_PACKAGES = {
    *("cronsim", "distributed", "dvc", "filelock", "h5py", "keras", "matplotlib", "mlflow", "onnx"),
    *("optuna", "prefect", "psutil", "psycopg2", "pyarrow", "pydantic", "pydantic_core", "requests", "rich"),
    *("ruamel", "skl2onnx", "sklearn", "statsmodels", "tensorflow", "tf2onnx", "torch", "urllib3"),
}


def main(argv: Sequence[str] | None = None) -> int:
    turn_off_telemetry()
    words = list(sys.argv[1:] if argv is None else argv)
    parser = argparse.ArgumentParser(
        prog="afiblab",
        description="Train, compare and reproduce detectors of atrial fibrillation.",
        epilog="Research software, not a medical device.",
    )
    parser.add_argument("--version", action="version", version=f"afiblab {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    parsers = {
        name: commands.add_parser(name, help=text, description=text) for name, text in _COMMANDS.items()
    }
    try:
        if words and words[0] in parsers:
            _load(words[0]).add_arguments(parsers[words[0]])
        args = parser.parse_args(words)
        return _load(args.command).run(args)
    except AfiblabError as error:
        message = str(error)
    except OSError as error:
        message = describe_os_error(error)
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] not in _TRAINING_PACKAGES:
            raise
        message = f"this command needs {error.name}. Install afiblab with its [train] extra."
        message = f"{message} {explain_no_training()}".rstrip()
    except KeyboardInterrupt:
        print("afiblab: stopped. Finished work is kept.", file=sys.stderr)
        return 130
    print(f"afiblab: {message}", file=sys.stderr)
    return 2


def _load(command: str) -> ModuleType:
    if command in _NEED_POSIX and (refusal := explain_no_posix()):
        raise AfiblabError(f"`{command}` cannot run here. {refusal}")
    return import_module(f"afiblab.cli.{command.replace('-', '_')}")
