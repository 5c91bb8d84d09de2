"""Reads a lab's YAML files, with a message for each way in which they can be wrong."""

from pathlib import Path
from typing import Any

from ruamel.yaml import YAML, YAMLError

from afiblab.errors import AfiblabError


def read_yaml(path: Path) -> Any:
    try:
        return YAML(typ="safe", pure=True).load(path.read_text(encoding="utf-8-sig"))
    except OSError as error:
        raise AfiblabError(f"{path}: {error.strerror}.") from error
    except UnicodeError as error:
        raise AfiblabError(f"{path}: DVC reads only UTF-8. Save the file in that encoding.") from error
    except (YAMLError, ValueError) as error:
        mark = getattr(error, "problem_mark", None)
        where = f"{path}, line {mark.line + 1}" if mark else path
        raise AfiblabError(f"{where}: not valid YAML: {getattr(error, 'problem', error)}.") from error
