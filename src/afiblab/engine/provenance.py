"""What made a result: the commit, the libraries and the processor. It names no host, user or path."""

import os
import platform
import subprocess
from contextlib import suppress
from importlib import metadata
from pathlib import Path
from typing import Any

from afiblab.engine.environment import PORTABLE_KERNELS, is_portable, portable_kernels
from afiblab.version import __version__

FORMAT = 1
_LIBRARIES = [
    "numpy",
    "scipy",
    "pandas",
    "pyarrow",
    "PyWavelets",
    "scikit-learn",
    "optuna",
    "torch",
    "tensorflow",
    "keras",
    "onnx",
    "onnxruntime",
    "skl2onnx",
    "tf2onnx",
]
_INSTRUCTIONS = ("fma", "avx2", "avx_vnni", "avx512f", "avx512_vnni", "avx512_bf16", "amx_tile")
_CODE = (":(glob)**/*.py", "models", ":(glob)**/params.yaml")  # a run's own outputs do not make a lab dirty


def describe_machine(portable: bool = False) -> dict[str, Any]:
    """As plain JSON values. Call it in the lab's root.

    With `portable`, the kernel switches are those that a portable stage gets, whatever this process has.
    """
    switches = {name: os.environ[name] for name in PORTABLE_KERNELS if name in os.environ}
    commit = git_output("rev-parse", "--verify", "--quiet", "HEAD")
    return {
        "format": FORMAT,
        "commit": commit or None,
        "dirty": not commit or bool(git_output("status", "--porcelain", "--", *_CODE)),
        "libraries": _libraries(),
        "processor": _processor(),
        "portable": portable or is_portable(),
        "kernels": switches | (portable_kernels() if portable else {}),
    }


def git_output(*words: str) -> str:
    """Empty if git fails, as it does outside a repository."""
    try:
        command = ["git", "--no-optional-locks", *words]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return ""


def _libraries() -> dict[str, str]:
    versions = {"afiblab": __version__, "python": platform.python_version()}
    if (libc := platform.libc_ver())[0]:
        versions[libc[0]] = libc[1]
    for name in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            versions[name] = metadata.version(name)
    return versions


def _processor() -> dict[str, str]:
    description = Path("/proc/cpuinfo")
    first = description.read_text().partition("\n\n")[0] if description.exists() else ""
    pairs = (line.partition(":") for line in first.splitlines())
    facts = {name.strip(): value.strip() for name, _, value in pairs}
    return {
        "system": f"{platform.system()} {platform.machine()}",
        "name": facts.get("model name") or platform.processor(),
        "model": " ".join(facts[key] for key in ("vendor_id", "cpu family", "model") if key in facts),
        "instructions": " ".join(name for name in _INSTRUCTIONS if name in facts.get("flags", "").split()),
    }
