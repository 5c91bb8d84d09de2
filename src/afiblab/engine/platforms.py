"""Where afiblab can train. install.py runs this file too, on any Python, so it imports nothing of ours."""

import os
import platform
import sys

_OLDEST, _NEWEST = (3, 11), (3, 14)  # for which every pin has wheels
# Those of PyTorch's wheels. TensorFlow's and ONNX Runtime's ask for no more.
_OLDEST_MACOS, _OLDEST_GLIBC = (14,), (2, 28)
_LINUX_PROCESSORS = ("x86_64", "aarch64")


def explain_no_posix() -> str:
    """Empty where process groups and file locks are as on Linux."""
    if hasattr(os, "killpg"):
        return ""
    return "Studies need Linux or macOS. On Windows, `predict` and `score` work; for the rest, use WSL 2."


def explain_no_prediction() -> str:
    """Empty unless this is a Mac for which ONNX Runtime has no wheel. pip would name no cause."""
    if platform.system() != "Darwin":
        return ""
    version = _numbers(platform.mac_ver()[0])
    if version < (13,):
        return "afiblab needs macOS 13 or later: ONNX Runtime has no wheels for earlier versions."
    if sys.version_info >= (3, 14) and (platform.machine() != "arm64" or version < _OLDEST_MACOS):
        return (
            "On an Intel Mac or macOS 13, ONNX Runtime has no wheel for Python 3.14. Use Python 3.11 to 3.13."
        )
    return ""


def explain_no_training() -> str:
    """Empty where the [train] extra can be installed and run."""
    return explain_no_posix() or _explain_no_wheels() or _explain_wrong_python()


def _explain_wrong_python() -> str:
    if _OLDEST <= sys.version_info[:2] <= _NEWEST:
        return ""
    oldest, newest, this = map(_dotted, (_OLDEST, _NEWEST, sys.version_info[:2]))
    return (
        f"Training needs Python {oldest} to {newest}, and this is {this}. "
        "Name another with: make PYTHON=python3.11"
    )


def _explain_no_wheels() -> str:
    system, processor = platform.system(), platform.machine()
    if system == "Darwin":
        version = platform.mac_ver()[0]
        if processor != "arm64":
            return (
                "Training on a Mac needs Apple silicon, and this is an Intel Mac or a Python built for one. "
                "There, `predict` and `score` work with macOS 13 or later and Python 3.11 to 3.13."
            )
        if _numbers(version) < _OLDEST_MACOS:
            return f"Training needs macOS {_dotted(_OLDEST_MACOS)} or later, and this is {version}."
        return ""
    if system != "Linux" or processor not in _LINUX_PROCESSORS:
        return f"Training needs Linux on x86-64 or ARM64, or macOS, and this is {system} on {processor}."
    library, version = platform.libc_ver()
    if library != "glibc" or _numbers(version) < _OLDEST_GLIBC:
        found = f"glibc {version}" if library == "glibc" else "another C library, such as Alpine's musl"
        return (
            f"Training needs glibc {_dotted(_OLDEST_GLIBC)} or later, and this system has {found}. "
            "Use a newer system, or a container."
        )
    return ""


def _numbers(version: str) -> "tuple[int, ...]":
    return tuple(int(part) for part in version.split(".") if part.isdigit())


def _dotted(numbers: "tuple[int, ...]") -> str:
    return ".".join(map(str, numbers))
